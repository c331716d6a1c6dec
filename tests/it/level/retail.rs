//! Real levels.

use cutseq::internals::level::Level;
use serde_json::{Map, Value};

use super::invariants::assert_valid;
use crate::support::corpus;

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn counts_match_another_reader_and_nothing_is_left_out() {
    let expected = std::fs::read(corpus("expected/levels.json")).unwrap();
    let expected: Map<String, Value> = serde_json::from_slice(&expected).unwrap();
    assert_eq!(expected.len(), 6);
    for (file, counts) in expected {
        let level = Level::open(&corpus(&file)).unwrap();
        assert_eq!(serde_json::to_value(level.counts()).unwrap(), counts, "{file}");
        assert_eq!(level.warnings(), [""; 0], "{file}");
        assert_valid(&level);
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_corner_of_a_room_tile_lands_on_a_texel_edge() {
    for file in ["tr4/data/alexhub.tr4", "levels/TEST1.TR4", "levels/TEST1.TRC"] {
        let level = Level::open(&corpus(file)).unwrap();
        let faces = level.rooms.iter().flat_map(|room| &room.faces);
        let mut corners = faces.flat_map(|face| level.textures[face.texture].corners);
        assert_eq!(corners.find(|corner| *corner != corner.round()), None, "{file}");
    }
}
