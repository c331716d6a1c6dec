//! Shares the drawing of a picture among threads.

use std::sync::{Mutex, PoisonError};

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::band::{Band, Job};
use super::bins::Bins;
use super::gamma::Curve;
use super::lanes::ROWS;
use super::{Look, Picture, Style, Textures, Triangle};

/// Draws triangles on the threads of the current `rayon` pool. It keeps its working memory from
/// picture to picture, and nothing else.
pub struct Rasterizer {
    level: Level,
    bins: Bins,
    /// One for each thread.
    bands: Vec<Band>,
}

impl Rasterizer {
    /// A rasterizer that uses the best instructions this processor has.
    pub fn new() -> Self {
        Self::with_simd(Level::new())
    }

    /// A rasterizer that uses the given instructions. All draw the same picture.
    pub fn with_simd(level: Level) -> Self {
        Self { level, bins: Bins::default(), bands: Vec::new() }
    }

    /// [`Self::render`] in the game's look.
    pub fn draw(
        &mut self,
        textures: &Textures,
        triangles: &[Triangle],
        background: u32,
        picture: &mut Picture,
    ) {
        self.render(
            textures,
            triangles,
            Style { look: Look::Game, gamma: 1.0, background },
            picture,
        );
    }

    /// Writes every pixel of `picture`. Of two surfaces at the same depth, the later in
    /// `triangles` is seen.
    pub fn render(
        &mut self,
        textures: &Textures,
        triangles: &[Triangle],
        style: Style,
        picture: &mut Picture,
    ) {
        let curve = Curve::new(style.gamma);
        if picture.pixels().is_empty() {
            return;
        }
        // Entering the pool once for both steps saves putting its threads to sleep in between.
        rayon::scope(|_| {
            self.bins.fill(self.level, triangles, picture.bounds());
            let (background, width) = (style.background & 0x00FF_FFFF, picture.width() as usize);
            let job = Job { bins: &self.bins, textures, background, width };

            let queue = Mutex::new(picture.pixels_mut().chunks_mut(width * ROWS).enumerate());
            let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
            self.bands.resize_with(rayon::current_num_threads(), Band::default);
            self.bands.par_iter_mut().for_each(|band| {
                while let Some((number, pixels)) = next() {
                    dispatch!(self.level, simd => band.draw(simd, &job, number, pixels));
                    if let Some(curve) = &curve {
                        curve.apply(pixels);
                    }
                }
            });
        });
    }
}

impl Default for Rasterizer {
    fn default() -> Self {
        Self::new()
    }
}
