//! What is where in a game's folder, and what is known about the retail scenes.

mod asset;
mod catalogue;
pub mod cues;
mod fit;
mod install;
mod levels;
mod script;
mod settings;
mod tracks;

pub use asset::Asset;
pub use catalogue::{KnownScene, Release};
pub use fit::mismatches;
pub use install::{Install, InstallError};
pub use levels::{FoundLevel, LevelChoice};
pub use script::Script;
pub use settings::{CloudLayer, DistantSwap, LevelSettings, Sun};
pub use tracks::NoTrack;
