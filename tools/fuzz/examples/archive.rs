//! The archive reader, checker and decoder, and writing again what they accept.
//!
//! Seeds: *.pak *.bin
//! Options: -max_len=20000
#![no_main]

#[path = "../../../tests/it/archive/exercise.rs"]
#[expect(dead_code, reason = "each target takes one part")]
mod exercise;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise::reader(bytes));
