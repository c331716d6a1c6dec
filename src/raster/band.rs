//! Draws eight rows of the picture, in buffers small enough to stay in the cache.

use std::ops::Range;

use fearless_simd::{f32x8, f64x8, mask32x8, prelude::*, u32x8};

use super::bins::{Bins, Shape};
use super::gradients::Ramp;
use super::lanes::{Column, ROWS, transpose};
use super::shade::{self, Shader};
use super::{Blend, Textures};

/// Surfaces whose distances are within this ratio count as level, and the later one is seen.
/// Without it, rounding would decide pixel by pixel between a wall and what is painted on it.
const LEVEL_WITH: f32 = 1.0 + 1.0 / 65536.0;

/// What all the bands of a picture are drawn from.
pub struct Job<'a> {
    pub bins: &'a Bins,
    pub textures: &'a Textures,
    pub background: u32,
    pub width: usize,
}

/// The part of a shape that lies in one band.
#[derive(Clone)]
struct Piece {
    /// For each row, the first covered column and the one after the last, from the shape's left.
    left: Column<f32>,
    right: Column<f32>,
    /// The columns of the picture in which any row is covered.
    columns: Range<usize>,
    shape: usize,
}

/// The working memory of one thread. Nothing in it carries over from band to band.
#[derive(Default)]
pub struct Band {
    top: usize,
    hiding: Vec<Piece>,
    translucent: Vec<Piece>,
    /// One over the distance of what hides each pixel.
    nearness: Vec<Column<f32>>,
    colours: Vec<Column<u32>>,
}

impl Band {
    /// Draws the band with this number into its rows of the picture.
    #[inline(always)]
    pub fn draw<S: Simd>(&mut self, simd: S, job: &Job, number: usize, pixels: &mut [u32]) {
        self.top = number * ROWS;
        self.cut_pieces(simd, job.bins, number);
        if self.hiding.is_empty() && self.translucent.is_empty() {
            return pixels.fill(job.background);
        }
        self.clear(job);
        self.settle_depths(simd, job.bins);
        self.paint(simd, job);
        self.copy_to(simd, pixels, job.width);
    }

    #[inline(always)]
    fn cut_pieces<S: Simd>(&mut self, simd: S, bins: &Bins, number: usize) {
        self.hiding.clear();
        self.translucent.clear();
        let rows = f64x8::from_fn(simd, |lane| lane as f64) + self.top as f64;
        for shape in bins.members(number) {
            let Shape { outline, blend, .. } = bins.shape(shape);
            let (left, right) = outline.spans(simd, rows);
            let covered = left.simd_lt(right);
            if !covered.any_true() {
                continue;
            }
            let start = covered.select(left, f32x8::splat(simd, f32::MAX)).reduce_min();
            let end = covered.select(right, f32x8::splat(simd, 0.0)).reduce_max();
            let column = |offset: f32| (outline.bounds.left + offset as i32) as usize;
            let (left, right) = (Column(*left), Column(*right));
            let pieces = if blend.hides() { &mut self.hiding } else { &mut self.translucent };
            pieces.push(Piece { left, right, columns: column(start)..column(end), shape });
        }
    }

    #[inline(always)]
    fn clear(&mut self, job: &Job) {
        self.nearness.clear();
        self.nearness.resize(job.width, Column::default());
        self.colours.clear();
        self.colours.resize(job.width, Column([job.background; ROWS]));
    }

    /// Finds the nearest opaque surface in every pixel, so that nothing behind it is textured.
    #[inline(always)]
    fn settle_depths<S: Simd>(&mut self, simd: S, bins: &Bins) {
        for piece in &self.hiding {
            let shape = bins.shape(piece.shape);
            if shape.blend != Blend::Opaque {
                continue;
            }
            let mut sweep = Sweep::new(simd, piece, shape, self.top);
            for nearest in &mut self.nearness[piece.columns.clone()] {
                let nearness = sweep.covered().select(sweep.nearness(), f32x8::splat(simd, 0.0));
                let before: f32x8<S> = nearest.load(simd);
                *nearest = Column(*nearness.simd_gt(before).select(nearness, before));
                sweep.advance();
            }
        }
    }

    #[inline(always)]
    fn paint<S: Simd>(&mut self, simd: S, job: &Job) {
        for piece in self.hiding.iter().chain(&self.translucent) {
            let shape = job.bins.shape(piece.shape);
            let mut sweep = Sweep::new(simd, piece, shape, self.top);
            let shader = Shader::new(job.textures.get(shape.texture), &shape.gradients, sweep.rows);
            let nearest = &mut self.nearness[piece.columns.clone()];
            for (nearest, colours) in
                nearest.iter_mut().zip(&mut self.colours[piece.columns.clone()])
            {
                let (column, nearness) = (sweep.column, sweep.nearness());
                let before: f32x8<S> = nearest.load(simd);
                let mut seen = sweep.covered() & (nearness * LEVEL_WITH).simd_ge(before);
                sweep.advance();
                if !seen.any_true() {
                    continue;
                }
                let distance = f32x8::splat(simd, 1.0) / nearness;
                let texels = shader.sample(column, distance);
                let colour = shader.light(texels, column, distance);
                let behind: u32x8<S> = colours.load(simd);
                let colour = match shape.blend {
                    Blend::Opaque => colour,
                    Blend::AlphaTest => {
                        seen &= texels.is_solid();
                        *nearest = Column(*seen.select(nearness, before));
                        colour
                    }
                    Blend::Add => shade::add(behind, colour),
                    Blend::Multiply => shade::multiply(behind, colour),
                };
                *colours = Column(*seen.select(colour, behind));
            }
        }
    }

    #[inline(always)]
    fn copy_to<S: Simd>(&self, simd: S, pixels: &mut [u32], width: usize) {
        let whole = if pixels.len() == width * ROWS { width / 4 * 4 } else { 0 };
        for (block, columns) in self.colours[..whole].as_chunks().0.iter().enumerate() {
            for (row, colours) in transpose(simd, columns).into_iter().enumerate() {
                colours.store_slice(&mut pixels[row * width + block * 4..][..4]);
            }
        }
        for (row, pixels) in pixels.chunks_exact_mut(width).enumerate() {
            for (pixel, column) in pixels[whole..].iter_mut().zip(&self.colours[whole..]) {
                *pixel = column.0[row];
            }
        }
    }
}

/// Steps through the columns of a piece. Rows and columns count from the shape's top left.
struct Sweep<S: Simd> {
    rows: f32x8<S>,
    column: f32x8<S>,
    left: f32x8<S>,
    right: f32x8<S>,
    nearness: Ramp<S>,
}

impl<S: Simd> Sweep<S> {
    #[inline(always)]
    fn new(simd: S, piece: &Piece, shape: &Shape, top: usize) -> Self {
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
}
