//! Triangles become pixels. Nothing here knows about Tomb Raider.
//!
//! A picture is drawn in two steps, each on all cores. First every triangle becomes a [`shape`],
//! which is an [`outline`] and the [`gradients`] across it, and is sorted into [`bins`]. Then each
//! [`band`] of eight rows is drawn on its own:
//!
//! 1. Each shape's [`piece`] of the band is cut out.
//! 2. A [`survey`] drops what is hidden, and finds the blocks that show more than one surface.
//! 3. In those alone, coverage and depth are tested for each of a pixel's [`samples`].
//! 4. The [`shader`] colours what is seen, and the [`canvas`] blends it.
//!
//! The game's look has one sample in a pixel. The smooth look has four, and where texels are
//! smaller than pixels it shades each pixel in several places ([`patterns`]).
//!
//! A SIMD vector is a block of two columns by eight rows ([`lanes`]). No fused or approximate
//! operation is used: every instruction set gives the same bits.

mod band;
mod bins;
mod canvas;
mod colour;
mod filter;
mod gamma;
mod gradients;
mod lanes;
mod native;
mod outline;
mod patterns;
mod picture;
mod piece;
mod rasterizer;
mod samples;
mod shader;
mod shape;
mod style;
mod survey;
mod textures;
mod triangle;

pub use picture::{Picture, Rect};
pub use rasterizer::Rasterizer;
pub use style::{Look, Style};
pub use textures::{Texture, Textures};
pub use triangle::{Blend, NEAR, TextureId, Triangle, Vertex};
