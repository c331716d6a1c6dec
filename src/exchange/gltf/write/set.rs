//! The rooms that the camera sees, with their furniture and their baked light.

use std::collections::BTreeSet;
use std::io;

use glam::Vec3;
use serde_json::json;

use super::document::Document;
use super::materials::{Materials, Paint};
use super::piece::{Corner, Pieces};
use crate::level::RoomVertex;
use crate::render::rooms_seen;
use crate::stage::{NEUTRAL, Stage};

/// As wide a picture as anyone is likely to frame.
const PICTURE: [u32; 2] = [960, 400];

pub fn add(document: &mut Document, materials: &mut Materials, stage: &Stage) -> io::Result<()> {
    let Some(set) = stage.set() else { return Ok(()) };
    let (level, cues, frames) = (set.level(), stage.cues(), 0..stage.motion().frame_count());
    let seen = frames.clone().flat_map(|frame| rooms_seen(stage, frame, PICTURE[0], PICTURE[1]));
    let holder = document.add_root(json!({ "name": "set" }));
    for index in seen.collect::<BTreeSet<_>>() {
        let mut pieces = Pieces::default();
        let stands = |frame| set.in_place_of(index, cues, frame) == index;
        let room = &level.rooms[index];
        let piece = pieces.shown(frames.clone().map(stands).collect(), || format!("room {index}"));
        piece.add(materials, &corners(&room.vertices), &room.faces, Paint::Baked);
        for furniture in set.furniture(index) {
            let shown =
                frames.clone().map(|frame| stands(frame) && furniture.is_shown(cues, frame));
            let piece = pieces.shown(shown.collect(), || format!("room {index} item"));
            piece.add(
                materials,
                &corners(&furniture.vertices),
                &level.meshes[furniture.mesh].faces,
                Paint::Baked,
            );
        }
        pieces.write(document, materials, Some(holder), None)?;
    }
    Ok(())
}

fn corners(vertices: &[RoomVertex]) -> Vec<Corner> {
    let corner = |vertex: &RoomVertex| Corner {
        position: vertex.position,
        light: Vec3::from(vertex.light.map(f32::from)) / NEUTRAL,
        ..Corner::default()
    };
    vertices.iter().map(corner).collect()
}
