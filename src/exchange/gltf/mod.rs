//! Khronos glTF 2.0.

mod channels;
mod container;
mod data;
mod read;
mod schema;
mod tree;
mod write;

pub use read::{is_binary, read, read_binary};
pub use schema::fov_pointer;
pub use write::{Document, Timeline, Usage, write};
