//! Lara's braid or pigtails.

mod strands;
mod style;
mod swing;
mod wind;

pub use strands::Hair;
pub use style::Hairstyle;
pub use swing::{Medium, Surroundings};
