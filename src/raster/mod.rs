//! Triangles become pixels. Nothing here knows about Tomb Raider.
//!
//! A picture is drawn in two steps, each on all cores. First every triangle is turned into an
//! [`outline`] and the [`gradients`] across it, and sorted into [`bins`]. Then each [`band`] of
//! eight rows is drawn on its own: the depths of all that is opaque first, and then the colours
//! ([`shade`]) of only those pixels that turned out to be in front.
//!
//! A SIMD vector is one column of a band, with a row in each lane, so a triangle costs one loop
//! per band whatever its shape. No fused or approximate operation is used: every instruction set
//! gives the same bits.

mod band;
mod bins;
mod gamma;
mod gradients;
mod lanes;
mod outline;
mod picture;
mod rasterizer;
mod shade;
mod style;
mod sweep;
mod textures;
mod triangle;

pub use picture::{Picture, Rect};
pub use rasterizer::Rasterizer;
pub use style::{Look, Style};
pub use textures::{Texture, Textures};
pub use triangle::{Blend, NEAR, TextureId, Triangle, Vertex};
