//! Coverage and depth, sample by sample, in the blocks that need it.

use fearless_simd::{f32x8, f32x16, mask32x16, prelude::*, u32x16};

use super::colour::Wide;
use super::lanes::{Block, Corner, STARTS, places};
use super::patterns;
use super::piece::Piece;
use super::survey::{LEVEL_WITH, nearer};

/// The `N` samples of each pixel in a mixed block.
#[derive(Clone, Copy)]
pub struct Samples<const N: usize> {
    /// One over the distance of what hides each.
    nearness: [Block<f32>; N],
    pub colours: [Block<u32>; N],
    /// The lanes in which the piece that was last tested is not hidden.
    pub seen: [u16; N],
}

impl<const N: usize> Default for Samples<N> {
    fn default() -> Self {
        Self { nearness: [Block::default(); N], colours: [Block::default(); N], seen: [0; N] }
    }
}

impl<const N: usize> Samples<N> {
    #[inline(always)]
    pub fn clear(&mut self, background: u32) {
        for sample in 0..N {
            (self.nearness[sample], self.colours[sample]) =
                (Block::default(), Block([background; _]));
        }
    }

    /// The colour of each pixel.
    #[inline(always)]
    pub fn resolve<S: Simd>(&self, simd: S) -> u32x16<S> {
        if N == 1 {
            return self.colours[0].load(simd);
        }
        let mut sum = Wide::splat(simd, 0);
        for colours in &self.colours {
            sum = sum.plus(Wide::unpack(colours.load(simd)));
        }
        sum.mean(N)
    }
}

/// A piece's way across one stretch.
pub struct Sweep<S: Simd, const N: usize> {
    /// For each sample, the starts of the blocks in which a lane is covered: the least, and one
    /// more than the most.
    spans: [[f32x16<S>; 2]; N],
    /// For each sample, in the first block.
    nearness: [f32x16<S>; N],
    per_column: f32,
}

impl<S: Simd, const N: usize> Sweep<S, N> {
    #[inline(always)]
    pub fn new(simd: S, piece: &Piece<N>, corner: Corner) -> Self {
        let ([columns, rows], origin) = (places(simd), piece.shape.origin(corner));
        let first = columns + corner.left as i32 as f32;
        let plane = piece.shape.gradients.nearness;
        let centres = plane.across([columns + origin.x, rows + origin.y]);
        let (mut spans, mut nearness) = ([[first; 2]; N], [centres; N]);
        for (sample, &place) in patterns::samples::<N>().iter().enumerate() {
            let left = f32x8::simd_from(simd, piece.spans[sample][0]);
            let right = f32x8::simd_from(simd, piece.spans[sample][1]);
            spans[sample] = [left.combine(left) - first, right.combine(right) - first];
            nearness[sample] += plane.slope().dot(place);
        }
        Self { spans, nearness, per_column: plane.slope().x }
    }

    /// Hides what the piece is in front of.
    #[inline(always)]
    pub fn settle(&self, block: usize, samples: &mut Samples<N>) {
        for sample in 0..N {
            self.hide(block, sample, self.covered(block, sample), samples);
        }
    }

    /// The same for some lanes of one sample.
    #[inline(always)]
    pub fn hide(&self, block: usize, sample: usize, lanes: mask32x16<S>, samples: &mut Samples<N>) {
        let (known, offered) = (&mut samples.nearness[sample], self.nearness(block, sample));
        *known = Block(*nearer(known.load(offered.simd), offered, lanes));
    }

    /// Notes where the piece is seen, and says whether that is anywhere.
    #[inline(always)]
    pub fn test(&self, block: usize, samples: &mut Samples<N>) -> bool {
        let mut any = 0;
        for sample in 0..N {
            let nearness = self.nearness(block, sample);
            let nearest: f32x16<S> = samples.nearness[sample].load(nearness.simd);
            let lanes = self.covered(block, sample) & (nearness * LEVEL_WITH).simd_ge(nearest);
            samples.seen[sample] = lanes.to_bitmask() as u16;
            any |= samples.seen[sample];
        }
        any != 0
    }

    #[inline(always)]
    fn covered(&self, block: usize, sample: usize) -> mask32x16<S> {
        let [left, right] = self.spans[sample];
        left.simd_le(STARTS[block]) & right.simd_gt(STARTS[block])
    }

    #[inline(always)]
    fn nearness(&self, block: usize, sample: usize) -> f32x16<S> {
        self.nearness[sample] + self.per_column * STARTS[block]
    }
}
