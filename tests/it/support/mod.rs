//! What the tests share.

use std::path::{Path, PathBuf};

use assert_cmd::Command;
use proptest::test_runner::{Config, RngSeed};

/// A file of real game data. Mark its test
/// `#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]`.
pub fn corpus(file: &str) -> PathBuf {
    Path::new(&std::env::var_os("CUTSEQ_CORPUS").expect("CUTSEQ_CORPUS is not set")).join(file)
}

/// A file of the demo, which is laid out like a game's folder.
pub fn demo(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data/demo").join(file)
}

/// The binary under test.
pub fn cutseq() -> Command {
    Command::new(env!("CARGO_BIN_EXE_cutseq"))
}

/// Settings that make a property test try the same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1999), failure_persistence: None, ..Config::default() }
}
