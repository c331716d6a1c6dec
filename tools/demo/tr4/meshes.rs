//! The mesh data, and the pointers into it.

use glam::{I16Vec3, Vec3};

use super::textures::Textures;
use crate::model::{Shape, Vertex};
use crate::record::{record, table, words};

const NORMAL_LENGTH: f32 = 16300.0;
/// Shades run from 0, the brightest, to this.
const DARKEST: f32 = 8191.0;

#[derive(Default)]
pub struct Meshes {
    data: Vec<u8>,
    pointers: Vec<u32>,
}

impl Meshes {
    pub fn count(&self) -> u16 {
        self.pointers.len() as u16
    }

    pub fn add_moving(&mut self, shape: &Shape, textures: &mut Textures) {
        let normal = |vertex: &Vertex| short(vertex.normal * NORMAL_LENGTH);
        let lighting = if shape.luminous {
            shades(shape, |_| 0.5)
        } else {
            table::<i16>(shape.vertices.iter().map(normal))
        };
        self.add(shape, lighting, textures);
    }

    /// Darker towards the ground and on its underside. Returns the mesh's number.
    pub fn add_static(&mut self, shape: &Shape, textures: &mut Textures) -> u16 {
        let top = f32::from(bounds(shape.points())[2]);
        let shade =
            |vertex: &Vertex| 0.5 + 0.4 * vertex.position.y / top + 0.1 * vertex.normal.y.abs();
        self.add(shape, shades(shape, shade), textures);
        self.count() - 1
    }

    pub fn finish(self) -> Vec<u8> {
        record![words(self.data), table::<u32>(self.pointers)]
    }

    fn add(&mut self, shape: &Shape, lighting: Vec<u8>, textures: &mut Textures) {
        let [left, right, top, bottom, back, front] = bounds(shape.points());
        let (low, high) = (I16Vec3::new(left, top, back), I16Vec3::new(right, bottom, front));
        // The sphere that hair is kept out of.
        let (centre, radius) = ((low + high) / 2, (high - low).as_ivec3().element_sum() / 6);
        let vertices = table::<i16>(shape.vertices.iter().map(|vertex| short(vertex.position)));
        self.pointers.push(self.data.len() as u32);
        self.data.extend(record![centre, radius, vertices, lighting, textures.faces(shape, true)]);
        self.data.resize(self.data.len().next_multiple_of(4), 0);
    }
}

/// The least and the greatest X, then Y, then Z.
pub fn bounds(points: impl Iterator<Item = Vec3>) -> [i16; 6] {
    let boxes = points.map(|point| (short(point), short(point)));
    let (low, high) = boxes.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    [low.x, high.x, low.y, high.y, low.z, high.z]
}

pub fn short(vector: Vec3) -> I16Vec3 {
    vector.round().as_i16vec3()
}

fn shades(shape: &Shape, brightness: impl Fn(&Vertex) -> f32) -> Vec<u8> {
    let shade = |vertex| ((1.0 - brightness(vertex).clamp(0.0, 1.0)) * DARKEST) as i16;
    record![-(shape.vertices.len() as i16), shape.vertices.iter().map(shade).collect::<Vec<_>>()]
}
