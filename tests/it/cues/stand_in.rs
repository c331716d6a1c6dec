//! An archive that passes for that of Chronicles.

use cutseq::internals::level::Game;
use cutseq::{ArchiveBuilder, Install, LevelChoice, Stage, StageOptions, Wrapper};

use crate::game::{GameFolder, Tableau};
use crate::level::fixture::Fixture;

pub const SCENES: usize = 44;
const RETAIL_SIZE: usize = 3_299_328;

pub struct StandIn {
    folder: GameFolder,
    install: Install,
}

impl StandIn {
    /// `scene` gives each by its number.
    pub fn new(scene: impl Fn(usize) -> Tableau) -> Self {
        let mut archive = ArchiveBuilder::new();
        archive.reserve_slots(SCENES).unwrap();
        (1..=SCENES).for_each(|number| archive.set_scene(number, held(scene(number))).unwrap());
        let mut bytes = archive.finish(Wrapper::Bin).unwrap();
        assert!(bytes.len() <= RETAIL_SIZE);
        bytes.resize(RETAIL_SIZE, 0);
        let folder = GameFolder::empty();
        folder.write("data/cutseq.bin", bytes);
        Self { install: folder.install(), folder }
    }

    /// Stages a scene in a level with these models, each a slot and its number of meshes.
    pub fn stage(&self, number: usize, models: &[(u16, usize)]) -> (Stage, Vec<String>) {
        let models = models.iter().map(|&(slot, meshes)| (slot.into(), meshes as u16)).collect();
        let level = Fixture { models, ..Fixture::new(Game::Tr5) };
        let mut options = StageOptions::default();
        options.level = LevelChoice::Path(self.folder.write("set.trc", level.file()));
        Stage::load(&self.install, number, &options).unwrap()
    }
}

/// A scene's last values are held, so one frame and a longer count spare the time to pack the rest.
fn held(scene: Tableau) -> Vec<u8> {
    let frame_count = u16::try_from(scene.frame_count).unwrap();
    let mut bytes = Tableau { frame_count: 1, ..scene }.bytes();
    bytes[2..4].copy_from_slice(&frame_count.to_le_bytes());
    bytes
}
