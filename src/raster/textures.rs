//! The images that triangles are painted with.

use super::{Rect, TextureId};

/// A set of images. Each is clamped at its own edges, so none bleeds into another.
#[derive(Clone, Debug)]
pub struct Textures {
    /// Rows of texels, followed by a spare row and one spare texel: filtering at the last row or
    /// column reads the next one, and gives it no weight.
    sheets: Vec<Vec<u32>>,
    regions: Vec<Region>,
}

/// The part of a sheet that is one texture. Never empty.
#[derive(Clone, Copy, Debug)]
struct Region {
    sheet: usize,
    start: usize,
    stride: u32,
    width: u32,
    height: u32,
}

/// One texture, borrowed from its set.
#[derive(Clone, Copy, Debug)]
pub struct Texture<'a> {
    /// From the top left texel on, with rows `stride` apart.
    pub(super) texels: &'a [u32],
    pub(super) stride: u32,
    width: u32,
    height: u32,
}

impl Textures {
    /// A set that holds only [`TextureId::WHITE`].
    pub fn new() -> Self {
        let mut textures = Self { sheets: Vec::new(), regions: Vec::new() };
        textures.add(1, 1, |_, _| u32::MAX);
        textures
    }

    /// Adds an image whose texel at `(x, y)` is `0xAARRGGBB`. An empty image is white.
    pub fn add(
        &mut self,
        width: u32,
        height: u32,
        mut texel: impl FnMut(u32, u32) -> u32,
    ) -> TextureId {
        if width == 0 || height == 0 {
            return TextureId::WHITE;
        }
        let padded = width as usize * (height as usize + 1) + 1;
        let mut sheet = Vec::with_capacity(padded);
        for y in 0..height {
            sheet.extend((0..width).map(|x| texel(x, y)));
        }
        sheet.resize(padded, 0);
        self.sheets.push(sheet);
        self.push(Region { sheet: self.sheets.len() - 1, start: 0, stride: width, width, height })
    }

    /// Makes a texture of part of another, without copying it. What `part` has outside `whole`
    /// is left off, and if nothing remains the texture is white.
    pub fn crop(&mut self, whole: TextureId, part: Rect) -> TextureId {
        let whole = self.region(whole);
        let (right, bottom) = (whole.width as i32, whole.height as i32);
        let part = part.intersection(Rect { left: 0, top: 0, right, bottom });
        if part.is_empty() {
            return TextureId::WHITE;
        }
        self.push(Region {
            start: whole.start + part.top as usize * whole.stride as usize + part.left as usize,
            width: part.right.abs_diff(part.left),
            height: part.bottom.abs_diff(part.top),
            ..whole
        })
    }

    /// The texture with this id; white if the set has none.
    #[inline]
    pub fn get(&self, id: TextureId) -> Texture<'_> {
        let Region { sheet, start, stride, width, height } = self.region(id);
        Texture { texels: &self.sheets[sheet][start..], stride, width, height }
    }

    #[inline]
    fn region(&self, id: TextureId) -> Region {
        *self.regions.get(id.0 as usize).unwrap_or(&self.regions[0])
    }

    fn push(&mut self, region: Region) -> TextureId {
        self.regions.push(region);
        TextureId(self.regions.len() as u32 - 1)
    }
}

impl Default for Textures {
    fn default() -> Self {
        Self::new()
    }
}

impl Texture<'_> {
    /// The width in texels, at least 1.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in texels, at least 1.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The `0xAARRGGBB` at a place, which is clamped to the edges.
    pub fn texel(&self, x: u32, y: u32) -> u32 {
        let (x, y) = (x.min(self.width - 1), y.min(self.height - 1));
        self.texels[y as usize * self.stride as usize + x as usize]
    }
}
