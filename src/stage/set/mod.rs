//! The level as scenery.

mod rooms;

pub use rooms::{Floor, Set};
