//! The level's textures as the rasterizer wants them, and their animation.

use glam::Vec2;

use crate::level::{Level, Page, Texture};
use crate::raster::{Rect, TextureId, Textures};

const SHADOW_SIDE: u32 = 32;

/// A texture cut out of its page, so that filtering stops at its edges.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    pub id: TextureId,
    pub corners: [Vec2; 4],
}

impl Tile {
    pub const WHITE: Self = Self { id: TextureId::WHITE, corners: [Vec2::ZERO; 4] };
}

pub struct Tiles {
    pub textures: Textures,
    /// By the level's texture index, before any animation.
    still: Vec<Tile>,
    /// The same, at the time last given to `animate`.
    current: Vec<Tile>,
    pub clouds: Option<TextureId>,
    /// Black in the middle and white at the edges.
    pub shadow: TextureId,
}

impl Tiles {
    pub const SHADOW_SIZE: Vec2 = Vec2::splat(SHADOW_SIDE as f32);

    pub fn new(level: Option<&Level>) -> Self {
        let mut textures = Textures::new();
        let shadow = textures.add(SHADOW_SIDE, SHADOW_SIDE, shadow_texel);
        let (mut still, mut clouds) = (Vec::new(), None);
        if let Some(level) = level {
            let pages: Vec<_> =
                level.pages.iter().map(|page| add_page(&mut textures, page)).collect();
            still.extend(
                level
                    .textures
                    .iter()
                    .map(|texture| cut(&mut textures, pages[texture.page], texture)),
            );
            clouds = level.sky.as_ref().map(|page| add_page(&mut textures, page));
        }
        Self { textures, current: still.clone(), still, clouds, shadow }
    }

    pub fn get(&self, texture: usize) -> &Tile {
        &self.current[texture]
    }

    pub fn animate(&mut self, level: &Level, time: f64) {
        const STEPS_PER_FRAME: f64 = 0.4;
        for cycle in &level.texture_cycles {
            let step = if cycle.scrolls { 0 } else { (time * STEPS_PER_FRAME) as usize };
            for (place, &texture) in cycle.textures.iter().enumerate() {
                self.current[texture] =
                    self.still[cycle.textures[(place + step) % cycle.textures.len()]];
                if cycle.scrolls {
                    scroll(&mut self.current[texture], time);
                }
            }
        }
    }
}

fn add_page(textures: &mut Textures, page: &Page) -> TextureId {
    const SIDE: u32 = Page::SIDE as u32;
    textures.add(SIDE, SIDE, |x, y| page.0[(y * SIDE + x) as usize])
}

fn cut(textures: &mut Textures, page: TextureId, texture: &Texture) -> Tile {
    let [min, max] = texture.extent();
    let min = min.clamp(Vec2::ZERO, Vec2::splat(Page::SIDE as f32 - 1.0));
    let max = max.max(min + 1.0);
    let part =
        Rect { left: min.x as i32, top: min.y as i32, right: max.x as i32, bottom: max.y as i32 };
    Tile { id: textures.crop(page, part), corners: texture.corners.map(|corner| corner - min) }
}

/// A scrolling texture is two copies of an image, of which a face shows one's worth.
fn scroll(tile: &mut Tile, time: f64) {
    const TEXELS_PER_FRAME: f64 = 8.0;
    let half = tile.corners.iter().fold(2.0, |height, corner| corner.y.max(height)) / 2.0;
    let offset = (-time * TEXELS_PER_FRAME).rem_euclid(half.into()) as f32;
    tile.corners.iter_mut().for_each(|corner| corner.y = corner.y / 2.0 + offset);
}

fn shadow_texel(x: u32, y: u32) -> u32 {
    let from_centre = Vec2::new(x as f32, y as f32) / (SHADOW_SIDE - 1) as f32 * 2.0 - 1.0;
    let darkness = (1.0 - from_centre.length_squared()).max(0.0).powi(2);
    0xFF00_0000 | (0x01_0101 * (255.0 * (1.0 - darkness)).round() as u32)
}
