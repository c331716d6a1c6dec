//! Faces, and the object textures that tie each to its patch of a page.

use std::collections::HashMap;

use glam::{Vec2, vec2};

use crate::model::{Face, Material, Shape};
use crate::record::{record, table};

const TRIANGLE: u16 = 0x8000;
const TWO_SIDED: u16 = 0x8000;

/// Each distinct record, and its number.
#[derive(Default)]
pub struct Textures(HashMap<Vec<u8>, u16>);

impl Textures {
    /// The texture of a quad that shows all of a tile.
    pub fn whole(&mut self, material: Material) -> u16 {
        self.add(material, &[Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y])
    }

    /// The table of quads, then that of triangles. Each face ends in `suffix`.
    pub fn faces(&mut self, shape: &Shape, suffix: &[u8]) -> Vec<u8> {
        let (mut quads, mut triangles) = (Vec::new(), Vec::new());
        for face @ Face { corners, uv, material } in &shape.faces {
            let points = shape.positions(face).map(glam::Vec3::round);
            let distinct = (0..4).filter(|&corner| points[corner] != points[(corner + 1) % 4]);
            let (corners, uv): (Vec<_>, Vec<_>) =
                distinct.map(|n| (corners[n] as u16, uv[n])).unzip();
            let list = match corners.len() {
                4 => &mut quads,
                3 => &mut triangles,
                _ => continue,
            };
            let texture = self.add(*material, &uv) | if material.two_sided { TWO_SIDED } else { 0 };
            list.push(record![corners, texture, suffix.to_vec()]);
        }
        record![table::<i16>(quads), table::<i16>(triangles)]
    }

    pub fn finish(self) -> Vec<u8> {
        let mut records: Vec<_> = self.0.into_iter().collect();
        records.sort_by_key(|&(_, number)| number);
        table::<u32>(records.into_iter().map(|(record, _)| record))
    }

    fn add(&mut self, material: Material, uv: &[Vec2]) -> u16 {
        let corners: [[u16; 2]; 4] = std::array::from_fn(|corner| {
            let uv = uv.get(corner).unwrap_or(&uv[2]).clamp(Vec2::ZERO, vec2(1.0, 1.0));
            // The cast turns a page's far edge into the last step short of it, as retail has it.
            ((material.corner + uv * material.size).round() * 256.0).as_u16vec2().to_array()
        });
        let page = material.page as u16 | if uv.len() == 3 { TRIANGLE } else { 0 };
        let record = record![material.blend as u16, page, 0u16, corners, [0u32; 4]];
        let next = self.0.len() as u16;
        *self.0.entry(record).or_insert(next)
    }
}
