//! Bilinear filtering, and the layout of texels that makes it quick.

use fearless_simd::{i16x8, i16x32, prelude::*, u16x32, u32x16};

use super::colour::{pick, spread};
use super::lanes::Block;
use super::native::{scale, weigh_bytes, zip_high, zip_low};

/// The most texels across or down a texture.
pub const SIDE: usize = 256;

/// Blue, red, green and alpha: in each the low byte is a texel's, and the high byte that of the
/// texel below. So one load of two of these fetches all four texels around a place.
pub type Pair = [i16; 4];

/// Rows of [`SIDE`] pairs. Any `u16` is an index that needs no check, even with the pair after it.
/// Filtering at a texture's last row or column reads beyond it, and gives that no weight.
pub type Sheet = [Pair; SIDE * SIDE + 1];

/// From two texels, each `0xAARRGGBB`.
#[inline]
pub fn pair(texel: u32, below: u32) -> Pair {
    const EVEN: u32 = 0x00FF_00FF;
    bytemuck::cast([texel & EVEN | (below & EVEN) << 8, texel >> 8 & EVEN | below & !EVEN])
}

/// The upper texel of a pair.
pub fn upper(pair: Pair) -> u32 {
    let [blue, red, green, alpha] = pair.map(|channel| channel as u8);
    u32::from_be_bytes([alpha, red, green, blue])
}

/// Where the pixels of a block are on a sheet.
#[derive(Clone, Copy, Default)]
pub struct Places {
    uv: Block<u32>,
    /// In the low half, the top left of the four texels around each place.
    indices: Block<u32>,
}

impl Places {
    /// `uv` is in 256ths of a texel: across in the low half of a lane, and down in the high.
    #[inline(always)]
    pub fn new<S: Simd>(uv: u32x16<S>) -> Self {
        Self { uv: Block(*uv), indices: Block(*pick::<S, 1, 3>(uv)) }
    }

    /// Red with blue, and alpha with green, in 128ths of a level.
    #[inline(always)]
    pub fn filter<S: Simd>(&self, simd: S, sheet: &Sheet) -> [i16x32<S>; 2] {
        let (a, b) = (self.squares(simd, sheet, 0), self.squares(simd, sheet, 1));
        let (c, d) = (self.squares(simd, sheet, 2), self.squares(simd, sheet, 3));
        let (left, right) = ([zip_low(a, c), zip_low(b, d)], [zip_high(a, c), zip_high(b, d)]);

        // Rows are weighed by `down − 128` and `−down`, since a signed byte has no room for 128.
        let uv = self.uv.load(simd);
        let down: i16x32<S> = (spread::<S, 2>(uv) >> 1).bitcast();
        let rows = down * -255 + 128;
        let across: u16x32<S> = pick::<S, 0, 0>(uv).bitcast();
        let across = ((across & 0xFF00) >> 1).bitcast();
        [
            between(zip_low(left[0], left[1]), zip_low(right[0], right[1]), rows, across),
            between(zip_high(left[0], left[1]), zip_high(right[0], right[1]), rows, across),
        ]
    }

    /// The texels around every fourth pixel from `first`.
    #[inline(always)]
    fn squares<S: Simd>(&self, simd: S, sheet: &Sheet, first: usize) -> i16x32<S> {
        let low = self.square(simd, sheet, first).combine(self.square(simd, sheet, first + 4));
        low.combine(self.square(simd, sheet, first + 8).combine(self.square(
            simd,
            sheet,
            first + 12,
        )))
    }

    #[inline(always)]
    fn square<S: Simd>(&self, simd: S, sheet: &Sheet, lane: usize) -> i16x8<S> {
        let index = usize::from(self.indices.0[lane] as u16);
        i16x8::from_slice(simd, sheet[index..index + 2].as_flattened())
    }
}

#[inline(always)]
fn between<S: Simd>(
    left: i16x32<S>,
    right: i16x32<S>,
    rows: i16x32<S>,
    across: i16x32<S>,
) -> i16x32<S> {
    let (minus_left, minus_right) = (weigh_bytes(left, rows), weigh_bytes(right, rows));
    scale(minus_left - minus_right, across) - minus_left
}
