//! Whatever the 3D Studio reader accepts must convert to glTF, be shown, and import or be refused.
//!
//! Seeds: *.3ds *.prj
//! Options: -max_len=30000
#![no_main]

use cutseq::internals::exchange::studio::Document;

#[path = "../animation.rs"]
mod animation;

/// The limits allow a small file to ask for seconds of work, which would starve the fuzzer.
const MOST_POSES: usize = 20_000;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(document) = Document::from_bytes(bytes) else { return };
    if document.frame_count * document.nodes.len() > MOST_POSES {
        return;
    }
    let glb = document.to_glb().expect("a small document converts").bytes;
    let json_length = u32::from_le_bytes([glb[12], glb[13], glb[14], glb[15]]) as usize;
    let json = str::from_utf8(&glb[20..][..json_length]).expect("the JSON is text");
    // A number that is not finite is written as null.
    let has_null = ["[null", ",null", ":null"].iter().any(|null| json.contains(null));
    assert!(!has_null || bytes.windows(4).any(|name| name == b"null"));
    if let Ok(show) = document.show() {
        show.motion.encode().expect("its camera packs");
    }
    animation::import(bytes);
});
