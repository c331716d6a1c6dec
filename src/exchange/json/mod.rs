//! Scenes as JSON, in the one shape that `dump`, `extract` and `pack` share.

mod document;
mod manifest;
mod read;
mod write;

pub use document::{JsonError, MAX_FILE_SIZE, VERSION};
pub use manifest::{Manifest, ManifestScene};
pub use read::read_scene;
pub use write::{ActorJson, DocumentWriter, FrameJson, SceneJson, Skeleton, write_with_list};
