//! The level as scenery: its rooms, and the statics and items in them.

mod approach;
mod furniture;
mod items;
mod kind;
mod playback;
mod rooms;
mod walls;

pub use furniture::{Furniture, LitVertex};
pub use items::SetItem;
pub use kind::{Kind, Lamp, Rhythm};
pub use rooms::Set;
