//! Biovision's motion capture format: one hierarchy, then a row of numbers for each frame.

mod read;
mod write;

pub use read::read;
pub use write::write;
