//! Faces, and the object textures that tie each to its patch of a page.

use std::collections::HashMap;

use glam::Vec2;

use crate::model::{BUMP_PAGE, Face, Material, Shape};
use crate::record::{record, table};

const TRIANGLE: u16 = 0x8000;
const SHINY: u16 = 2;
const TWO_SIDED: u16 = 0x8000;

pub struct Textures {
    /// Each distinct record, and its number.
    numbers: HashMap<Vec<u8>, u16>,
    bump_page: usize,
}

impl Textures {
    pub fn new(bump_page: usize) -> Self {
        Self { numbers: HashMap::new(), bump_page }
    }

    /// The texture of a quad that shows all of a tile.
    pub fn whole(&mut self, material: Material) -> u16 {
        self.add(material, &[Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y])
    }

    /// The table of quads, then that of triangles. A mesh's faces have effects, and a room's do not.
    pub fn faces(&mut self, shape: &Shape, has_effects: bool) -> Vec<u8> {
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
            let shine = if material.shine > 0 { SHINY | material.shine << 2 } else { 0 };
            list.push(record![corners, texture, Vec::from_iter(has_effects.then_some(shine))]);
        }
        record![table::<i16>(quads), table::<i16>(triangles)]
    }

    pub fn finish(self) -> Vec<u8> {
        let mut records: Vec<_> = self.numbers.into_iter().collect();
        records.sort_by_key(|&(_, number)| number);
        table::<u32>(records.into_iter().map(|(record, _)| record))
    }

    fn add(&mut self, material: Material, uv: &[Vec2]) -> u16 {
        // The game moves each corner half a texel towards where it supposes the inside to be.
        let signs = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].map(Vec2::from);
        let inwards = if uv.len() == 3 { [0, 1, 3, 3].map(|corner| signs[corner]) } else { signs };
        let corners: [[u16; 2]; 4] = std::array::from_fn(|corner| {
            let uv = uv.get(corner).unwrap_or(&uv[2]).clamp(Vec2::ZERO, Vec2::ONE);
            let wanted = (uv * material.size).round().clamp(Vec2::splat(0.5), material.size - 0.5);
            // The cast turns a page's far edge into the last step short of it, as retail has it.
            ((material.corner + wanted - inwards[corner] / 2.0) * 256.0).as_u16vec2().to_array()
        });
        let page = if material.page == BUMP_PAGE { self.bump_page } else { material.page };
        let page = page as u16 | if uv.len() == 3 { TRIANGLE } else { 0 };
        let record = record![material.blend as u16, page, 0u16, corners, [0u32; 4]];
        let next = self.numbers.len() as u16;
        *self.numbers.entry(record).or_insert(next)
    }
}
