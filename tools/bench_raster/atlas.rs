//! The textures of a scene in as few images as can be, so that OpenGL seldom has to switch.

use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

use cutseq::internals::raster::{Texture, TextureId, Textures, Triangle};
use glam::{UVec2, Vec2};

const SHARED_WIDTH: u32 = 2048;

/// On the shared sheet each texture is ringed with a copy of its edge, so that none bleeds.
const BORDER: u32 = 1;

/// One of OpenGL's textures.
pub struct Sheet {
    pub size: UVec2,
    pub texels: Vec<u32>,
}

pub struct Atlas {
    /// The shared one, then one for each texture that triangles reach beyond, such as a shadow's:
    /// those need OpenGL's own clamping.
    pub sheets: Vec<Sheet>,
    places: HashMap<TextureId, (usize, UVec2)>,
}

impl Atlas {
    /// Packs the textures of `triangles` on shelves, tallest first.
    pub fn new<'a>(textures: &Textures, triangles: impl Iterator<Item = &'a Triangle>) -> Self {
        let (mut used, mut seen, mut overrun) = (Vec::new(), HashSet::new(), HashSet::new());
        for &Triangle { vertices, texture, .. } in triangles {
            used.extend(seen.insert(texture).then_some(texture));
            let size = size(textures.get(texture)).as_vec2();
            if vertices.iter().any(|vertex| vertex.uv != vertex.uv.clamp(Vec2::ZERO, size)) {
                overrun.insert(texture);
            }
        }
        used.sort_by_key(|&id| Reverse(textures.get(id).height()));

        let (mut sheets, mut places) = (vec![Sheet::new(SHARED_WIDTH)], HashMap::new());
        let mut free = UVec2::ZERO;
        for id in used {
            let texture = textures.get(id);
            if overrun.contains(&id) {
                let mut own = Sheet::new(texture.width());
                own.paste(texture, UVec2::ZERO, 0);
                places.insert(id, (sheets.len(), UVec2::ZERO));
                sheets.push(own);
                continue;
            }
            let width = texture.width() + 2 * BORDER;
            if free.x + width > SHARED_WIDTH {
                free = UVec2::new(0, sheets[0].size.y);
            }
            sheets[0].paste(texture, free, BORDER);
            places.insert(id, (0, free + BORDER));
            free.x += width;
        }
        Self { sheets, places }
    }

    /// The index of the sheet that a texture is on.
    pub fn sheet(&self, texture: TextureId) -> usize {
        self.places[&texture].0
    }

    /// Where a place in a texture is, from 0 to 1 across its sheet.
    pub fn locate(&self, texture: TextureId, uv: Vec2) -> Vec2 {
        let (sheet, corner) = self.places[&texture];
        (corner.as_vec2() + uv) / self.sheets[sheet].size.as_vec2()
    }
}

impl Sheet {
    fn new(width: u32) -> Self {
        Self { size: UVec2::new(width, 0), texels: Vec::new() }
    }

    fn paste(&mut self, texture: Texture, at: UVec2, border: u32) {
        let size = size(texture) + 2 * border;
        self.size.y = self.size.y.max(at.y + size.y);
        self.texels.resize(self.size.element_product() as usize, 0);
        for (x, y) in (0..size.y).flat_map(|y| (0..size.x).map(move |x| (x, y))) {
            let texel = texture.texel(x.saturating_sub(border), y.saturating_sub(border));
            self.texels[((at.y + y) * self.size.x + at.x + x) as usize] = texel;
        }
    }
}

fn size(texture: Texture) -> UVec2 {
    UVec2::new(texture.width(), texture.height())
}
