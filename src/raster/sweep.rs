//! One triangle's way across a band, a column at a time.

use std::ops::Range;

use fearless_simd::{f32x8, mask32x8, prelude::*, u32x8};

use super::bins::Shape;
use super::gradients::Ramp;
use super::lanes::Column;
use super::shade::{self, Recipe, Shader};
use super::{Blend, Texture};

/// Surfaces whose distances are within this ratio count as level, and the later one is seen.
/// Without it, rounding would decide pixel by pixel between a wall and what is painted on it.
const LEVEL_WITH: f32 = 1.0 + 1.0 / 65536.0;

/// How many columns are painted at a time.
pub const STRETCH: usize = 32;

/// The part of a shape that lies in one band.
pub struct Piece {
    /// For each row, the first covered column and the one after the last, from the shape's left.
    pub left: Column<f32>,
    pub right: Column<f32>,
    /// The columns of the picture in which any row is covered.
    pub columns: Range<usize>,
    pub shape: usize,
}

/// Steps through the columns of a piece. Rows and columns count from the shape's top left.
pub struct Sweep<S: Simd> {
    pub rows: f32x8<S>,
    column: f32x8<S>,
    left: f32x8<S>,
    right: f32x8<S>,
    nearness: Ramp<S>,
}

impl<S: Simd> Sweep<S> {
    #[inline(always)]
    pub fn new(simd: S, piece: &Piece, shape: &Shape, top: usize) -> Self {
        let bounds = shape.outline.bounds;
        let rows = f32x8::from_fn(simd, |lane| lane as f32) + (top as i32 - bounds.top) as f32;
        Self {
            rows,
            column: f32x8::splat(simd, (piece.columns.start as i32 - bounds.left) as f32),
            left: piece.left.load(simd),
            right: piece.right.load(simd),
            nearness: shape.gradients.nearness.along(rows),
        }
    }

    #[inline(always)]
    fn covered(&self) -> mask32x8<S> {
        self.left.simd_le(self.column) & self.column.simd_lt(self.right)
    }

    #[inline(always)]
    fn nearness(&self) -> f32x8<S> {
        self.nearness.at(self.column)
    }

    #[inline(always)]
    fn advance(&mut self) {
        self.column += 1.0;
    }

    /// Goes through as many columns as `nearest` has, and hides what the piece is in front of.
    #[inline(always)]
    pub fn settle(&mut self, nearest: &mut [Column<f32>]) {
        for nearest in nearest {
            keep_nearer(nearest, self.nearness(), self.covered());
            self.advance();
        }
    }

    /// Goes on through as many columns as `nearest` has, and keeps those in which anything is seen.
    #[inline(always)]
    pub fn fragments<'a>(
        &mut self,
        shader: &Shader<S>,
        nearest: &[Column<f32>],
        room: &'a mut [Fragment<S>; STRETCH],
    ) -> &'a [Fragment<S>] {
        let mut count = 0;
        for (at, nearest) in nearest.iter().enumerate() {
            let nearness = self.nearness();
            let before: f32x8<S> = nearest.load(nearness.simd);
            let seen = self.covered() & (nearness * LEVEL_WITH).simd_ge(before);
            if seen.any_true() {
                let recipe = shader.recipe(self.column, nearness);
                room[count] = Fragment { at, seen, nearness, recipe };
                count += 1;
            }
            self.advance();
        }
        &room[..count]
    }
}

/// A column of a piece that is waiting for its colours.
#[derive(Clone, Copy)]
pub struct Fragment<S: Simd> {
    /// Within the stretch.
    pub at: usize,
    seen: mask32x8<S>,
    nearness: f32x8<S>,
    recipe: Recipe<S>,
}

impl<S: Simd> Fragment<S> {
    #[inline(always)]
    pub fn blank(simd: S) -> Self {
        let (seen, nearness) = (mask32x8::splat(simd, false), f32x8::splat(simd, 0.0));
        Self { at: 0, seen, nearness, recipe: Recipe::blank(simd) }
    }

    #[inline(always)]
    pub fn paint(
        &self,
        texture: Texture<'_>,
        blend: Blend,
        nearest: &mut Column<f32>,
        colours: &mut Column<u32>,
    ) {
        let (simd, mut seen) = (self.nearness.simd, self.seen);
        let texels = self.recipe.sample(texture);
        let colour = self.recipe.light(texels);
        let behind: u32x8<S> = colours.load(simd);
        let colour = match blend {
            Blend::Opaque => colour,
            Blend::Embossed => shade::emboss(colour, texels),
            Blend::AlphaTest => {
                seen &= texels.is_solid();
                keep_nearer(nearest, self.nearness, seen);
                colour
            }
            Blend::Add => shade::add(behind, colour),
            Blend::Multiply => shade::multiply(behind, colour),
        };
        *colours = Column(*seen.select(colour, behind));
    }
}

/// Selecting between the two would become a masked store, which is very slow on AMD's processors.
#[inline(always)]
fn keep_nearer<S: Simd>(nearest: &mut Column<f32>, nearness: f32x8<S>, lanes: mask32x8<S>) {
    let offered = lanes.select(nearness, f32x8::splat(nearness.simd, 0.0));
    *nearest = Column(*offered.max_precise(nearest.load::<S, f32x8<S>>(nearness.simd)));
}
