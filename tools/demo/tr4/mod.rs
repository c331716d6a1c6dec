//! Writes a TR4 level.

mod animations;
mod file;
mod meshes;
mod models;
mod rooms;
mod sectors;
mod space;
mod textures;

pub use file::{Item, Level};
pub use rooms::{Light, LightKind, Portal, Room, SKY_HEIGHT, Static};
pub use sectors::{CLICK, Sector, TILE, Trigger};
pub use space::ORIGIN;
