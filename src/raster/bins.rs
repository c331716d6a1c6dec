//! Triangles made ready to draw, and which bands each one touches.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::lanes::{ROWS, ones};
use super::outline::Viewport;
use super::shape::Shape;
use super::textures::Textures;
use super::triangle::Triangle;

/// Triangles are binned in batches, with one bit for each in a word per band.
const BATCH: usize = u32::BITS as usize;

#[derive(Default)]
pub struct Bins {
    /// One for each triangle. Those in no band are left over from earlier pictures.
    shapes: Vec<Shape>,
    /// For each batch, for each band, the triangles that touch it.
    members: Vec<u32>,
    bands: usize,
}

impl Bins {
    /// Replaces the contents. The viewport must not be empty.
    pub fn fill(
        &mut self,
        level: Level,
        triangles: &[Triangle],
        textures: &Textures,
        viewport: &Viewport,
    ) {
        self.bands = (viewport.bounds.bottom as usize).div_ceil(ROWS);
        self.members.resize(triangles.len().div_ceil(BATCH) * self.bands, 0);
        if self.shapes.len() < triangles.len() {
            self.shapes.resize_with(triangles.len(), Shape::default);
        }
        let outputs = (self.shapes.par_chunks_mut(BATCH), self.members.par_chunks_mut(self.bands));
        triangles.par_chunks(BATCH).zip(outputs).for_each(|(triangles, (shapes, members))| {
            dispatch!(level, _ => fill_batch(triangles, textures, viewport, shapes, members));
        });
    }

    /// The shapes whose bounds touch a band, in the order they were given, batch by batch.
    #[inline(always)]
    pub fn members(&self, band: usize) -> impl Iterator<Item = impl Iterator<Item = &Shape>> {
        let words = self.members.iter().skip(band).step_by(self.bands);
        words.zip(self.shapes.chunks(BATCH)).map(|(&word, batch)| ones(word).map(|bit| &batch[bit]))
    }
}

#[inline(always)]
fn fill_batch(
    triangles: &[Triangle],
    textures: &Textures,
    viewport: &Viewport,
    shapes: &mut [Shape],
    members: &mut [u32],
) {
    // Each bit is flipped where its triangle starts and after it ends, then carried downwards.
    members.fill(0);
    for (bit, (triangle, place)) in triangles.iter().zip(shapes).enumerate() {
        let Some(shape) = Shape::new(triangle, textures, viewport) else { continue };
        *place = shape;
        let bounds = shape.outline.bounds;
        members[bounds.top as usize / ROWS] ^= 1 << bit;
        if let Some(after) = members.get_mut((bounds.bottom as usize).div_ceil(ROWS)) {
            *after ^= 1 << bit;
        }
    }
    let mut carried = 0;
    for word in members {
        carried ^= *word;
        *word = carried;
    }
}
