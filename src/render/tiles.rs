//! The level's textures as the rasterizer wants them, and their animation.

use glam::{UVec3, Vec2};

use crate::level::{Level, Page, Texture};
use crate::raster::{Rect, TextureId, Textures};
use crate::stage::{Kind, Set};

/// More than the games have for their effects.
const MOST_SPRITES: usize = 64;

/// A texture cut out of its page, so that filtering stops at its edges.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    pub id: TextureId,
    pub corners: [Vec2; 4],
    /// Its alpha is a bump map.
    pub is_embossed: bool,
}

impl Tile {
    pub const WHITE: Self =
        Self { id: TextureId::WHITE, corners: [Vec2::ZERO; 4], is_embossed: false };
}

#[derive(Default)]
pub struct Tiles {
    pub textures: Textures,
    /// By the level's texture index, before any animation.
    still: Vec<Tile>,
    /// The same, at the time last given to `animate`.
    current: Vec<Tile>,
    /// Textures that take one another's place.
    cycles: Vec<Vec<usize>>,
    flows: Vec<Flow>,
    sprites: Vec<Option<Tile>>,
    pub clouds: Option<TextureId>,
}

/// A texture that is two copies of an image, of which a face shows one's worth.
struct Flow {
    texture: usize,
    texels_per_frame: f64,
}

impl Tiles {
    pub fn new(set: Option<&Set>) -> Self {
        let mut tiles = Self::default();
        let Some(set) = set else { return tiles };
        let (level, textures) = (set.level(), &mut tiles.textures);
        let pages = add_pages(textures, level);
        let mut tile = |texture: &Texture| cut(textures, texture, pages[texture.page]);
        tiles.still = level.textures.iter().map(&mut tile).collect();
        tiles.sprites =
            (0..MOST_SPRITES).map(|number| Some(tile(&level.effect_sprite(number)?))).collect();
        tiles.current = tiles.still.clone();
        tiles.clouds = level.sky.as_ref().map(|page| add_page(&mut tiles.textures, page, None));
        tiles.find_animations(set);
        tiles
    }

    pub fn get(&self, texture: usize) -> &Tile {
        &self.current[texture]
    }

    /// One of the level's sprites for effects.
    pub fn sprite(&self, number: usize) -> Option<&Tile> {
        self.sprites.get(number)?.as_ref()
    }

    pub fn animate(&mut self, time: f64) {
        const STEPS_PER_FRAME: f64 = 0.4;
        let step = (time * STEPS_PER_FRAME) as usize;
        for cycle in &self.cycles {
            for (place, &texture) in cycle.iter().enumerate() {
                self.current[texture] = self.still[cycle[(place + step) % cycle.len()]];
            }
        }
        for &Flow { texture, texels_per_frame } in &self.flows {
            let corners = self.still[texture].corners;
            let half = corners.iter().fold(2.0, |height, corner| corner.y.ceil().max(height)) / 2.0;
            let offset = (-time * texels_per_frame).rem_euclid(half.into()) as f32;
            self.current[texture].corners =
                corners.map(|corner| corner.with_y(corner.y / 2.0 + offset));
        }
    }

    fn find_animations(&mut self, set: &Set) {
        /// For a level that no script describes.
        const USUAL_FLOW: i8 = 8;
        const WATERFALL_FLOW: f64 = 7.0;
        let level = set.level();
        let flow = set.settings().map_or(Some(USUAL_FLOW), |settings| settings.uv_rotate);
        for cycle in &level.texture_cycles {
            match flow.filter(|&speed| cycle.scrolls && speed != 0) {
                Some(speed) => self.flows.extend(
                    cycle
                        .textures
                        .iter()
                        .map(|&texture| Flow { texture, texels_per_frame: speed.into() }),
                ),
                None => self.cycles.push(cycle.textures.clone()),
            }
        }
        let waterfalls = level
            .models
            .iter()
            .filter(|&(&slot, _)| Kind::of(level.game(), slot) == Kind::Waterfall);
        let faces =
            waterfalls.filter_map(|(_, model)| level.meshes[model.bones[0].mesh].faces.first());
        self.flows.extend(
            faces.map(|face| Flow { texture: face.texture, texels_per_frame: WATERFALL_FLOW }),
        );
    }
}

/// Each page, and whether it has a bump map.
fn add_pages(textures: &mut Textures, level: &Level) -> Vec<(TextureId, bool)> {
    let pages = level.pages.iter().enumerate().map(|(number, page)| {
        let bumps = level.page_counts.bump_map(number).and_then(|map| level.pages.get(map));
        (add_page(textures, page, bumps), bumps.is_some())
    });
    pages.collect()
}

fn add_page(textures: &mut Textures, page: &Page, bumps: Option<&Page>) -> TextureId {
    const SIDE: u32 = Page::SIDE as u32;
    textures.add(SIDE, SIDE, |x, y| {
        let place = (y * SIDE + x) as usize;
        bumps.map_or(page.0[place], |bumps| embossed(page.0[place], bumps.0[place]))
    })
}

/// The rasterizer's bump map is an alpha, so the map's hue goes into the texel.
fn embossed(texel: u32, bump: u32) -> u32 {
    let rgb = |texel: u32| UVec3::new(texel >> 16, texel >> 8, texel) & 0xFF;
    let product = rgb(texel) * rgb(bump);
    let alpha = (rgb(bump).element_sum() / 3).max(product.max_element().div_ceil(255)).max(1);
    let colour = (product + alpha / 2) / alpha;
    alpha << 24 | colour.x << 16 | colour.y << 8 | colour.z
}

fn cut(textures: &mut Textures, texture: &Texture, (page, is_embossed): (TextureId, bool)) -> Tile {
    let [min, max] = texture.extent();
    let min = min.clamp(Vec2::ZERO, Vec2::splat(Page::SIDE as f32 - 1.0));
    let max = max.max(min + 1.0);
    let part =
        Rect { left: min.x as i32, top: min.y as i32, right: max.x as i32, bottom: max.y as i32 };
    Tile {
        id: textures.crop(page, part),
        corners: texture.corners.map(|corner| corner - min),
        is_embossed,
    }
}
