//! Counts, textures and sprites.

use cutseq::internals::level::Level;
use glam::Vec2;
use serde_json::Value;

use super::expected::expected;
use crate::level::invariants::assert_valid;
use crate::support::corpus;

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn counts_match_another_reader_and_nothing_is_left_out() {
    let levels = expected::<Value>("levels");
    assert_eq!(levels.len(), 6);
    for (file, level, counts) in levels {
        assert_eq!(serde_json::to_value(level.counts()).unwrap(), counts, "{file}");
        assert_eq!(level.warnings(), [""; 0], "{file}");
        assert!(level.effect_sprite(11).is_some(), "{file}");
        assert_valid(&level);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_corner_of_a_room_tile_lands_on_the_middle_or_the_edge_of_a_texel() {
    for file in ["tr4/data/alexhub.tr4", "levels/TEST1.TR4", "levels/TEST1.TRC"] {
        let level = Level::open(&corpus(file)).unwrap();
        let faces = level.rooms.iter().flat_map(|room| &room.faces);
        let mut corners = faces.flat_map(|face| level.textures[face.texture].corners);
        assert_eq!(corners.find(|corner| (*corner * 2.0).fract() != Vec2::ZERO), None, "{file}");
    }
}
