//! An open file, and how its scenes are staged.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, ensure};

use crate::archive::{Owner, Scene};
use crate::game::{Asset, Install, LevelChoice, NoTrack};
use crate::level::Level;
use crate::render::Renderer;
use crate::stage::{Stage, StageOptions};

/// A scene that is ready to be shown.
pub struct Loaded {
    pub number: usize,
    pub stage: Arc<Stage>,
    pub renderer: Renderer,
    pub track: Result<Asset, NoTrack>,
    /// The level's file, even if it could not be read.
    pub level: Option<PathBuf>,
    /// For each of the cast, the archive offset of each node's X, Y and Z stream in turn.
    pub stream_offsets: Vec<Vec<usize>>,
    pub notices: Vec<String>,
}

/// An open file, and how its scenes are staged. It is cheap to clone.
#[derive(Clone)]
pub struct Shelf {
    install: Arc<Install>,
    numbers: Vec<usize>,
    staging: StageOptions,
    audio: Option<PathBuf>,
}

impl Shelf {
    /// `audio` is a track, or a folder of tracks. Fails if there is no scene to play.
    pub fn new(install: Install, staging: StageOptions, audio: Option<PathBuf>) -> Result<Self> {
        let numbers = install.archive().scene_numbers();
        ensure!(
            !numbers.is_empty(),
            "{}: the archive has no scenes",
            install.archive().path().display()
        );
        Ok(Self { install: Arc::new(install), numbers, staging, audio })
    }

    /// The archive, with its levels and tracks.
    pub fn install(&self) -> &Install {
        &self.install
    }

    /// The scenes that are offered.
    pub fn numbers(&self) -> &[usize] {
        &self.numbers
    }

    /// What to play if the viewer has not said: nothing, unless there is nothing to choose from.
    pub fn first_scenes(&self) -> Vec<usize> {
        let is_obvious = self.numbers.len() == 1 || self.install.is_demo();
        self.numbers[..usize::from(is_obvious)].to_vec()
    }

    /// With no `file`, the demo.
    pub(super) fn open(file: Option<&Path>) -> Result<Self> {
        let install = file.map_or_else(|| Ok(Install::demo()), |file| Install::open(Some(file)))?;
        Self::new(install, StageOptions::default(), None)
    }

    /// The current folder, if it holds a game.
    pub(super) fn game_here() -> Option<PathBuf> {
        std::env::current_dir()
            .ok()
            .filter(|_| Install::open(None).is_ok_and(|found| !found.is_demo()))
    }

    /// `None` for the demo.
    pub(super) fn file(&self) -> Option<&Path> {
        (!self.install.is_demo()).then(|| self.install.archive().path())
    }

    /// Those whose change calls for a reload, apart from a scene's level.
    pub(super) fn files(&self) -> Vec<PathBuf> {
        self.file().map(PathBuf::from).into_iter().chain(self.staging.cues.clone()).collect()
    }

    /// `None` if it is damaged.
    pub(super) fn scene(&self, number: usize) -> Option<Scene<'_>> {
        self.install.archive().scene(number).ok()
    }

    pub(super) fn title(&self, number: usize) -> Option<String> {
        self.install.identify(&self.scene(number)?)?.title().map(String::from)
    }

    pub(super) fn find_track(&self, scene: &Scene<'_>) -> Result<Asset, NoTrack> {
        self.install.find_track(scene, self.audio.as_deref())
    }

    /// The level's file, without loading it.
    pub(super) fn locate_level(&self, scene: &Scene<'_>) -> Option<PathBuf> {
        match &self.staging.level {
            LevelChoice::Find => self.install.locate_level(scene).map(|file| file.path().into()),
            LevelChoice::Path(path) => Some(path.clone()),
            LevelChoice::None => None,
        }
    }

    pub(super) fn load(&self, number: usize) -> Result<Loaded> {
        let (stage, notices) = Stage::load(&self.install, number, &self.staging)?;
        let (stage, scene) = (Arc::new(stage), self.install.archive().scene(number)?);
        let actors = scene.blocks().iter().filter(|block| matches!(block.owner, Owner::Actor(_)));
        let offsets =
            actors.map(|block| block.streams.iter().map(|stream| stream.offset).collect());
        Ok(Loaded {
            number,
            renderer: Renderer::new(stage.clone()),
            track: self.find_track(&scene),
            level: stage.level_file().map(PathBuf::from).or_else(|| self.locate_level(&scene)),
            stream_offsets: offsets.collect(),
            stage,
            notices,
        })
    }

    /// Opens the file again, and loads scene `number`, which was shown in `level`. It refuses what
    /// a first load would put up with, since that is most likely half written.
    pub(super) fn reload(
        &self,
        number: Option<usize>,
        level: Option<&Path>,
    ) -> Result<(Self, Option<Loaded>)> {
        let shelf = match self.file() {
            Some(file) => {
                Self::new(Install::open(Some(file))?, self.staging.clone(), self.audio.clone())?
            }
            None => self.clone(),
        };
        if let Some(damage) = shelf.install.archive().damage() {
            return Err(damage.into());
        }
        let scene = number.map(|number| shelf.load(number)).transpose()?;
        let is_bare = scene.as_ref().is_some_and(|scene| scene.stage.level().is_none());
        // A level that still reads has stopped fitting the scene, which is a real change.
        if let Some(level) = level.filter(|_| is_bare) {
            Level::open(level)?;
        }
        Ok((shelf, scene))
    }
}
