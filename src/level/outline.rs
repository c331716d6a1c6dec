//! Enough of a level to tell whether a scene belongs in it.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::Path;

use glam::Vec3;

use super::chunks::LevelFile;
use super::error::{LevelError, LevelFault};
use super::read;
use super::room::Room;

/// A level's open space and the sizes of its models. Reading one touches no texture page.
#[derive(Debug)]
pub struct Outline {
    rooms: Vec<Room>,
    mesh_counts: BTreeMap<u16, usize>,
}

impl Outline {
    pub fn open(path: &Path) -> Result<Self, LevelError> {
        Self::read(path).map_err(|fault| LevelError { path: path.into(), fault })
    }

    fn read(path: &Path) -> Result<Self, LevelFault> {
        let mut file = LevelFile::new(File::open(path)?)?;
        let layout = file.layout()?;
        let data = file.fetch(layout.level_data)?.unpack()?;
        let (rooms, mesh_counts) = read::outline(&data, layout.format).map_err(LevelFault::Data)?;
        Ok(Self { rooms, mesh_counts })
    }

    /// The number of meshes of the model in `slot`, if there is one.
    pub fn mesh_count(&self, slot: u16) -> Option<usize> {
        self.mesh_counts.get(&slot).copied()
    }

    /// Whether `point` is in the open space of a room.
    pub fn contains(&self, point: Vec3) -> bool {
        self.rooms.iter().any(|room| room.contains(point))
    }
}
