//! Whatever a screenplay says, it becomes a scene in the demo's level or a mistake.
//!
//! Seeds: errand.toml keeper.toml
//! Options: -max_len=6000
#![no_main]

use std::path::Path;
use std::sync::LazyLock;

use cutseq::internals::compose::Draft;
use cutseq::internals::game::{Asset, find_file};
use cutseq::internals::level::Level;

static DEMO: LazyLock<(Level, Asset)> = LazyLock::new(|| {
    let file = find_file(Path::new("demo.tr4"), &[]).unwrap();
    (file.level().unwrap(), file)
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Beside the example, so that the files which it names are found.
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/examples/fuzzed.toml");
    let draft = Draft::parse(Path::new(path), text.into());
    if let Ok(motion) = draft.and_then(|mut draft| draft.compose(&DEMO.0, &DEMO.1)) {
        let _ = motion.encode();
    }
});
