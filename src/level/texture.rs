//! Pages of texels, and the pieces of them that faces show.

use glam::Vec2;

/// A square image that holds many textures, as `0xAARRGGBB`, row by row from the top. A
/// transparent texel is 0.
#[derive(Clone, Debug)]
pub struct Page(pub Vec<u32>);

impl Page {
    pub const SIDE: usize = 256;
}

/// A triangle or quad on a page.
#[derive(Clone, Copy, Debug)]
pub struct Texture {
    pub page: usize,
    /// In texels from the page's top left corner, so a whole page runs from 0 to 256. A
    /// triangle's fourth corner repeats its third.
    pub corners: [Vec2; 4],
}

impl Texture {
    /// The top left and bottom right of the whole texels that it touches.
    pub fn extent(&self) -> [Vec2; 2] {
        let [a, b, c, d] = self.corners;
        [a.min(b).min(c).min(d).floor(), a.max(b).max(c).max(d).ceil()]
    }
}
