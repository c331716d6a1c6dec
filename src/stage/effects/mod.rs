//! Fire, light and weather. An effect is one file, and a function of the time alone.

pub mod cued;
pub mod fade;
pub mod lightning;

mod dice;
mod instant;
mod list;
mod particle;

pub use dice::Dice;
pub use instant::Instant;
pub use list::{Effects, Fire, Sprite, Streak};
pub use particle::{Particle, Spin, generations};
