//! TR4 and TR5 level files, read into one validated [`Level`].

mod chunks;
mod error;
mod light;
mod model;
mod outline;
mod pages;
mod read;
mod room;
mod skeleton;
mod texture;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use glam::Vec3;

use chunks::LevelFile;
pub use error::{LevelError, LevelFault};
pub use light::{Light, LightKind};
pub use model::{Bone, Face, FaceBlend, Mesh, MeshLighting, Model};
pub use outline::Outline;
pub use room::{Portal, Room, RoomVertex, Sector, Static};
pub use skeleton::{Joint, LARA_BONES, LARA_TREE, Skeleton};
pub use texture::{Page, Texture};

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
    counts: Counts,
    pub pages: Vec<Page>,
    /// The cloud layer, which repeats in both directions.
    pub sky: Option<Page>,
    pub textures: Vec<Texture>,
    pub texture_cycles: Vec<TextureCycle>,
    pub rooms: Vec<Room>,
    pub meshes: Vec<Mesh>,
    /// By slot.
    pub models: BTreeMap<u16, Model>,
    pub items: Vec<Item>,
    warnings: Vec<String>,
}

impl Level {
    /// Reads a TR4 or TR5 level, whatever its extension.
    pub fn open(path: &Path) -> Result<Self, LevelError> {
        let level = File::open(path).map_err(LevelFault::from).and_then(Self::read);
        level.map_err(|fault| LevelError { path: path.into(), fault })
    }

    /// Reads a level that is already in memory. `name` stands for it in errors.
    pub fn from_bytes(name: impl Into<PathBuf>, bytes: &[u8]) -> Result<Self, LevelError> {
        Self::read(Cursor::new(bytes)).map_err(|fault| LevelError { path: name.into(), fault })
    }

    fn read(source: impl Read + Seek) -> Result<Self, LevelFault> {
        let mut file = LevelFile::new(source)?;
        let layout = file.layout()?;
        let stored_pages = file.fetch(layout.pages)?;
        let font_and_sky = file.fetch(layout.font_and_sky)?;
        let level_data = file.fetch(layout.level_data)?;

        // The pages take longer than all the rest together.
        let (full_colour, rest) = rayon::join(
            || stored_pages.unpack().map(|chunk| pages::from_32_bit(&chunk)),
            || -> Result<Self, LevelFault> {
                let sky = pages::sky(&font_and_sky.unpack()?);
                let level = read::level(&level_data.unpack()?, layout.game, layout.page_count());
                Ok(Self { sky, ..level.map_err(LevelFault::Data)? })
            },
        );
        let mut level = rest?;
        level.pages = match full_colour? {
            Some(pages) => pages,
            None => pages::from_16_bit(&file.fetch(layout.pages_16_bit)?.unpack()?),
        };
        level.pages.resize_with(layout.page_count(), Page::blank);
        Ok(level)
    }

    /// The game whose format the file has.
    pub fn game(&self) -> Game {
        self.game
    }

    /// How many of each thing the file holds.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// What was left out because of a bad index: one line for each kind of thing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The number of meshes of the model in `slot`, if the level has one.
    pub fn mesh_count(&self, slot: u16) -> Option<usize> {
        self.models.get(&slot).map(|model| model.bones.len())
    }
}

/// How many of each thing a level file holds, with any that were left out as invalid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Counts {
    /// Pages of 256 by 256 texels.
    pub texture_pages: usize,
    /// Rooms, with their alternates.
    pub rooms: usize,
    /// Mesh pointers, of which several may share a mesh.
    pub meshes: usize,
    /// Skeletons with their meshes, each in a slot.
    pub models: usize,
    /// Kinds of static, however often each is placed.
    pub statics: usize,
    /// Triangles and quads on the pages.
    pub object_textures: usize,
    /// Models placed in rooms.
    pub items: usize,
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
