//! Lara's braid or pigtails.

mod strands;
mod swing;

pub use strands::{Hair, Hairstyle};
pub use swing::Surroundings;
