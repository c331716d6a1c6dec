//! Paints tiles from functions and packs them into texture pages.

use glam::{Vec2, Vec3, Vec4, vec2};

/// The side of a page, in texels.
pub const PAGE: usize = 256;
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
}

impl Material {
    pub fn two_sided(self) -> Self {
        Self { two_sided: true, ..self }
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
        self.pages.resize(self.pages.len().max(page + 1), vec![[0; 4]; PAGE * PAGE]);
        for (index, texel) in Self::texels(size, painter).into_iter().enumerate() {
            self.pages[page][(top + index / size[0]) * PAGE + left + index % size[0]] = texel;
        }
        let (corner, size) = (vec2(left as f32, top as f32), vec2(size[0] as f32, size[1] as f32));
        Material { page, corner, size, blend: Blend::AlphaTest, two_sided: false }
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
