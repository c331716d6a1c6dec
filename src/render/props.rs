//! The meshes of another program's scene, which have no rooms around them.

use glam::Vec3;

use super::batch::{Batch, Finish};
use super::optics::Optics;
use crate::level::Level;
use crate::stage::{Bounds, Lighting, LitVertex, NEUTRAL, Surface};

pub fn draw(batch: &mut Batch, optics: &Optics, level: &Level, time: f64) {
    let lighting = Lighting::studio(Vec3::ZERO).shaded(Vec3::splat(NEUTRAL));
    for prop in &level.props {
        let Some(place) = prop.place(time) else { continue };
        let mesh = &level.meshes[prop.mesh];
        let for_normals = place.matrix3.inverse().transpose();
        let vertices = mesh.vertices.iter().enumerate().map(|(index, &vertex)| {
            let surface = match Surface::of(mesh, index) {
                Surface::Lit(normal) => Surface::Lit((for_normals * normal).normalize_or_zero()),
                shaded => shaded,
            };
            let light = lighting.at(Vec3::ZERO, surface);
            LitVertex { position: place.transform_point3(vertex), light, normal: Vec3::ZERO }
        });
        batch.mesh(optics, &optics.viewport(), vertices, &mesh.faces, Finish::Textures);
    }
}

/// The middle of the floor that they stand on at the start. `None` if none is there.
pub fn ground(level: &Level) -> Option<Vec3> {
    let placed =
        level.props.iter().filter_map(|prop| Some((prop.place(0.0)?, &level.meshes[prop.mesh])));
    let vertices = placed
        .flat_map(|(place, mesh)| mesh.vertices.iter().map(move |&at| place.transform_point3(at)));
    let bounds = Bounds::around(vertices);
    (!bounds.is_empty()).then(|| bounds.middle().with_y(bounds.max.y))
}
