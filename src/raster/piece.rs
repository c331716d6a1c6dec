//! The part of a shape that lies in one band.

use std::ops::Range;

use fearless_simd::{f32x8, prelude::*};

use super::lanes::{COLUMNS, Corner, ROWS, STRETCH};
use super::patterns;
use super::shape::Shape;

/// `N` is the number of samples in a pixel.
pub struct Piece<'a, const N: usize> {
    pub shape: &'a Shape,
    /// For each sample and each row, the first covered column and the one after the last.
    pub spans: [[[f32; ROWS]; 2]; N],
    /// The blocks from the first with a covered sample to the last.
    pub touched: Blocks,
    /// The blocks in which every sample is covered.
    pub filled: Blocks,
}

impl<'a, const N: usize> Piece<'a, N> {
    /// `None` if it covers no sample of the band that starts at row `top`.
    #[inline(always)]
    pub fn cut<S: Simd>(simd: S, shape: &'a Shape, top: usize) -> Option<Self> {
        let (least, most) = (f32x8::splat(simd, 0.0), f32x8::splat(simd, f32::MAX));
        let (mut outer, mut inner) = ([most, least], [least, most]);
        let mut spans = [[[0.0; ROWS]; 2]; N];
        for (span, &sample) in spans.iter_mut().zip(patterns::samples::<N>()) {
            let [left, right] = shape.outline.spans(simd, top, sample);
            let covered = left.simd_lt(right);
            outer[0] = outer[0].min(covered.select(left, most));
            outer[1] = outer[1].max(covered.select(right, least));
            inner = [inner[0].max(left), inner[1].min(right)];
            *span = [*left, *right];
        }
        let (start, end) = (outer[0].reduce_min() as u32, outer[1].reduce_max() as u32);
        let (from, to) = (inner[0].reduce_max() as u32, inner[1].reduce_min() as u32);
        let width = COLUMNS as u32;
        let touched = Blocks(start / width..end.div_ceil(width));
        let filled = Blocks(from.div_ceil(width)..to / width);
        (start < end).then_some(Self { shape, spans, touched, filled })
    }

    /// The stretches that it touches.
    #[inline(always)]
    pub fn stretches(&self) -> Range<usize> {
        let Range { start, end } = self.touched.0;
        start as usize / STRETCH..(end as usize).div_ceil(STRETCH)
    }
}

/// Neighbouring blocks of a band.
pub struct Blocks(Range<u32>);

impl Blocks {
    /// Those in one stretch.
    #[inline(always)]
    pub fn within(&self, corner: Corner) -> u32 {
        let before = |block: u32| {
            let count = (block as usize).saturating_sub(corner.left / COLUMNS).min(STRETCH);
            ((1_u64 << count) - 1) as u32
        };
        before(self.0.end) & !before(self.0.start)
    }
}
