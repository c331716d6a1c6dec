//! Object textures, and the cycles that animate them.

use glam::{U16Vec2, Vec2, vec2};

use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::table::Table;
use crate::bytes::{Reader, Result};
use crate::level::contents::TextureCycle;
use crate::level::model::FaceBlend;
use crate::level::texture::{Page, Texture};

const TRIANGLE: u16 = 0x8000;

/// The textures whose page exists.
pub struct Textures {
    kept: Vec<Texture>,
    /// For each texture in the file, its place in `kept` and its blend.
    by_stored_index: Vec<Option<(usize, FaceBlend)>>,
}

impl Textures {
    pub fn read(table: &Table, page_count: usize, omissions: &mut Omissions) -> Result<Self> {
        let mut kept = Vec::with_capacity(table.len());
        let by_stored_index = table.map(|mut record| {
            let offset = record.offset();
            let blend = blend(record.u16("texture blend")?);
            let texture = read_texture(record)?;
            let entry = (texture.page < page_count).then(|| {
                kept.push(texture);
                (kept.len() - 1, blend)
            });
            Ok(omissions.note(entry, Omission::Texture, offset))
        })?;
        Ok(Self { kept, by_stored_index })
    }

    pub fn into_vec(self) -> Vec<Texture> {
        self.kept
    }

    /// Looks up a face's texture field, whose top bit is a flag. So is the next, unless the level
    /// has enough textures to need it.
    pub fn of_face(&self, field: u16) -> Option<(usize, FaceBlend)> {
        let mask = if self.by_stored_index.len() > 0x4000 { 0x7FFF } else { 0x3FFF };
        self.get(field & mask)
    }

    fn get(&self, stored_index: u16) -> Option<(usize, FaceBlend)> {
        self.by_stored_index.get(usize::from(stored_index)).copied().flatten()
    }

    pub fn read_cycles(&self, sections: &Sections, omissions: &mut Omissions) -> Vec<TextureCycle> {
        let mut list = sections.texture_cycles.clone();
        let count = list.u16("animated textures").unwrap_or(0);
        let mut cycles = Vec::new();
        for index in 0..usize::from(count) {
            let offset = list.offset();
            let Ok(textures) = self.read_cycle(&mut list, omissions) else {
                omissions.add(Omission::TextureCycle, offset);
                break;
            };
            if !textures.is_empty() {
                cycles.push(TextureCycle { textures, scrolls: index < sections.scrolling_cycles });
            }
        }
        cycles
    }

    fn read_cycle(&self, list: &mut Reader, omissions: &mut Omissions) -> Result<Vec<usize>> {
        const FIELD: &str = "animated textures";
        let length = usize::from(list.u16(FIELD)?) + 1;
        Table::take(list, length, 2, FIELD)?.filter_map(|mut record| {
            let offset = record.offset();
            let texture = self.get(record.u16(FIELD)?).map(|(texture, _)| texture);
            Ok(omissions.note(texture, Omission::TextureCycle, offset))
        })
    }
}

/// Patched games have more modes, for which an alpha test does the least harm.
fn blend(mode: u16) -> FaceBlend {
    match mode {
        0 => FaceBlend::Opaque,
        2 => FaceBlend::Additive,
        _ => FaceBlend::AlphaTest,
    }
}

fn read_texture(mut record: Reader) -> Result<Texture> {
    let page_field = record.u16("texture page")?;
    let orientation = usize::from(record.u16("texture flags")? & 7);
    let mut stored = [U16Vec2::ZERO; 4];
    for corner in &mut stored {
        *corner = U16Vec2::new(record.u16("texture U")?, record.u16("texture V")?);
    }
    let order = if page_field & TRIANGLE == 0 {
        QUAD_ORDERS[usize::from(orientation == 1)]
    } else {
        stored[3] = stored[2];
        let [a, b, c] = TRIANGLE_ORDERS[orientation];
        [a, b, c, c]
    };
    Ok(Texture { page: usize::from(page_field & !TRIANGLE), corners: corners(stored, order) })
}

/// For each corner of a tile, the way to its inside.
const TOP_LEFT: Vec2 = vec2(1.0, 1.0);
const TOP_RIGHT: Vec2 = vec2(-1.0, 1.0);
const BOTTOM_RIGHT: Vec2 = vec2(-1.0, -1.0);
const BOTTOM_LEFT: Vec2 = vec2(1.0, -1.0);

/// Which corners of its tile a texture claims to list, by the low bits of its flags.
const QUAD_ORDERS: [[Vec2; 4]; 2] = [
    [TOP_LEFT, TOP_RIGHT, BOTTOM_RIGHT, BOTTOM_LEFT],
    [TOP_RIGHT, TOP_LEFT, BOTTOM_LEFT, BOTTOM_RIGHT],
];
const TRIANGLE_ORDERS: [[Vec2; 3]; 8] = [
    [TOP_LEFT, TOP_RIGHT, BOTTOM_LEFT],
    [TOP_RIGHT, BOTTOM_RIGHT, TOP_LEFT],
    [BOTTOM_RIGHT, BOTTOM_LEFT, TOP_RIGHT],
    [BOTTOM_LEFT, TOP_LEFT, BOTTOM_RIGHT],
    [TOP_RIGHT, TOP_LEFT, BOTTOM_RIGHT],
    [TOP_LEFT, BOTTOM_LEFT, TOP_RIGHT],
    [BOTTOM_LEFT, BOTTOM_RIGHT, TOP_LEFT],
    [BOTTOM_RIGHT, TOP_RIGHT, BOTTOM_LEFT],
];

/// The game moves each corner half a texel inwards, so that tiles do not bleed. Retail levels
/// store a tile's edges. Tomb Editor stores corners that are moved outwards to cancel the move.
fn corners(stored: [U16Vec2; 4], inwards: [Vec2; 4]) -> [Vec2; 4] {
    const STEPS_PER_TEXEL: f32 = 256.0;
    /// Fixed point cannot hold the page's far edge, so writers fall short by a step or so.
    const ROUNDING: f32 = 2.0 / STEPS_PER_TEXEL;
    std::array::from_fn(|index| {
        let corner = stored[index].as_vec2() / STEPS_PER_TEXEL + inwards[index] / 2.0;
        let nearest_half = (corner * 2.0).round() / 2.0;
        let corner = if corner.abs_diff_eq(nearest_half, ROUNDING) { nearest_half } else { corner };
        corner.clamp(Vec2::ZERO, Vec2::splat(Page::SIDE as f32))
    })
}
