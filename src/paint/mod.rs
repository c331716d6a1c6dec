//! Text and flat, anti-aliased shapes on top of a picture.
//!
//! Positions are in pixels from the top left corner, so the first pixel's centre is (0.5, 0.5).
//! Whatever falls outside the picture is left out.

mod colour;
mod shapes;
mod text;

pub use colour::Colour;
pub use shapes::{Area, disc, fill, line, polygon, rounded};
pub use text::Painter;
