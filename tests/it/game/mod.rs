//! Finding archives, levels and tracks, and recognising scenes.

mod catalogue;
mod folders;
mod levels;
mod script;
mod tracks;

use std::fs;
use std::path::{Path, PathBuf};

use cutseq::{Actor, ActorKey, ArchiveBuilder, Install, Keyframe, MotionBuilder, Wrapper};
use tempfile::TempDir;

/// A scene in which everyone stands still at the origin, with the camera a little behind.
#[derive(Clone)]
pub struct Tableau {
    pub frame_count: usize,
    pub origin: [i32; 3],
    pub track: Option<u32>,
    /// Each actor's slot and number of meshes.
    pub cast: Vec<(u16, usize)>,
}

impl Default for Tableau {
    /// Inside the first room of the level fixture, with its models.
    fn default() -> Self {
        Self {
            frame_count: 3,
            origin: [4096, -450, 6144],
            track: None,
            cast: vec![(0, 15), (57, 4)],
        }
    }
}

impl Tableau {
    pub fn bytes(&self) -> Vec<u8> {
        let position = self.origin.map(f64::from);
        let actor = |(index, &(slot, meshes))| Actor::new(index, slot, meshes);
        let key =
            |&(_, meshes): &(_, usize)| ActorKey { position, rotations: vec![[0; 3]; meshes] };
        let frame = Keyframe {
            eye: [position[0], position[1] - 300.0, position[2] - 1500.0],
            target: position,
            lens: None,
            actors: self.cast.iter().map(key).collect(),
        };
        let cast = self.cast.iter().enumerate().map(actor).collect();
        let mut builder = MotionBuilder::new(self.origin, self.track, cast).unwrap();
        (0..self.frame_count).for_each(|_| builder.push(&frame).unwrap());
        builder.finish().unwrap().encode().unwrap()
    }

    /// An archive that has it as scene 1.
    pub fn archive(&self) -> Vec<u8> {
        let mut archive = ArchiveBuilder::new();
        archive.set_scene(1, self.bytes()).unwrap();
        archive.finish(Wrapper::Pak).unwrap()
    }
}

/// A game's folder that is removed afterwards.
pub struct GameFolder(TempDir);

impl GameFolder {
    pub fn empty() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn with_scene(scene: &Tableau) -> Self {
        let folder = Self::empty();
        folder.write("data/cutseq.pak", scene.archive());
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    pub fn install(&self) -> Install {
        Install::open(Some(self.path())).unwrap()
    }
}

/// The header of the retail scene "Jean-Yves, first visit", which plays in `alexhub.tr4`.
fn first_visit() -> Tableau {
    let cast = vec![(0, 15), (57, 4), (433, 1)];
    Tableau { frame_count: 800, origin: [54784, -8192, 50688], track: Some(73), cast }
}
