//! What is where in a game's folder, and what is known about the retail scenes.

mod asset;
mod catalogue;
pub mod cues;
mod fit;
mod install;
mod levels;
mod tracks;

pub use asset::Asset;
pub use catalogue::{KnownScene, Release};
pub use fit::mismatches;
pub use install::{Install, InstallError};
pub use levels::{FoundLevel, LevelChoice};
pub use tracks::NoTrack;
