//! What is drawn.

use glam::{Vec2, Vec3};

use super::picture::Rect;

/// Nothing closer to the eye than this is drawn. There is no far plane.
pub const NEAR: f32 = 10.0;

/// A corner of a triangle. A pixel's colour is `texel × tint + glow`, saturating.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// `z` is the distance ahead of the eye; `x / z` and `y / z` run from −1 to 1 across the
    /// picture, rightwards and downwards.
    pub position: Vec3,
    /// The place in the texture, in texels from its top left corner. Clamped at the edges.
    pub uv: Vec2,
    /// From 0 to 4 in each channel.
    pub tint: Vec3,
    /// From 0 to 1 in each channel.
    pub glow: Vec3,
}

/// How a triangle's pixels meet what is behind them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Blend {
    /// Hides it.
    Opaque,
    /// Hides it, with its colour multiplied by the filtered alpha over 128, saturating.
    Embossed,
    /// Hides it where the filtered alpha is at least a half.
    AlphaTest,
    /// Brightens it, after everything that hides has been drawn. Alpha is ignored.
    Add,
    /// Darkens it, after everything that hides has been drawn. Alpha is ignored.
    Multiply,
}

impl Blend {
    /// Whether it hides what is behind it, and so is drawn first.
    pub fn hides(self) -> bool {
        matches!(self, Self::Opaque | Self::Embossed | Self::AlphaTest)
    }

    /// Whether it does so wherever it lies, whatever its texture.
    pub fn is_opaque(self) -> bool {
        matches!(self, Self::Opaque | Self::Embossed)
    }
}

/// One of the images in a set of textures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TextureId(pub(super) u32);

impl TextureId {
    /// A single white texel, which every set has.
    pub const WHITE: Self = Self(0);
}

/// Drawn whichever way it faces: culling is the caller's business.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Triangle {
    /// The corners, in either order.
    pub vertices: [Vertex; 3],
    /// What `uv` refers to.
    pub texture: TextureId,
    /// How it meets what is behind it.
    pub blend: Blend,
    /// No pixel outside this is touched.
    pub scissor: Rect,
}
