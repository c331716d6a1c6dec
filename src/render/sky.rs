//! The horizon and the clouds. Both go with the eye, and are blown up to lie behind everything.

use glam::{Vec2, Vec3, Vec3A};

use super::batch::{Batch, Finish};
use super::optics::Optics;
use super::projection::Frustum;
use crate::level::{Face, FaceBlend, Level, Mesh, Page};
use crate::raster::{Blend, Rect, TextureId, Vertex};
use crate::stage::{Clouds, LitVertex, NEUTRAL, Sky};

/// Nothing but the sky is further away.
pub const HORIZON_RADIUS: f32 = 1.0e6;
/// The game's sheet of cloud, and its height over the eye.
const SHEET: Vec2 = Vec2::new(11264.0, 9728.0);
const SHEET_HEIGHT: f32 = 1536.0;

pub fn draw(batch: &mut Batch, optics: &Optics, opening: Rect, sky: &Sky, level: &Level) {
    let optics = &Optics { mist: None, under_water: None, coats: 1, wireframe: false, ..*optics };
    let frustum = &optics.through(opening);
    for (layer, (blend, height)) in sky.layers.iter().zip([(Blend::Opaque, 1.2), (Blend::Add, 1.1)])
    {
        if let Some((clouds, texture)) = layer.zip(optics.tiles.clouds) {
            sheets(batch, optics, frustum, clouds, (texture, blend), height * HORIZON_RADIUS);
        }
    }
    horizon(batch, optics, frustum, &level.meshes[sky.horizon], sky.adds_horizon);
}

fn horizon(batch: &mut Batch, optics: &Optics, frustum: &Frustum, mesh: &Mesh, adds_edge: bool) {
    let scale = HORIZON_RADIUS
        / mesh.vertices.iter().fold(1.0, |radius, vertex| vertex.length().max(radius));
    let (edge, solid): (Vec<Face>, Vec<Face>) =
        mesh.faces.iter().partition(|face| face.blend == FaceBlend::Additive && !adds_edge);
    let vertices = mesh.vertices.iter().map(|&vertex| LitVertex {
        position: optics.projection.eye() + vertex * scale,
        light: Vec3::splat(NEUTRAL),
        normal: Vec3::ZERO,
    });
    batch.mesh(optics, frustum, vertices, &solid, Finish::Textures);

    // The edge fades the clouds to black, from its first two corners to its last two.
    for face in edge {
        let quad = std::array::from_fn(|corner| {
            let offset = mesh.vertices[usize::from(face.vertices[corner])] * scale;
            let position = optics.projection.view_from_eye(offset.into()).into();
            Vertex {
                position,
                tint: Vec3::splat(if corner < 2 { 1.0 } else { 0.0 }),
                ..Vertex::default()
            }
        });
        batch.quad(quad, TextureId::WHITE, Blend::Multiply, frustum);
    }
}

fn sheets(
    batch: &mut Batch,
    optics: &Optics,
    frustum: &Frustum,
    clouds: Clouds,
    (texture, blend): (TextureId, Blend),
    height: f32,
) {
    /// The game has one row of two, and leaves it to the horizon to hide their ends.
    const REACH: i8 = 2;
    let drift = Vec2::X * (clouds.drift / f64::from(SHEET.x)).fract() as f32;
    let (tint, glow) = optics.shade(clouds.light.into(), 0.0);
    let glow = if blend == Blend::Add { Vec3A::ZERO } else { glow };
    for (column, row) in
        (-REACH..=REACH).flat_map(|column| (-1..=1_i8).map(move |row| (column, row)))
    {
        let quad = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|corner| {
            let place = (Vec2::new(column.into(), row.into()) + corner - 0.5 + drift) * SHEET;
            let offset = Vec3A::new(place.x, -SHEET_HEIGHT, place.y) * (height / SHEET_HEIGHT);
            Vertex {
                position: optics.projection.view_from_eye(offset).into(),
                uv: corner.with_x(1.0 - corner.x) * Page::SIDE as f32,
                tint: tint.into(),
                glow: glow.into(),
            }
        });
        batch.quad(quad, texture, blend, frustum);
    }
}
