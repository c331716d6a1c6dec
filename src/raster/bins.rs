//! Triangles made ready to draw, and which bands each one touches.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::gradients::Gradients;
use super::lanes::ROWS;
use super::outline::{Outline, Viewport};
use super::{Blend, Rect, TextureId, Triangle, Vertex};

/// Triangles are binned in batches, with one bit for each in a word per band.
const BATCH: usize = u64::BITS as usize;

/// A triangle as the picture sees it.
#[derive(Clone, Copy)]
pub struct Shape {
    pub outline: Outline,
    pub gradients: Gradients,
    pub texture: TextureId,
    pub blend: Blend,
    /// How often it is drawn, each time with that share of its light.
    pub repeats: u8,
}

impl Default for Shape {
    fn default() -> Self {
        let (outline, gradients) = Default::default();
        Self { outline, gradients, texture: TextureId::WHITE, blend: Blend::Opaque, repeats: 1 }
    }
}

#[derive(Default)]
pub struct Bins {
    /// One for each triangle. Those in no band are left over from earlier pictures.
    shapes: Vec<Shape>,
    /// For each batch, for each band, the triangles that touch it.
    members: Vec<u64>,
    bands: usize,
}

impl Bins {
    /// Replaces the contents. `picture` must not be empty.
    pub fn fill(&mut self, level: Level, triangles: &[Triangle], picture: Rect) {
        self.bands = (picture.bottom as usize).div_ceil(ROWS);
        self.members.resize(triangles.len().div_ceil(BATCH) * self.bands, 0);
        if self.shapes.len() < triangles.len() {
            self.shapes.resize_with(triangles.len(), Shape::default);
        }
        let viewport = Viewport::new(picture);
        let outputs = (self.shapes.par_chunks_mut(BATCH), self.members.par_chunks_mut(self.bands));
        triangles.par_chunks(BATCH).zip(outputs).for_each(|(triangles, (shapes, members))| {
            dispatch!(level, _ => fill_batch(triangles, &viewport, shapes, members));
        });
    }

    /// The numbers of the shapes whose bounds touch a band, in the order they were given.
    #[inline(always)]
    pub fn members(&self, band: usize) -> impl Iterator<Item = usize> {
        let words = self.members.iter().skip(band).step_by(self.bands);
        words.enumerate().flat_map(|(batch, &word)| ones(word).map(move |bit| batch * BATCH + bit))
    }

    #[inline(always)]
    pub fn shape(&self, number: usize) -> &Shape {
        &self.shapes[number]
    }
}

#[inline(always)]
fn fill_batch(
    triangles: &[Triangle],
    viewport: &Viewport,
    shapes: &mut [Shape],
    members: &mut [u64],
) {
    // Each bit is flipped where its triangle starts and after it ends, then carried downwards.
    members.fill(0);
    for (bit, (triangle, shape)) in triangles.iter().zip(shapes).enumerate() {
        let Some((outline, weights)) = Outline::new(triangle, viewport) else { continue };
        let brightest =
            triangle.vertices.iter().fold(1.0, |most, vertex| vertex.tint.max_element().max(most));
        let repeats =
            if triangle.blend == Blend::Add { brightest.min(4.0).ceil() as u8 } else { 1 };
        let light = f32::from(repeats).recip();
        let vertices = triangle.vertices.map(|vertex| Vertex {
            tint: vertex.tint * light,
            glow: vertex.glow * light,
            ..vertex
        });
        let gradients = Gradients::new(&vertices, weights, outline.bounds);
        *shape =
            Shape { outline, gradients, texture: triangle.texture, blend: triangle.blend, repeats };
        members[outline.bounds.top as usize / ROWS] ^= 1 << bit;
        if let Some(after) = members.get_mut((outline.bounds.bottom as usize).div_ceil(ROWS)) {
            *after ^= 1 << bit;
        }
    }
    let mut carried = 0;
    for word in members {
        carried ^= *word;
        *word = carried;
    }
}

/// The positions of the bits that are set, lowest first.
#[inline(always)]
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}
