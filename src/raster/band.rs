//! Draws eight rows of the picture, in buffers small enough to stay in the cache.

use fearless_simd::{f32x8, f64x8, prelude::*};

use super::bins::{Bins, Shape};
use super::lanes::{Column, ROWS, transpose};
use super::shade::Shader;
use super::sweep::{Fragment, Piece, STRETCH, Sweep};
use super::{Blend, Textures};

/// What all the bands of a picture are drawn from.
pub struct Job<'a> {
    pub bins: &'a Bins,
    pub textures: &'a Textures,
    pub background: u32,
    pub width: usize,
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
            if matches!(shape.blend, Blend::Opaque | Blend::Embossed) {
                let nearest = &mut self.nearness[piece.columns.clone()];
                Sweep::new(simd, piece, shape, self.top).settle(nearest);
            }
        }
    }

    /// Works in two short loops, which a processor overlaps far better than one long one: first
    /// where each column's texels are, then their colours.
    #[inline(always)]
    fn paint<S: Simd>(&mut self, simd: S, job: &Job) {
        let mut fragments = [Fragment::blank(simd); STRETCH];
        for piece in self.hiding.iter().chain(&self.translucent) {
            let shape = job.bins.shape(piece.shape);
            let texture = job.textures.get(shape.texture);
            let mut sweep = Sweep::new(simd, piece, shape, self.top);
            let shader = Shader::new(texture, &shape.gradients, sweep.rows);
            let nearest = self.nearness[piece.columns.clone()].chunks_mut(STRETCH);
            let colours = self.colours[piece.columns.clone()].chunks_mut(STRETCH);
            for (nearest, colours) in nearest.zip(colours) {
                for fragment in sweep.fragments(&shader, nearest, &mut fragments) {
                    let (nearest, colours) = (&mut nearest[fragment.at], &mut colours[fragment.at]);
                    fragment.paint(texture, shape.blend, nearest, colours);
                    for _ in 1..shape.repeats {
                        fragment.paint(texture, shape.blend, nearest, colours);
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn copy_to<S: Simd>(&self, simd: S, pixels: &mut [u32], width: usize) {
        let mut whole = 0;
        if pixels.len() == width * ROWS {
            let blocks = self.colours.as_chunks().0;
            let mut rows = pixels.chunks_exact_mut(width);
            let mut rows: [_; ROWS] = std::array::from_fn(|_| {
                &mut rows.next().unwrap_or_default().as_chunks_mut::<4>().0[..blocks.len()]
            });
            for (block, columns) in blocks.iter().enumerate() {
                for (row, colours) in rows.iter_mut().zip(transpose(simd, columns)) {
                    row[block] = *colours;
                }
            }
            whole = blocks.len() * 4;
        }
        for (row, pixels) in pixels.chunks_exact_mut(width).enumerate() {
            for (pixel, column) in pixels[whole..].iter_mut().zip(&self.colours[whole..]) {
                *pixel = column.0[row];
            }
        }
    }
}
