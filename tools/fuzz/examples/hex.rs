//! The map behind `hex`, and its explanation of a byte.
//!
//! Seeds: *.pak *.bin
//! Options: -max_len=20000
#![no_main]

#[path = "../../../tests/it/archive/exercise.rs"]
#[expect(dead_code, reason = "each target takes one part")]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise::map(bytes));
