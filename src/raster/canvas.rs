//! The pixels of one stretch, and how each blend changes them.

use fearless_simd::{mask32x16, prelude::*, u32x16};
use glam::Vec2;

use super::colour::{add, alpha, emboss, multiply};
use super::lanes::{Block, Colours, Corner, ROWS, STARTS, STRETCH, lanes, ones};
use super::patterns::{self, CENTRE};
use super::piece::Piece;
use super::samples::{Samples, Sweep};
use super::shader::{Shader, Surface};
use super::textures::Textures;
use super::triangle::Blend;

/// The least alpha that hides.
const SOLID: i32 = 128;
/// A block whose alphas are all this far to one side of that is well away from any edge.
const MARGIN: i32 = 96;

/// `N` is the number of samples in a pixel.
#[derive(Default)]
pub struct Canvas<const N: usize> {
    /// Those of a mixed block mean nothing until it is resolved.
    pub colours: Colours,
    corner: Corner,
    mixed: u32,
    /// Those of a plain block mean nothing.
    samples: [Samples<N>; STRETCH],
    shader: Shader,
    /// The colours of the piece being painted, if it may not simply replace what is there.
    wet: Colours,
}

impl<const N: usize> Canvas<N> {
    /// Starts on a stretch. Plain blocks that are `claimed` will be painted over, and are left.
    #[inline(always)]
    pub fn clear(&mut self, corner: Corner, mixed: u32, claimed: u32, background: u32) {
        (self.corner, self.mixed) = (corner, mixed);
        for block in ones(!(claimed | mixed)) {
            self.colours[block] = Block([background; _]);
        }
        for block in ones(mixed) {
            self.samples[block].clear(background);
        }
    }

    /// Notes the depth of an opaque piece, so that nothing behind it will be shaded.
    #[inline(always)]
    pub fn settle<S: Simd>(&mut self, simd: S, piece: &Piece<N>, blocks: u32) {
        if piece.shape.blend.is_opaque() && blocks & self.mixed != 0 {
            let sweep = Sweep::new(simd, piece, self.corner);
            for block in ones(blocks & self.mixed) {
                sweep.settle(block, &mut self.samples[block]);
            }
        }
    }

    #[inline(always)]
    pub fn paint<S: Simd>(
        &mut self,
        simd: S,
        piece: &Piece<N>,
        mut blocks: u32,
        textures: &Textures,
    ) {
        let shape = piece.shape;
        if blocks & self.mixed != 0 {
            let sweep = Sweep::new(simd, piece, self.corner);
            for block in ones(blocks & self.mixed) {
                blocks ^= u32::from(!sweep.test(block, &mut self.samples[block])) << block;
            }
        }
        if blocks == 0 {
            return;
        }
        let (sheet, origin) = (textures.sheet(shape.sheet), shape.origin(self.corner));
        let surface = &Surface { gradients: &shape.gradients, sheet, origin };
        let taps = if N == 1 { &CENTRE } else { taps(surface, blocks) };
        if shape.blend == Blend::AlphaTest {
            let sweep = Sweep::new(simd, piece, self.corner);
            return self.cut_out(simd, surface, &sweep, taps.len() == 1, blocks);
        }
        let colours = if shape.blend.hides() { &mut self.colours } else { &mut self.wet };
        self.shader.shade(simd, surface, taps, blocks, colours);
        match shape.blend {
            Blend::Add => self.glaze::<S, true>(simd, blocks),
            Blend::Multiply => self.glaze::<S, false>(simd, blocks),
            blend => self.cover(simd, blend == Blend::Embossed, blocks),
        }
    }

    #[inline(always)]
    pub fn resolve<S: Simd>(&mut self, simd: S) {
        for block in ones(self.mixed) {
            self.colours[block] = Block(*self.samples[block].resolve(simd));
        }
    }

    #[inline(always)]
    fn cover<S: Simd>(&mut self, simd: S, embossed: bool, blocks: u32) {
        if embossed {
            for block in ones(blocks) {
                self.colours[block] = Block(*emboss::<S>(self.colours[block].load(simd)));
            }
        }
        for block in ones(blocks & self.mixed) {
            let (samples, colours) = (&mut self.samples[block], self.colours[block].load(simd));
            for (behind, &seen) in samples.colours.iter_mut().zip(&samples.seen) {
                replace(behind, colours, lanes(simd, seen));
            }
        }
    }

    #[inline(always)]
    fn glaze<S: Simd, const ADDS: bool>(&mut self, simd: S, blocks: u32) {
        for block in ones(blocks & !self.mixed) {
            let behind = &mut self.colours[block];
            *behind = Block(*mix::<S, ADDS>(behind, self.wet[block].load(simd)));
        }
        for block in ones(blocks & self.mixed) {
            let (samples, colours) = (&mut self.samples[block], self.wet[block].load(simd));
            for (behind, &seen) in samples.colours.iter_mut().zip(&samples.seen) {
                replace(behind, mix::<S, ADDS>(behind, colours), lanes(simd, seen));
            }
        }
    }

    /// Each sample is shaded and tested on its own, but for the blocks of a `magnified` texture
    /// that are well away from its edges.
    #[inline(always)]
    fn cut_out<S: Simd>(
        &mut self,
        simd: S,
        surface: &Surface,
        sweep: &Sweep<S, N>,
        magnified: bool,
        mut blocks: u32,
    ) {
        if N > 1 && magnified {
            self.shader.shade(simd, surface, &CENTRE, blocks, &mut self.wet);
            for block in ones(blocks) {
                let alpha = alpha::<S>(self.wet[block].load(simd));
                if alpha.simd_gt(SOLID + MARGIN).all_true()
                    || alpha.simd_lt(SOLID - MARGIN).all_true()
                {
                    blocks ^= 1 << block;
                    for sample in 0..N {
                        self.hide_where_solid(simd, sweep, block, sample);
                    }
                }
            }
        }
        if blocks != 0 {
            for (sample, place) in patterns::samples::<N>().iter().enumerate() {
                self.shader.shade(simd, surface, &[*place], blocks, &mut self.wet);
                for block in ones(blocks) {
                    self.hide_where_solid(simd, sweep, block, sample);
                }
            }
        }
    }

    #[inline(always)]
    fn hide_where_solid<S: Simd>(
        &mut self,
        simd: S,
        sweep: &Sweep<S, N>,
        block: usize,
        sample: usize,
    ) {
        let (samples, colours) = (&mut self.samples[block], self.wet[block].load(simd));
        let solid = lanes(simd, samples.seen[sample]) & alpha(colours).simd_ge(SOLID);
        sweep.hide(block, sample, solid, samples);
        replace(&mut samples.colours[sample], colours, solid);
    }
}

/// As many as the texture needs in the middle of the blocks.
#[inline(always)]
fn taps(surface: &Surface, blocks: u32) -> &'static [Vec2] {
    let middle = blocks.trailing_zeros().midpoint(blocks.ilog2());
    let place = Vec2::new(STARTS[middle as usize], ROWS as f32 / 2.0);
    patterns::taps(surface.gradients.footprint(surface.origin + place))
}

#[inline(always)]
fn mix<S: Simd, const ADDS: bool>(behind: &Block<u32>, colours: u32x16<S>) -> u32x16<S> {
    let behind = behind.load(colours.simd);
    if ADDS { add(behind, colours) } else { multiply(behind, colours) }
}

#[inline(always)]
fn replace<S: Simd>(behind: &mut Block<u32>, colours: u32x16<S>, lanes: mask32x16<S>) {
    *behind = Block(*lanes.select(colours, behind.load(colours.simd)));
}
