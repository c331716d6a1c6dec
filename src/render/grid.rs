//! The floor that stands in for a level: a pool of light, ruled in half tiles.

use glam::{IVec2, Vec3, Vec3Swizzles};

use super::batch::Batch;
use super::optics::Optics;
use crate::level::TILE;
use crate::raster::{Blend, TextureId, Vertex};

const CELL: f32 = TILE / 2.0;
/// In cells from the middle to where the grid has faded away.
const REACH: i32 = 14;
const POOL: Vec3 = Vec3::new(0.13, 0.14, 0.17);
const RULE: Vec3 = Vec3::new(0.15, 0.17, 0.22);

/// Draws the grid around `middle`. It only adds light, so it never hides an actor below it.
pub fn draw(batch: &mut Batch, optics: &Optics, middle: Vec3) {
    let viewport = optics.viewport();
    let first = (middle.xz() / CELL).floor().as_ivec2();
    for cell in (-REACH..=REACH)
        .flat_map(|x| (-REACH..=REACH).map(move |z| first.saturating_add(IVec2::new(x, z))))
    {
        let corners = [IVec2::ZERO, IVec2::X, IVec2::ONE, IVec2::Y].map(|corner| {
            let place = cell.saturating_add(corner).as_vec2() * CELL;
            let light = (1.0 - place.distance(middle.xz()) / (REACH as f32 * CELL)).max(0.0);
            (optics.projection.view(Vec3::new(place.x, middle.y, place.y)), light)
        });
        let quad = corners.map(|(position, light)| Vertex {
            position: position.into(),
            tint: POOL * light,
            ..Vertex::default()
        });
        batch.quad(quad, TextureId::WHITE, Blend::Add, &viewport);
        for ((to, light), line) in [(corners[1], cell.y), (corners[3], cell.x)] {
            let rule = if line % 2 == 0 { RULE } else { RULE * 0.4 };
            batch.line(
                optics,
                &viewport,
                [corners[0].0, to],
                [rule * corners[0].1, rule * light],
                0.0,
                Blend::Add,
            );
        }
    }
}
