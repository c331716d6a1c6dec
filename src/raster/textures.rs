//! The images that triangles are painted with.

use super::filter::{SIDE, Sheet, pair, upper};
use super::picture::Rect;
use super::triangle::TextureId;

/// A set of images. Each is clamped at its own edges, so none bleeds into another.
#[derive(Clone, Debug)]
pub struct Textures {
    sheets: Vec<Box<Sheet>>,
    /// For each texture, a sheet and a part of it, which is never empty.
    regions: Vec<(usize, Rect)>,
}

/// One texture, borrowed from its set.
#[derive(Clone, Copy, Debug)]
pub struct Texture<'a> {
    sheet: &'a Sheet,
    part: Rect,
}

impl Textures {
    /// A set that holds only [`TextureId::WHITE`].
    pub fn new() -> Self {
        let mut textures = Self { sheets: Vec::new(), regions: Vec::new() };
        textures.add(1, 1, |_, _| u32::MAX);
        textures
    }

    /// Adds an image whose texel at `(x, y)` is `0xAARRGGBB`. What it has past 256 texels across
    /// or down is left off, and an empty image is white.
    pub fn add(&mut self, width: u32, height: u32, texel: impl Fn(u32, u32) -> u32) -> TextureId {
        let [width, height] = [width, height].map(|size| size.min(SIDE as u32));
        let blank = vec![[0; 4]; SIDE * SIDE + 1];
        let mut sheet: Box<Sheet> = blank.try_into().expect("it has a sheet's length");
        let mut below = [0; SIDE];
        for (y, row) in (0..height).zip(sheet.chunks_mut(SIDE)).rev() {
            for (x, (place, below)) in (0..width).zip(row.iter_mut().zip(&mut below)) {
                let texel = texel(x, y);
                (*place, *below) = (pair(texel, *below), texel);
            }
        }
        self.sheets.push(sheet);
        let part = Rect { left: 0, top: 0, right: width as i32, bottom: height as i32 };
        self.push(self.sheets.len() - 1, part)
    }

    /// Makes a texture of part of another, without copying it. What `part` has outside `whole`
    /// is left off, and if nothing remains the texture is white.
    pub fn crop(&mut self, whole: TextureId, part: Rect) -> TextureId {
        let (sheet, whole) = self.region(whole);
        let part = Rect {
            left: whole.left.saturating_add(part.left),
            top: whole.top.saturating_add(part.top),
            right: whole.left.saturating_add(part.right),
            bottom: whole.top.saturating_add(part.bottom),
        };
        self.push(sheet, part.intersection(whole))
    }

    /// The texture with this id; white if the set has none.
    #[inline]
    pub fn get(&self, id: TextureId) -> Texture<'_> {
        let (sheet, part) = self.region(id);
        Texture { sheet: &self.sheets[sheet], part }
    }

    #[inline]
    pub(super) fn sheet(&self, number: usize) -> &Sheet {
        &self.sheets[number]
    }

    /// The number of a texture's sheet, and its part of it.
    #[inline]
    pub(super) fn region(&self, id: TextureId) -> (usize, Rect) {
        *self.regions.get(id.0 as usize).unwrap_or(&self.regions[0])
    }

    fn push(&mut self, sheet: usize, part: Rect) -> TextureId {
        if part.is_empty() {
            return TextureId::WHITE;
        }
        self.regions.push((sheet, part));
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
        self.part.right.abs_diff(self.part.left)
    }

    /// The height in texels, at least 1.
    pub fn height(&self) -> u32 {
        self.part.bottom.abs_diff(self.part.top)
    }

    /// The `0xAARRGGBB` at a place, which is clamped to the edges.
    pub fn texel(&self, x: u32, y: u32) -> u32 {
        let x = self.part.left as usize + x.min(self.width() - 1) as usize;
        let y = self.part.top as usize + y.min(self.height() - 1) as usize;
        upper(self.sheet[y * SIDE + x])
    }
}
