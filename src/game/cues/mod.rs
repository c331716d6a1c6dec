//! What the game does during a scene beyond its motion: who is seen, who speaks, what flashes.
//!
//! The types here are the schema of a cue file, which `docs/cues.md` describes.

mod built_in;
mod cast;
mod chance;
mod effects;
mod file;
mod fit;
mod fog;
mod frames;
mod items;
mod keys;
mod need;
mod place;
mod syntax;
mod table;
mod triggers;

pub use built_in::{built_in_at_trigger, built_in_cues, built_in_turn};
pub use cast::{Gun, Gunshots, Shadow, Side};
pub use chance::chance;
pub use effects::{Effect, EffectKind, Firelight, Flash, Light};
pub use file::{CueError, CueFile};
pub use fog::Fog;
pub use frames::Frames;
pub use items::{ItemId, Running};
pub use place::{Joint, MeshChoice, Place};
pub use syntax::from_toml;
pub use table::{Cues, each};
pub use triggers::{Site, trigger_site};
