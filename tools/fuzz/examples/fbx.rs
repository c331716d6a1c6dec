//! Whatever the FBX reader accepts must become a scene that packs, or an error.
//!
//! Seeds: *.fbx
//! Options: -max_len=140000 -timeout=120 -rss_limit_mb=4096
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| animation::import(bytes));

#[path = "../animation.rs"]
mod animation;
