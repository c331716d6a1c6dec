//! The rooms that the camera sees, with their furniture and their baked light.

use std::collections::BTreeSet;
use std::io;

use glam::Vec3;
use serde_json::json;

use super::document::Document;
use super::materials::{Materials, Paint};
use super::piece::{Corner, Pieces};
use crate::render::rooms_seen;
use crate::stage::{Furniture, LitVertex, NEUTRAL, Stage};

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
        piece.add(materials, &corners(set.walls(index, &[], 0.0)), &room.faces, Paint::Baked);
        let items = set.bodies(index).filter_map(|item| set.furnish(item, cues, 0.0, None));
        for Furniture { item, pieces: meshes, lighting } in set.statics(index).chain(items) {
            for (number, mesh) in meshes.iter().enumerate() {
                let shows = |frame| {
                    item.is_none_or(|item| {
                        item.is_shown(cues, frame) && item.shows_mesh(number, cues, frame)
                    })
                };
                let shown: Vec<bool> =
                    frames.clone().map(|frame| stands(frame) && shows(frame)).collect();
                if shown.contains(&true) {
                    let piece = pieces.shown(shown, || format!("room {index} item"));
                    piece.add(
                        materials,
                        &corners(mesh.vertices(&lighting)),
                        &mesh.mesh.faces,
                        Paint::Baked,
                    );
                }
            }
        }
        pieces.write(document, materials, Some(holder), None)?;
    }
    Ok(())
}

fn corners(vertices: impl Iterator<Item = LitVertex>) -> Vec<Corner> {
    let corner = |LitVertex { position, light, .. }| Corner {
        position,
        light: light.min(Vec3::splat(255.0)) / NEUTRAL,
        ..Corner::default()
    };
    vertices.map(corner).collect()
}
