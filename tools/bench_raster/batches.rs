//! A frame's triangles, arranged as OpenGL draws them fastest.

use cutseq::internals::raster::{Blend, Rect, Triangle, Vertex};
use glam::Vec3;

use crate::atlas::Atlas;

/// The number of floats in a vertex's position, place in the atlas, tint and glow.
pub const ATTRIBUTES: [usize; 4] = [3, 2, 3, 3];

/// What must be the same for triangles to go in one call.
#[derive(Clone, Copy, PartialEq)]
pub struct State {
    pub blend: Blend,
    pub scissor: Rect,
    pub sheet: usize,
}

pub struct Batch {
    pub state: State,
    pub glows: bool,
    pub vertex_count: usize,
}

/// The contents of a vertex buffer, and the batches that follow each other in it.
pub fn arrange(triangles: &[Triangle], atlas: &Atlas) -> (Vec<f32>, Vec<Batch>) {
    let state = |&Triangle { blend, scissor, texture, .. }: &Triangle| State {
        blend,
        scissor,
        sheet: atlas.sheet(texture),
    };
    let ordered = order(triangles, state);
    let mut floats = Vec::new();
    for triangle in &ordered {
        for Vertex { position, uv, tint, glow } in triangle.vertices {
            floats.extend(position.to_array());
            floats.extend(atlas.locate(triangle.texture, uv).to_array());
            floats.extend(tint.to_array());
            floats.extend(glow.to_array());
        }
    }
    let batches = ordered.chunk_by(|a, b| state(a) == state(b)).map(|run| {
        let glows = run.iter().flat_map(|each| each.vertices).any(|each| each.glow != Vec3::ZERO);
        Batch { state: state(&run[0]), glows, vertex_count: run.len() * 3 }
    });
    (floats, batches.collect())
}

/// What hides comes first, in one run for each state and from front to back, so that the early
/// depth test saves all it can. What is translucent keeps its order.
fn order(triangles: &[Triangle], state: impl Fn(&Triangle) -> State) -> Vec<Triangle> {
    let (mut ordered, translucent): (Vec<Triangle>, Vec<Triangle>) =
        triangles.iter().partition(|triangle| triangle.blend.hides());
    let distance = |each: &Triangle| each.vertices.iter().map(|v| v.position.z).sum::<f32>();
    ordered.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    let mut states = Vec::new();
    ordered.sort_by_cached_key(|triangle| {
        let run = states.iter().position(|&known| known == state(triangle)).unwrap_or_else(|| {
            states.push(state(triangle));
            states.len() - 1
        });
        (triangle.blend == Blend::AlphaTest, run)
    });
    ordered.extend(translucent);
    ordered
}
