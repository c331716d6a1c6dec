//! The cutscene archive: its wrapper, table, scene headers and delta streams.

mod check;
mod error;
mod file;
mod header;
mod layout;
mod map;
mod place;
mod scene;
mod stream;
mod table;
mod words;
mod wrapper;
mod write;

pub use check::{Finding, Severity, check};
pub use error::ArchiveError;
pub use file::Archive;
pub use header::{Actor, FRAMES_PER_SECOND, Header};
pub use layout::{Field, Region, Value};
pub use map::Map;
pub use place::{Axis, Owner, Place};
pub use scene::{Block, MAX_NODES, MAX_VALUES, Scene};
pub use stream::{Decoder, Stream};
pub use table::MAX_SLOTS;
pub use words::Word;
pub use wrapper::{MAX_INFLATED_SIZE, Wrapper, read_file};
pub use write::{ArchiveBuilder, MAX_COUNT, MAX_DELTA, WriteError, write_scene};
