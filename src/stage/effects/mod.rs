//! Fire, light and weather. An effect is one file, and a function of the time alone.

pub mod fade;
pub mod flame;
pub mod shadow;

mod cued;
mod dice;
mod fog;
mod gather;
mod instant;
mod jet;
mod lamp;
mod lens_flare;
mod lightning;
mod list;
mod particle;
mod rope;
mod sky;

pub use fog::Mist;
pub use gather::gather;
pub use instant::Instant;
pub use list::{Effects, Fire, GAME_HEIGHT, Glint, Rope, Shard, Sprite, Streak};
pub use sky::{Clouds, Sky};
