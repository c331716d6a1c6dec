//! What the corpus says that its scenes hold.

use std::collections::BTreeMap;
use std::fs;

use cutseq::{Archive, Motion};
use serde_json::Value;

use crate::support::corpus;

/// Each archive's name in the corpus, and its scenes.
pub fn archives() -> BTreeMap<String, Vec<Value>> {
    let text = fs::read(corpus("expected/motion.json")).unwrap();
    let archives: BTreeMap<String, Vec<Value>> = serde_json::from_slice(&text).unwrap();
    assert_eq!(archives.values().flatten().count(), 81);
    archives
}

pub fn crc(values: impl IntoIterator<Item = i32>) -> u32 {
    crc32fast::hash(&values.into_iter().flat_map(i32::to_le_bytes).collect::<Vec<_>>())
}

pub fn assert_matches(archive: &Archive, scenes: &[Value]) {
    assert_eq!(archive.scene_numbers().len(), scenes.len());
    for (number, expected) in archive.scene_numbers().into_iter().zip(scenes) {
        let motion = Motion::decode(&archive.scene(number).unwrap());
        let values = motion.frames().flat_map(|frame| {
            let actors = frame.actors().flat_map(|actor| {
                actor.position().into_iter().chain(actor.rotations().flatten().map(i32::from))
            });
            frame.eye().into_iter().chain(frame.target()).chain(actors)
        });
        let found = serde_json::json!([number, motion.origin(), motion.audio_track(), crc(values)]);
        let keys = ["number", "origin", "audio_track", "crc32"];
        assert_eq!(found, keys.map(|key| expected[key].clone()).into_iter().collect::<Value>());
        assert_eq!(motion.warning(), None);
    }
}
