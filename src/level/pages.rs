//! Texture pages from inflated chunks.

use super::texture::Page;

/// How many pages there are of each kind. They come in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PageCounts {
    pub room: usize,
    pub object: usize,
    /// The first half hold textures, and the second half their bump maps.
    pub bump: usize,
}

impl PageCounts {
    /// The page that holds the bump maps of the textures on `page`, if they have any.
    pub fn bump_map(&self, page: usize) -> Option<usize> {
        let (first, pairs) = (self.room + self.object, self.bump / 2);
        (first..first + pairs).contains(&page).then(|| page + pairs)
    }

    pub(super) fn total(&self) -> usize {
        self.room + self.object + self.bump
    }

    /// Without the bump pages, if the header counts more pages than there are.
    pub(super) fn within(self, pages: usize) -> Self {
        if self.total() <= pages { self } else { Self { bump: 0, ..self } }
    }
}

impl Page {
    pub(super) const BYTES: usize = Self::SIDE * Self::SIDE * 4;

    pub(super) fn blank() -> Self {
        Self(vec![0; Self::SIDE * Self::SIDE])
    }

    fn from_bgra(bytes: &[u8]) -> Self {
        Self(bytes.as_chunks().0.iter().copied().map(u32::from_le_bytes).map(clean).collect())
    }

    fn from_argb1555(bytes: &[u8]) -> Self {
        Self(
            bytes
                .as_chunks()
                .0
                .iter()
                .copied()
                .map(u16::from_le_bytes)
                .map(widen)
                .map(clean)
                .collect(),
        )
    }
}

/// `None` if the chunk is all zero, as some editors leave it.
pub fn from_32_bit(chunk: &[u8]) -> Option<Vec<Page>> {
    let is_filled = chunk.iter().any(|&byte| byte != 0);
    is_filled.then(|| chunk.chunks_exact(Page::BYTES).map(Page::from_bgra).collect())
}

pub fn from_16_bit(chunk: &[u8]) -> Vec<Page> {
    chunk.chunks_exact(Page::BYTES / 2).map(Page::from_argb1555).collect()
}

/// The sky comes last, after the font and, in TR5, a page of reflections.
pub fn sky(font_and_sky: &[u8]) -> Option<Page> {
    font_and_sky.chunks_exact(Page::BYTES).skip(1).last().map(Page::from_bgra)
}

/// What is transparent may be stored as magenta, which filtering and adding would show.
fn clean(texel: u32) -> u32 {
    if texel >> 24 == 0 { 0 } else { texel }
}

fn widen(texel: u16) -> u32 {
    let channel = |shift: u16| {
        let five_bits = (texel >> shift & 31) as u8;
        five_bits << 3 | five_bits >> 2
    };
    let alpha = if texel & 0x8000 == 0 { 0 } else { 255 };
    u32::from_be_bytes([alpha, channel(10), channel(5), channel(0)])
}
