//! A triangle as the picture sees it.

use glam::Vec2;

use super::gradients::Gradients;
use super::lanes::Corner;
use super::outline::{Outline, Viewport};
use super::textures::Textures;
use super::triangle::{Blend, Triangle};

#[derive(Clone, Copy)]
pub struct Shape {
    pub outline: Outline,
    pub gradients: Gradients,
    /// The number of its texture's sheet.
    pub sheet: usize,
    pub blend: Blend,
}

impl Shape {
    /// `None` if it is plain that no pixel is covered.
    #[inline(always)]
    pub fn new(triangle: &Triangle, textures: &Textures, viewport: &Viewport) -> Option<Self> {
        let (outline, weights) = Outline::new(triangle, viewport)?;
        let Triangle { vertices, blend, texture, .. } = triangle;
        let (sheet, part) = textures.region(*texture);
        let gradients = Gradients::new(vertices, weights, outline.bounds, part);
        Some(Self { outline, gradients, sheet, blend: *blend })
    }

    /// The first pixel of a stretch, as its planes count.
    #[inline(always)]
    pub fn origin(&self, Corner { left, top }: Corner) -> Vec2 {
        let bounds = self.outline.bounds;
        Vec2::new((left as i32 - bounds.left) as f32, (top as i32 - bounds.top) as f32)
    }
}

impl Default for Shape {
    fn default() -> Self {
        let (outline, gradients) = Default::default();
        Self { outline, gradients, sheet: 0, blend: Blend::Opaque }
    }
}
