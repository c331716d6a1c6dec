//! The set: a forecourt and a shrine on a mountain top, with a moon gate between them, and a lower
//! court with a pool.

mod architecture;
mod bake;
mod court;
mod garden;
mod lights;
pub mod places;
pub mod plan;
mod rooms;
pub mod sky;
mod stone;

pub use rooms::{FIRE_GROUP, Set, build, room_at};
pub use stone::Stone;
