//! What is where in a game's folder, and what is known about the retail scenes.

mod asset;
mod catalogue;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
pub mod cues;
mod error;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod extras;
mod fit;
mod folder;
mod found_level;
mod install;
mod language;
mod levels;
mod recognise;
mod script;
mod search;
mod seeker;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod settings;
mod surroundings;
mod tracks;

pub use asset::Asset;
pub use catalogue::{KnownScene, Release};
pub use error::InstallError;
pub use extras::{Extras, OwnLevel};
pub use found_level::FoundLevel;
pub use install::Install;
pub use levels::LevelChoice;
pub use script::Script;
pub use settings::{CloudLayer, DistantSwap, LevelSettings, Sun};
pub use surroundings::{find_file, level_files};
#[cfg(feature = "player")]
pub use tracks::FoundTrack;
pub use tracks::NoTrack;
