//! Loads scenes in the background, and again when their files change.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use super::Settings;
use super::watch::Watch;
use super::worker::Worker;
use crate::archive::{ArchiveError, Owner, Scene};
use crate::game::{Asset, Install, InstallError, LevelChoice, NoTrack};
use crate::level::{Level, LevelError};
use crate::render::Renderer;
use crate::stage::{Stage, StageError, StageOptions};

/// Why a scene could not be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The archive could not be opened again.
    #[error(transparent)]
    Install(#[from] InstallError),
    /// The archive or the scene is damaged.
    #[error(transparent)]
    Archive(#[from] ArchiveError),
    /// The scene could not be staged.
    #[error(transparent)]
    Stage(#[from] StageError),
    /// The level that was being shown can no longer be read.
    #[error(transparent)]
    Level(#[from] LevelError),
}

/// A scene that is ready to be shown.
pub struct Loaded {
    pub number: usize,
    pub stage: Arc<Stage>,
    pub renderer: Renderer,
    pub track: Result<Asset, NoTrack>,
    /// For each of the cast, the archive offset of each node's X, Y and Z stream in turn.
    pub stream_offsets: Vec<Vec<usize>>,
    pub notices: Vec<String>,
}

/// The end of a load. After a reload there is no scene if none was being shown.
pub struct Delivery {
    pub scene: Result<Option<Loaded>, LoadError>,
    pub is_reload: bool,
}

pub struct Library {
    install: Arc<Install>,
    source: Source,
    worker: Worker<Result<Outcome, LoadError>>,
    watch: Option<Watch>,
    reloading: bool,
}

/// Where a scene's other files come from.
#[derive(Clone)]
pub struct Source {
    pub staging: StageOptions,
    pub audio: Option<PathBuf>,
}

struct Outcome {
    install: Arc<Install>,
    scene: Option<Loaded>,
    /// The level's file, even if it could not be read.
    level: Option<PathBuf>,
}

impl Library {
    pub fn new(install: Install, settings: &Settings, now: Instant) -> Self {
        let mut library = Self {
            install: Arc::new(install),
            source: Source { staging: settings.staging.clone(), audio: settings.audio.clone() },
            worker: Worker::new(),
            watch: settings.watch.then(|| Watch::new(now)),
            reloading: false,
        };
        library.watch_files(None);
        library
    }

    pub fn install(&self) -> &Arc<Install> {
        &self.install
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn is_loading(&self) -> bool {
        self.worker.is_busy()
    }

    /// A scene's number, with its title if it has one.
    pub fn title(&self, number: usize) -> String {
        let scene = self.install.archive().scene(number).ok();
        match scene.and_then(|scene| self.install.identify(&scene)?.title()) {
            Some(title) => format!("{number} · {title}"),
            None => format!("Scene {number}"),
        }
    }

    pub fn load(&mut self, number: usize) {
        if let (Some(watch), true) = (&mut self.watch, std::mem::take(&mut self.reloading)) {
            watch.remind();
        }
        let (install, source) = (self.install.clone(), self.source.clone());
        self.worker.start(move || source.load(install, Some(number)));
    }

    /// Starts a reload if the files have changed, and hands over what has finished loading.
    /// `level` is the file of the level being shown with scene `number`.
    pub fn poll(
        &mut self,
        now: Instant,
        number: Option<usize>,
        level: Option<&Path>,
    ) -> Option<Delivery> {
        if !self.is_loading() && self.watch.as_mut().is_some_and(|watch| watch.poll(now)) {
            let (install, source) = (self.install.clone(), self.source.clone());
            let level = level.map(PathBuf::from);
            self.worker.start(move || source.reload(install, number, level));
            self.reloading = true;
        }
        let scene = self.worker.poll()?.map(|Outcome { install, scene, level }| {
            self.install = install;
            self.watch_files(level);
            scene
        });
        Some(Delivery { scene, is_reload: std::mem::take(&mut self.reloading) })
    }

    fn watch_files(&mut self, level: Option<PathBuf>) {
        let files =
            [Some(self.install.archive().path().into()), level, self.source.staging.cues.clone()];
        if let Some(watch) = &mut self.watch {
            watch.set_files(files.into_iter().flatten());
        }
    }
}

impl Source {
    /// The level's file, without loading it.
    pub fn locate_level(&self, install: &Install, scene: &Scene<'_>) -> Option<PathBuf> {
        match &self.staging.level {
            LevelChoice::Find => install.locate_level(scene).map(|file| file.path().into()),
            LevelChoice::Path(path) => Some(path.clone()),
            LevelChoice::None => None,
        }
    }

    fn load(&self, install: Arc<Install>, number: Option<usize>) -> Result<Outcome, LoadError> {
        let Some(number) = number else { return Ok(Outcome { install, scene: None, level: None }) };
        let (stage, notices) = Stage::load(&install, number, &self.staging)?;
        let (stage, scene) = (Arc::new(stage), install.archive().scene(number)?);
        let actors = scene.blocks().iter().filter(|block| matches!(block.owner, Owner::Actor(_)));
        let offsets =
            actors.map(|block| block.streams.iter().map(|stream| stream.offset).collect());
        let level =
            stage.level_file().map(PathBuf::from).or_else(|| self.locate_level(&install, &scene));
        let loaded = Loaded {
            number,
            renderer: Renderer::new(stage.clone()),
            stage,
            track: install.find_track(&scene, self.audio.as_deref()),
            stream_offsets: offsets.collect(),
            notices,
        };
        Ok(Outcome { install, scene: Some(loaded), level })
    }

    /// Refuses what a first load would put up with, since it is most likely half written.
    fn reload(
        &self,
        install: Arc<Install>,
        number: Option<usize>,
        level: Option<PathBuf>,
    ) -> Result<Outcome, LoadError> {
        let install = if install.is_demo() {
            install
        } else {
            Arc::new(Install::open(Some(install.archive().path()))?)
        };
        if let Some(damage) = install.archive().damage() {
            return Err(damage.into());
        }
        let outcome = self.load(install, number)?;
        let is_bare = outcome.scene.as_ref().is_some_and(|scene| scene.stage.level().is_none());
        // A level that still reads has stopped fitting the scene, which is a real change.
        if let Some(level) = level.filter(|_| is_bare) {
            Level::open(&level)?;
        }
        Ok(outcome)
    }
}
