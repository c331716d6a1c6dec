//! Paints tiles from functions and packs them into texture pages.

use glam::{Vec2, Vec3, Vec4, vec2};

/// The side of a page, in texels.
pub const PAGE: usize = 256;
/// Stands for the page whose tile has a bump map. It comes after all the others.
pub const BUMP_PAGE: usize = usize::MAX;
/// Tiles are placed on a grid of this many texels.
const GRID: usize = 16;

/// Red, green, blue and alpha, row by row.
pub type Page = Vec<[u8; 4]>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Blend {
    Opaque = 0,
    AlphaTest = 1,
    Additive = 2,
}

/// A tile on a page, and how to draw it.
#[derive(Clone, Copy)]
pub struct Material {
    pub page: usize,
    pub corner: Vec2,
    pub size: Vec2,
    pub blend: Blend,
    pub two_sided: bool,
    /// The strength of its highlight on a mesh, in 32nds.
    pub shine: u16,
    /// In a room, it rises and falls.
    pub bobs: bool,
}

impl Material {
    fn new(page: usize, corner: [usize; 2], size: [usize; 2], blend: Blend) -> Self {
        let [corner, size] = [corner, size].map(|[x, y]| vec2(x as f32, y as f32));
        Self { page, corner, size, blend, two_sided: false, shine: 0, bobs: false }
    }

    pub fn two_sided(self) -> Self {
        Self { two_sided: true, ..self }
    }

    pub fn shiny(self, shine: u16) -> Self {
        Self { shine, ..self }
    }

    pub fn water(self) -> Self {
        Self { bobs: true, ..self.additive() }
    }

    /// Light that adds to whatever is behind it.
    pub fn additive(self) -> Self {
        Self { blend: Blend::Additive, ..self.two_sided() }
    }
}

/// A colour from `0xRRGGBB`.
pub fn rgb(hex: u32) -> Vec3 {
    let [_, channels @ ..] = hex.to_be_bytes();
    Vec3::from(channels.map(f32::from)) / 255.0
}

/// `colour` where `covered`, and a hole elsewhere.
pub fn solid(colour: Vec3, covered: bool) -> Vec4 {
    colour.extend(f32::from(covered))
}

#[derive(Default)]
pub struct Atlas {
    pub pages: Vec<Page>,
    /// A page with one tile, and a page with its bump map.
    pub bump_pages: [Page; 2],
    taken: std::collections::HashSet<[usize; 3]>,
}

impl Atlas {
    /// Adds an opaque tile. `painter` is given points of the unit square.
    pub fn paint(&mut self, size: [usize; 2], painter: impl Fn(Vec2) -> Vec3) -> Material {
        Material { blend: Blend::Opaque, ..self.cut_out(size, |point| painter(point).extend(1.0)) }
    }

    /// Adds a tile with holes in it.
    pub fn cut_out(&mut self, size: [usize; 2], painter: impl Fn(Vec2) -> Vec4) -> Material {
        let [page, left, top] = self.reserve(size);
        self.pages.resize(self.pages.len().max(page + 1), blank_page());
        let corner = [left, top];
        draw(&mut self.pages[page], corner, size, painter);
        Material::new(page, corner, size, Blend::AlphaTest)
    }

    /// Paints the one tile that has a bump map. The game multiplies it by twice the map.
    pub fn emboss(
        &mut self,
        size: [usize; 2],
        colour: impl Fn(Vec2) -> Vec3,
        map: impl Fn(Vec2) -> f32,
    ) -> Material {
        self.bump_pages = [blank_page(), blank_page()];
        draw(&mut self.bump_pages[0], [0; 2], size, |p| colour(p).extend(1.0));
        draw(&mut self.bump_pages[1], [0; 2], size, |p| Vec3::splat(map(p)).extend(1.0));
        Material::new(BUMP_PAGE, [0; 2], size, Blend::Opaque)
    }

    /// Takes four samples of each texel, so that painters can draw hard edges.
    pub fn texels([width, height]: [usize; 2], painter: impl Fn(Vec2) -> Vec4) -> Page {
        const SAMPLES: [[f32; 2]; 4] = [[0.4, 0.1], [0.9, 0.4], [0.6, 0.9], [0.1, 0.6]];
        let texel = |index: usize| {
            let corner = vec2((index % width) as f32, (index / width) as f32);
            let point = |sample| (corner + Vec2::from(sample)) / vec2(width as f32, height as f32);
            let mean = SAMPLES.map(|sample| painter(point(sample))).iter().sum::<Vec4>() / 4.0;
            // Six bits a channel look the same as eight, and deflate far better.
            mean.to_array().map(|channel| ((channel * 63.0).round() * 255.0 / 63.0) as u8)
        };
        (0..width * height).map(texel).collect()
    }

    /// The page, left and top of the first free place.
    fn reserve(&mut self, size: [usize; 2]) -> [usize; 3] {
        let side = PAGE / GRID;
        let [across, down] = size.map(|texels| texels.div_ceil(GRID));
        let cells = |[page, x, y]: [usize; 3]| {
            (0..across * down).map(move |cell| [page, x + cell % across, y + cell / across])
        };
        let [page, x, y] = (0..)
            .map(|index| [index / side / side, index % side, index / side % side])
            .filter(|&[_, x, y]| x + across <= side && y + down <= side)
            .find(|&corner| cells(corner).all(|cell| !self.taken.contains(&cell)))
            .expect("a tile fits on an empty page");
        self.taken.extend(cells([page, x, y]));
        [page, x * GRID, y * GRID]
    }
}

fn blank_page() -> Page {
    vec![[0; 4]; PAGE * PAGE]
}

fn draw(
    page: &mut Page,
    [left, top]: [usize; 2],
    size: [usize; 2],
    painter: impl Fn(Vec2) -> Vec4,
) {
    for (index, texel) in Atlas::texels(size, painter).into_iter().enumerate() {
        page[(top + index / size[0]) * PAGE + left + index % size[0]] = texel;
    }
}
