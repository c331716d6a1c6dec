//! Writing streams, scenes and whole archives.

mod builder;
mod error;
mod scene;
mod stream;

pub use builder::ArchiveBuilder;
pub use error::{MAX_COUNT, MAX_DELTA, WriteError};
pub use scene::write_scene;
