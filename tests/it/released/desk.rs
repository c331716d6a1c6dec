//! Running commands on the samples, and comparing what comes out with them.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{cutseq, demo};

pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/released/v1").join(name)
}

/// The one scene in a sample of JSON.
pub fn scene_in(name: &str) -> Value {
    first_scene(&fs::read(sample(name)).unwrap())
}

fn first_scene(json: &[u8]) -> Value {
    serde_json::from_slice::<Value>(json).unwrap()["cutscenes"][0].take()
}

pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// Gives what it prints. `line` is split at its spaces; `v1/NAME` is a sample, and `LEVEL` the
    /// demo's level.
    #[track_caller]
    pub fn run(&self, line: &str) -> Vec<u8> {
        let words = line.split_whitespace().map(|word| match word.strip_prefix("v1/") {
            Some(name) => sample(name),
            None if word == "LEVEL" => demo("data/demo.tr4"),
            None => word.into(),
        });
        cutseq().current_dir(&self.0).args(words).assert().success().get_output().stdout.clone()
    }

    /// The scene that `dump` prints for these arguments.
    #[track_caller]
    pub fn dump(&self, arguments: &str) -> Value {
        first_scene(&self.run(&format!("dump {arguments} --json")))
    }
}

/// Every value in `released` must be in `today`, which may have gained keys.
#[track_caller]
pub fn assert_holds(today: &Value, released: &Value, place: &str) {
    match released {
        Value::Object(entries) => {
            for (key, value) in entries {
                assert!(today.get(key).is_some(), "{place}: {key} is gone");
                assert_holds(&today[key], value, &format!("{place}.{key}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(today.as_array().map(Vec::len), Some(items.len()), "{place}");
            for (index, item) in items.iter().enumerate() {
                assert_holds(&today[index], item, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(today, released, "{place}"),
    }
}
