//! The level data: [`sections`] finds each part, and the other modules convert and validate them.

mod animation;
mod face;
mod fog_bulb;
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

pub use whole::{level, outline};
