//! The horizon and the clouds. Both go with the eye, and are blown up to lie behind everything.

use glam::{Vec2, Vec3, Vec3A};

use super::batch::{Batch, Finish, Optics};
use super::projection::Frustum;
use crate::level::Page;
use crate::raster::{Blend, TextureId, Vertex};
use crate::stage::{NEUTRAL, Set, Shot};

const HORIZON_RADIUS: f32 = 1.0e6;
const CLOUD_HEIGHT: f32 = 1.1 * HORIZON_RADIUS;
/// The game's cloud layer repeats every 9728 units, 1536 above the eye.
const CLOUD_REPEAT: f32 = CLOUD_HEIGHT * 9728.0 / 1536.0;
/// How many repeats there are from overhead to where the clouds have faded away.
const CLOUD_REACH: i32 = 4;
const FRAMES_PER_REPEAT: f64 = 1400.0;

pub fn draw(batch: &mut Batch, optics: &Optics, frustum: &Frustum, set: &Set, shot: &Shot) {
    let Some(horizon) = set.horizon() else { return };
    let optics = &Optics { fog: false, wireframe: false, ..*optics };
    if let Some(texture) = optics.tiles.clouds {
        clouds(batch, optics, frustum, texture, shot);
    }
    let scale = HORIZON_RADIUS
        / horizon.vertices.iter().fold(1.0, |radius, vertex| vertex.length().max(radius));
    let light = Vec3A::splat(NEUTRAL * shot.lightning.sqrt());
    let vertices = horizon
        .vertices
        .iter()
        .map(|&vertex| (optics.projection.view_from_eye((vertex * scale).into()), light));
    batch.mesh(optics, frustum, vertices, &horizon.faces, Finish::Textures);
}

fn clouds(batch: &mut Batch, optics: &Optics, frustum: &Frustum, texture: TextureId, shot: &Shot) {
    let drift = Vec2::X * (shot.time / FRAMES_PER_REPEAT).fract() as f32;
    let light = shot.sky_colour * shot.lightning;
    for column in -CLOUD_REACH - 1..CLOUD_REACH {
        for row in -CLOUD_REACH..CLOUD_REACH {
            let quad = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|corner| {
                let place = Vec2::new(column as f32, row as f32) + corner + drift;
                let offset =
                    Vec3::new(place.x * CLOUD_REPEAT, -CLOUD_HEIGHT, place.y * CLOUD_REPEAT);
                let clarity = (CLOUD_REACH as f32 - place.length()).clamp(0.0, 2.0) / 2.0;
                let (tint, glow) = optics.shade((light * clarity).into(), 0.0);
                let position = optics.projection.view_from_eye(offset.into()).into();
                Vertex {
                    position,
                    uv: corner * Page::SIDE as f32,
                    tint: tint.into(),
                    glow: glow.into(),
                }
            });
            batch.quad(quad, texture, Blend::Opaque, frustum);
        }
    }
}
