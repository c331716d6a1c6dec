//! Triangles become pixels. Nothing here knows about Tomb Raider.

mod picture;
mod triangle;

pub use picture::{Picture, Rect};
pub use triangle::{Blend, TextureId, Triangle, Vertex};
