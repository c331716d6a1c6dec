//! The level data: [`sections`] finds each part, and the other modules convert and validate them.

mod animation;
mod face;
mod item;
mod light;
mod mesh;
mod model;
mod omissions;
mod room;
mod room_record;
mod sections;
mod sector;
mod sprite;
mod table;
mod texture;
mod trigger;
mod values;
mod whole;

use values::{float_vector, long_vector};
pub use whole::{level, outline};
