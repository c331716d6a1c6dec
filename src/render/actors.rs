//! The cast's share of a picture.

use glam::Vec3;

use super::batch::{Batch, Finish};
use super::marker;
use super::optics::Optics;
use crate::stage::{Glow, LitVertex, Shot, Stage};

/// Draws what the actor at a position in the cast wears in this shot.
pub fn draw(
    batch: &mut Batch,
    optics: &Optics,
    stage: &Stage,
    shot: &Shot,
    glows: &[Glow],
    position: usize,
) {
    let (figure, posed) = (&stage.figures()[position], &shot.figures[position]);
    let Some(skeleton) = &figure.skeleton else {
        return marker::draw(batch, optics, posed.bones[0]);
    };
    let lighting = stage.light_on(position, shot.time).with_glows(glows);
    let (first, viewport) = (batch.triangles.len(), optics.viewport());
    for part in figure.parts.iter().filter(|part| figure.wears(part, stage.cues(), shot.frame())) {
        let vertices = part.shape.vertices.iter().map(|vertex| {
            let (position, surface) = vertex.posed(skeleton, &posed.bones);
            let pivot = Vec3::from(posed.bones[vertex.binding.bone()].translation);
            LitVertex {
                position,
                light: lighting.at(position - pivot, surface),
                normal: surface.normal(),
            }
        });
        let finish = part.shape.colour.map_or(Finish::Textures, Finish::Plain);
        batch.mesh(optics, &viewport, vertices, &part.shape.faces, finish);
    }
    if posed.opacity < 1.0 {
        batch.thin_out(first, posed.opacity);
    }
}
