//! The readers of extracted scenes and their manifest.
//!
//! Seeds: *.json
//! Options: -max_len=8000
#![no_main]

#[path = "../../../tests/it/archive/exercise.rs"]
#[expect(dead_code, reason = "each target takes one part")]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise::json(bytes));
