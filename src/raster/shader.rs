//! The colour of a triangle in some blocks of a stretch.

use std::ops::Range;

use fearless_simd::{f32x16, i16x32, i32x16, prelude::*, u32x16};
use glam::Vec2;

use super::colour::{Wide, add};
use super::filter::{Places, Sheet};
use super::gradients::{Gradients, Light, Walk};
use super::lanes::{Block, Colours, STARTS, STRETCH, ones, places};
use super::native::scale;

/// Adding this to a float rounds it, and leaves the whole number in the low bits.
const ROUNDER: f32 = (3 << 22) as f32;

/// What is to be shaded.
pub struct Surface<'a> {
    pub gradients: &'a Gradients,
    pub sheet: &'a Sheet,
    /// The first pixel of the stretch, as the gradients count.
    pub origin: Vec2,
}

/// The shader's working memory. Colours are red with blue, and alpha with green.
#[derive(Default)]
pub struct Shader {
    recipes: [(Places, [Block<u32>; 2]); STRETCH],
    sums: [[Block<u32>; 2]; STRETCH],
}

impl Shader {
    /// Sets `blocks` of `colours` to the surface's mean colour at the `taps` in each pixel, with
    /// the texture's alpha. There must be a block.
    #[inline(never)]
    pub fn shade<S: Simd>(
        &mut self,
        simd: S,
        surface: &Surface,
        taps: &[Vec2],
        blocks: u32,
        colours: &mut Colours,
    ) {
        simd.vectorize(
            #[inline(always)]
            move || {
                // A flash or a shadow is the same everywhere, so one block will do for all.
                let first = blocks.trailing_zeros() as usize;
                let shaded = if surface.gradients.is_flat() { 1 << first } else { blocks };
                for (tap, &offset) in taps.iter().enumerate() {
                    self.tap(simd, surface, offset, shaded, colours);
                    if taps.len() > 1 {
                        self.average(simd, tap, taps.len(), shaded, colours);
                    }
                }
                for block in ones(blocks & !shaded) {
                    colours[block] = colours[first];
                }
            },
        );
    }

    /// Works in short loops, which a processor overlaps far better than one long one.
    #[inline(always)]
    fn tap<S: Simd>(
        &mut self,
        simd: S,
        surface: &Surface,
        offset: Vec2,
        blocks: u32,
        colours: &mut Colours,
    ) {
        let Surface { gradients, sheet, origin } = *surface;
        let span = blocks.trailing_zeros() as usize..blocks.ilog2() as usize + 1;
        let ([columns, rows], origin) = (places(simd), origin + offset);
        let first = [columns + (origin.x + STARTS[span.start]), rows + origin.y];
        self.interpolate(gradients, first, span.clone());
        for block in ones(blocks) {
            let (places, tint) = &self.recipes[block];
            let [red_blue, alpha_green] = places.filter(simd, sheet);
            let red_blue = scale(red_blue, signed(tint[0].load(simd)));
            let alpha_green = scale(alpha_green, signed(tint[1].load(simd)));
            colours[block] = Block(*pack(red_blue.min(255), alpha_green.min(255)));
        }
        if gradients.glow.most != [0; 2] {
            add_glow(gradients, first, blocks >> span.start, &mut colours[span]);
        }
    }

    /// Notes the colours of one of `count` taps. Those of the last it replaces with the mean.
    #[inline(always)]
    fn average<S: Simd>(
        &mut self,
        simd: S,
        tap: usize,
        count: usize,
        blocks: u32,
        colours: &mut Colours,
    ) {
        for block in ones(blocks) {
            let mut sum = Wide::unpack(colours[block].load(simd));
            if tap > 0 {
                sum = sum.plus(Wide::load(simd, &self.sums[block]));
            }
            if tap + 1 == count {
                colours[block] = Block(*sum.mean(count));
            } else {
                self.sums[block] = sum.stored();
            }
        }
    }

    /// `first` has the columns and rows of the first block in `span`.
    #[inline(always)]
    fn interpolate<S: Simd>(
        &mut self,
        gradients: &Gradients,
        first: [f32x16<S>; 2],
        span: Range<usize>,
    ) {
        let mut nearness = gradients.nearness.walk(first);
        let mut u = Coordinate::new(gradients, 0, first);
        let mut v = Coordinate::new(gradients, 1, first);
        let mut tint = Shading::new(&gradients.tint, first);
        for recipe in &mut self.recipes[span] {
            let distance = distance(nearness.step());
            let [red_blue, alpha_green] = tint.step(distance);
            let tint = [Block(*unsigned(red_blue)), Block(*unsigned(alpha_green))];
            *recipe = (Places::new(halves(v.step(distance), u.step(distance))), tint);
        }
    }
}

#[inline(always)]
fn add_glow<S: Simd>(
    gradients: &Gradients,
    first: [f32x16<S>; 2],
    blocks: u32,
    colours: &mut [Block<u32>],
) {
    let mut nearness = gradients.nearness.walk(first);
    let mut glow = Shading::new(&gradients.glow, first);
    for (block, colours) in colours.iter_mut().enumerate() {
        let [red_blue, alpha_green] = glow.step(distance(nearness.step()));
        if blocks >> block & 1 != 0 {
            *colours = Block(*add(colours.load(red_blue.simd), pack(red_blue, alpha_green)));
        }
    }
}

/// Finite even beyond the horizon of a triangle's plane.
#[inline(always)]
fn distance<S: Simd>(nearness: f32x16<S>) -> f32x16<S> {
    f32x16::splat(nearness.simd, 1.0) / nearness.max(f32::MIN_POSITIVE)
}

/// One texture coordinate along a stretch.
struct Coordinate<S: Simd> {
    walk: Walk<S>,
    origin: f32,
    limits: [i32; 2],
}

impl<S: Simd> Coordinate<S> {
    #[inline(always)]
    fn new(gradients: &Gradients, axis: usize, first: [f32x16<S>; 2]) -> Self {
        let ([least, most], rounder) = (gradients.uv_limits, ROUNDER.to_bits() as i32);
        Self {
            walk: gradients.uv[axis].walk(first),
            origin: ROUNDER + gradients.uv_origin[axis],
            limits: [rounder + least[axis], rounder + most[axis]],
        }
    }

    #[inline(always)]
    fn step(&mut self, distance: f32x16<S>) -> u32x16<S> {
        let rounded: i32x16<S> = (self.walk.step() * distance + self.origin).bitcast();
        rounded.max(self.limits[0]).min(self.limits[1]).bitcast()
    }
}

/// A light along a stretch.
struct Shading<S: Simd> {
    walks: [Walk<S>; 3],
    least: [i16x32<S>; 2],
    most: [i16x32<S>; 2],
    even: bool,
}

impl<S: Simd> Shading<S> {
    #[inline(always)]
    fn new(light: &Light, first: [f32x16<S>; 2]) -> Self {
        let (simd, Light { planes: [red, green, blue], least, most }) = (first[0].simd, *light);
        Self {
            walks: [red.walk(first), green.walk(first), blue.walk(first)],
            least: [signed(least[0].simd_into(simd)), signed(least[1].simd_into(simd))],
            most: [signed(most[0].simd_into(simd)), signed(most[1].simd_into(simd))],
            even: least == most,
        }
    }

    #[inline(always)]
    fn step(&mut self, distance: f32x16<S>) -> [i16x32<S>; 2] {
        if self.even {
            return self.least;
        }
        let red = (self.walks[0].step() * distance + ROUNDER).bitcast();
        let green = (self.walks[1].step() * distance + ROUNDER).bitcast();
        let blue = (self.walks[2].step() * distance + ROUNDER).bitcast();
        // Alpha has no range, so it does not matter what lies beside green.
        [
            signed(halves(red, blue)).max(self.least[0]).min(self.most[0]),
            signed(green).max(self.least[1]).min(self.most[1]),
        ]
    }
}

/// The low 16 bits of each, side by side.
#[inline(always)]
fn halves<S: Simd>(high: u32x16<S>, low: u32x16<S>) -> u32x16<S> {
    high << 16 | low & 0xFFFF
}

/// From channels that fit in 8 bits.
#[inline(always)]
fn pack<S: Simd>(red_blue: i16x32<S>, alpha_green: i16x32<S>) -> u32x16<S> {
    unsigned(alpha_green << 8 | red_blue)
}

#[inline(always)]
fn signed<S: Simd>(lanes: u32x16<S>) -> i16x32<S> {
    lanes.bitcast()
}

#[inline(always)]
fn unsigned<S: Simd>(halves: i16x32<S>) -> u32x16<S> {
    halves.bitcast()
}
