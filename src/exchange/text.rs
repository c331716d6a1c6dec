//! Text files, in whatever encoding they were saved.

pub use crate::bytes::text::*;
