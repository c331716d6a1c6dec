//! How pixels are grouped into vectors, and the shuffles that move them in and out.

use fearless_simd::{SimdFrom, f32x16, mask32x16, prelude::*, u32x16};

/// The height of a band, and of each block in it.
pub const ROWS: usize = 8;
/// The width of a block.
pub const COLUMNS: usize = 2;
/// The pixels in a block.
pub const LANES: usize = ROWS * COLUMNS;
/// The blocks in a stretch of a band. A set of them is the bits of a `u32`.
pub const STRETCH: usize = u32::BITS as usize;
/// The width of a stretch in pixels.
pub const WIDTH: usize = STRETCH * COLUMNS;

/// Where a stretch starts in the picture.
#[derive(Clone, Copy, Default)]
pub struct Corner {
    pub left: usize,
    pub top: usize,
}

/// The column at which each block of a stretch starts.
pub const STARTS: [f32; STRETCH] = {
    let (mut starts, mut block) = ([0.0; STRETCH], 0);
    while block < STRETCH {
        starts[block] = (block * COLUMNS) as f32;
        block += 1;
    }
    starts
};

/// One value for each pixel of a block: its first column from the top, then its second.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Block<T>(pub [T; LANES]);

impl<T: Copy> Block<T> {
    #[inline(always)]
    pub fn load<S: Simd, V: SimdFrom<[T; LANES], S>>(&self, simd: S) -> V {
        V::simd_from(simd, self.0)
    }
}

/// The colours of a stretch, as `0xAARRGGBB`.
pub type Colours = [Block<u32>; STRETCH];

/// The column and the row of each lane within its block.
#[inline(always)]
pub fn places<S: Simd>(simd: S) -> [f32x16<S>; 2] {
    const COLUMN: [f32; LANES] = [0., 0., 0., 0., 0., 0., 0., 0., 1., 1., 1., 1., 1., 1., 1., 1.];
    const ROW: [f32; LANES] = [0., 1., 2., 3., 4., 5., 6., 7., 0., 1., 2., 3., 4., 5., 6., 7.];
    [f32x16::simd_from(simd, COLUMN), f32x16::simd_from(simd, ROW)]
}

/// The lanes whose bits are set.
#[inline(always)]
pub fn lanes<S: Simd>(simd: S, bits: u16) -> mask32x16<S> {
    mask32x16::from_bitmask(simd, bits.into())
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
pub fn ones(mut word: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

/// Turns eight blocks into eight rows.
#[inline(always)]
pub fn transpose<S: Simd>(simd: S, blocks: &[Block<u32>; ROWS]) -> [u32x16<S>; ROWS] {
    let mut vectors = [u32x16::splat(simd, 0); ROWS];
    for (vector, block) in vectors.iter_mut().zip(blocks) {
        *vector = block.load(simd);
    }
    deal(deal(deal(vectors)))
}

/// All the even lanes, and then all the odd ones.
#[inline(always)]
fn deal<S: Simd>([a, b, c, d, e, f, g, h]: [u32x16<S>; ROWS]) -> [u32x16<S>; ROWS] {
    let (ab, cd, ef, gh) =
        (a.deinterleave(b), c.deinterleave(d), e.deinterleave(f), g.deinterleave(h));
    [ab.0, cd.0, ef.0, gh.0, ab.1, cd.1, ef.1, gh.1]
}
