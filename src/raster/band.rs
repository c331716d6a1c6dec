//! Draws eight rows of the picture, a stretch at a time, so that all the work stays in the cache.

use fearless_simd::{prelude::*, u32x16};

use super::bins::Bins;
use super::canvas::Canvas;
use super::gamma::Curve;
use super::lanes::{Corner, LANES, ROWS, WIDTH, transpose};
use super::native::prefetch;
use super::piece::Piece;
use super::survey::{Run, Survey};
use super::textures::Textures;

/// What all the bands of a picture are drawn from.
pub struct Job<'a> {
    pub bins: &'a Bins,
    pub textures: &'a Textures,
    pub background: u32,
    pub curve: Option<Curve>,
    pub width: usize,
}

/// The working memory of one thread, for `N` samples in a pixel. Nothing in it carries over from
/// band to band.
pub struct Band<'a, const N: usize> {
    job: &'a Job<'a>,
    pieces: Vec<Piece<'a, N>>,
    /// For each stretch, those of all the pieces that hide, and then of the translucent ones.
    runs: Vec<Vec<Run>>,
    canvas: Box<Canvas<N>>,
}

impl<'a, const N: usize> Band<'a, N> {
    pub fn new(job: &'a Job) -> Self {
        let runs = vec![Vec::new(); job.width.div_ceil(WIDTH)];
        Self { job, pieces: Vec::new(), runs, canvas: Box::default() }
    }

    /// Draws the band with this number into its rows of the picture.
    #[inline(always)]
    pub fn draw<S: Simd>(&mut self, simd: S, number: usize, pixels: &mut [u32]) {
        let Job { background, curve, width, .. } = self.job;
        self.cut_pieces(simd, number);
        if self.pieces.is_empty() {
            return pixels.fill(curve.as_ref().map_or(*background, |curve| curve.of(*background)));
        }
        for left in (0..*width).step_by(WIDTH) {
            // The picture is far from the cache. It can be on its way while the stretch is drawn.
            for row in pixels.chunks(*width) {
                for pixel in row[left..].iter().step_by(LANES).take(WIDTH / LANES) {
                    prefetch(simd, pixel);
                }
            }
            self.draw_stretch(simd, Corner { left, top: number * ROWS });
            if let Some(curve) = curve {
                curve.apply(simd, &mut self.canvas.colours);
            }
            self.copy_to(simd, left, pixels);
        }
    }

    #[inline(always)]
    fn cut_pieces<S: Simd>(&mut self, simd: S, number: usize) {
        let top = number * ROWS;
        self.pieces.clear();
        for batch in self.job.bins.members(number) {
            for shape in batch {
                if let Some(piece) = Piece::cut(simd, shape, top) {
                    self.pieces.push(piece);
                }
            }
        }
        self.runs.iter_mut().for_each(Vec::clear);
        for hides in [true, false] {
            for (number, piece) in self.pieces.iter().enumerate() {
                if piece.shape.blend.hides() == hides {
                    for stretch in piece.stretches() {
                        let corner = Corner { left: stretch * WIDTH, top };
                        self.runs[stretch].push(Run::new(number, piece, corner));
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn draw_stretch<S: Simd>(&mut self, simd: S, corner: Corner) {
        let Self { job, pieces, runs, canvas } = self;
        let runs = &mut runs[corner.left / WIDTH];
        let survey = Survey::take(simd, runs);
        canvas.clear(corner, survey.mixed, survey.claimed, job.background);
        for run in runs.iter() {
            canvas.settle(simd, &pieces[run.piece], run.blocks);
        }
        for run in runs.iter() {
            canvas.paint(simd, &pieces[run.piece], run.blocks, job.textures);
        }
        canvas.resolve(simd);
    }

    #[inline(always)]
    fn copy_to<S: Simd>(&self, simd: S, left: usize, pixels: &mut [u32]) {
        let width = self.job.width;
        for (blocks, left) in
            self.canvas.colours.as_chunks().0.iter().zip((left..width).step_by(LANES))
        {
            let rows = transpose(simd, blocks);
            if left + LANES <= width && pixels.len() == width * ROWS {
                for (row, colours) in rows.iter().enumerate() {
                    opaque(*colours).store_slice(&mut pixels[row * width + left..][..LANES]);
                }
            } else {
                for (row, colours) in pixels.chunks_mut(width).zip(rows) {
                    row[left..].iter_mut().zip(*opaque(colours)).for_each(|(to, from)| *to = from);
                }
            }
        }
    }
}

#[inline(always)]
fn opaque<S: Simd>(colours: u32x16<S>) -> u32x16<S> {
    colours & 0x00FF_FFFF
}
