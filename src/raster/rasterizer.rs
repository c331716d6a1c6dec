//! Shares the drawing of a picture among threads.

use std::sync::{Mutex, PoisonError};

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::band::{Band, Job};
use super::bins::Bins;
use super::gamma::Curve;
use super::lanes::ROWS;
use super::outline::Viewport;
use super::patterns::{CENTRE, FOUR};
use super::picture::Picture;
use super::style::{Look, Style};
use super::textures::Textures;
use super::triangle::Triangle;

/// Draws triangles on the threads of the current `rayon` pool. It keeps its working memory from
/// picture to picture, and nothing else.
pub struct Rasterizer {
    level: Level,
    bins: Bins,
}

impl Rasterizer {
    /// A rasterizer that uses the best instructions this processor has.
    pub fn new() -> Self {
        Self::with_simd(Level::new())
    }

    /// A rasterizer that uses the given instructions. All draw the same picture.
    pub fn with_simd(level: Level) -> Self {
        Self { level, bins: Bins::default() }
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
        if picture.pixels().is_empty() {
            return;
        }
        let Self { level, bins } = self;
        // Entering the pool once for both steps saves putting its threads to sleep in between.
        rayon::scope(|_| {
            let pattern: &[_] = if style.look == Look::Smooth { &FOUR } else { &CENTRE };
            bins.fill(*level, triangles, textures, &Viewport::new(picture.bounds(), pattern));
            let job = Job {
                bins,
                textures,
                background: style.background & 0x00FF_FFFF,
                curve: Curve::new(style.gamma),
                width: picture.width() as usize,
            };
            match style.look {
                Look::Smooth => draw_bands::<{ FOUR.len() }>(*level, &job, picture),
                Look::Game => draw_bands::<{ CENTRE.len() }>(*level, &job, picture),
            }
        });
    }
}

impl Default for Rasterizer {
    fn default() -> Self {
        Self::new()
    }
}

fn draw_bands<const N: usize>(level: Level, job: &Job, picture: &mut Picture) {
    let queue = Mutex::new(picture.pixels_mut().chunks_mut(job.width * ROWS).enumerate());
    let next = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
    (0..rayon::current_num_threads()).into_par_iter().for_each(|_| {
        let mut band = Band::<N>::new(job);
        while let Some((number, pixels)) = next() {
            dispatch!(level, simd => band.draw(simd, number, pixels));
        }
    });
}
