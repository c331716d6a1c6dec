//! What another reader found in the corpus's levels.

use std::collections::BTreeMap;

use cutseq::internals::level::Level;
use serde::de::DeserializeOwned;

use crate::support::corpus;

/// Each level that `expected/NAME.json` speaks of: its path, its contents and what is expected.
pub fn expected<T: DeserializeOwned>(name: &str) -> Vec<(String, Level, T)> {
    let text = std::fs::read(corpus(&format!("expected/{name}.json"))).unwrap();
    let by_file: BTreeMap<String, T> = serde_json::from_slice(&text).unwrap();
    assert!(by_file.len() >= 4, "{name}");
    let open =
        |(file, facts): (String, T)| (file.clone(), Level::open(&corpus(&file)).unwrap(), facts);
    by_file.into_iter().map(open).collect()
}
