//! What the targets for glTF, FBX, BVH and VUE share. The format is told from the content, so they
//! differ only in their seeds.

use std::path::Path;

use cutseq::internals::exchange::{self, Options, Reading};

/// The limits allow a small file to ask for seconds of work, which would starve the fuzzer.
const MOST_POSES: usize = 20_000;

pub fn import(bytes: &[u8]) {
    let Ok(clip) = exchange::parse_clip(bytes, Reading::default()) else { return };
    if clip.frame_count() * (clip.nodes.len() + 1) > MOST_POSES {
        return;
    }
    exchange::describe(&clip, Path::new("input"), &Options::default()).to_string();
    if let Ok(imported) = exchange::import(&clip, Path::new("input"), &Options::default()) {
        imported.motion.encode().expect("an imported scene packs");
    }
}
