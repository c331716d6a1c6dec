//! TR4 and TR5 level files, read into one validated [`Level`].

mod model;
mod room;

use std::collections::BTreeMap;

use glam::Vec3;

pub use model::{Bone, Face, FaceBlend, Mesh, MeshLighting, Model, Page, Texture};
pub use room::{Light, LightKind, Portal, Room, RoomVertex, Sector, Static};

/// The side of a floor tile, in world units.
pub const TILE: f32 = 1024.0;

/// Which game a file belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Game {
    /// The Last Revelation.
    Tr4,
    /// Chronicles.
    Tr5,
}

/// The rooms, models and textures of a level. Every index in it is in range.
#[derive(Debug)]
pub struct Level {
    pub(crate) game: Game,
    pub(crate) pages: Vec<Page>,
    /// The cloud layer, which repeats in both directions.
    pub(crate) sky: Option<Page>,
    pub(crate) textures: Vec<Texture>,
    pub(crate) texture_cycles: Vec<TextureCycle>,
    pub(crate) rooms: Vec<Room>,
    pub(crate) meshes: Vec<Mesh>,
    /// By slot.
    pub(crate) models: BTreeMap<u16, Model>,
    pub(crate) items: Vec<Item>,
    /// What was left out because of a bad index.
    pub(crate) warnings: Vec<String>,
}

/// Textures that animate.
#[derive(Clone, Debug)]
pub struct TextureCycle {
    /// At least one.
    pub textures: Vec<usize>,
    /// Each scrolls by itself, like a river, rather than giving way to the next.
    pub scrolls: bool,
}

/// A model placed in the level.
#[derive(Clone, Debug)]
pub struct Item {
    /// The level need not have a model for it.
    pub slot: u16,
    pub room: usize,
    pub position: Vec3,
    /// About the Y axis, in radians.
    pub heading: f32,
    /// Light that replaces the room's ambient; 128 leaves a texel unchanged.
    pub shade: Option<[u8; 3]>,
    /// The builder's parameter, whose meaning depends on the slot.
    pub ocb: i16,
    /// Not drawn until it is triggered.
    pub hidden: bool,
}
