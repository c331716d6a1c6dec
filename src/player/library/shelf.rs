//! An open file, and how its scenes are staged.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail};

use super::watch::{Stamp, stamp};
use crate::archive::{Owner, Scene};
use crate::game::{Asset, FoundTrack, LevelChoice, NoTrack};
use crate::level::Level;
use crate::render::Renderer;
use crate::source::{Request, Source, SourceError};
use crate::stage::{Stage, StageOptions};

/// A scene that is ready to be shown.
pub struct Loaded {
    pub number: usize,
    pub stage: Arc<Stage>,
    pub renderer: Renderer,
    pub track: Result<Asset, NoTrack>,
    pub(super) track_stamp: Stamp,
    /// The level's file, even if it could not be read.
    pub level: Option<PathBuf>,
    /// For each of the cast, the archive offset of each node's X, Y and Z stream in turn.
    pub stream_offsets: Vec<Vec<usize>>,
    pub notices: Vec<String>,
}

/// An open file, and how its scenes are staged. It is cheap to clone.
#[derive(Clone)]
pub struct Shelf {
    source: Arc<Source>,
    staging: StageOptions,
    audio: Option<PathBuf>,
}

impl Shelf {
    /// `audio` is a track, or a folder of tracks.
    pub fn new(source: Source, staging: StageOptions, audio: Option<PathBuf>) -> Self {
        Self { source: Arc::new(source), staging, audio }
    }

    /// The scenes, with their levels and tracks.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// What to play if the viewer has not said: nothing, unless there is nothing to choose from.
    /// Fails if there is nothing to offer either.
    pub fn first_scenes(&self) -> Result<Vec<usize>> {
        let archive = self.source.archive();
        match *self.source.scenes() {
            [] if archive.scene_numbers().is_empty() => {
                bail!("{}: the archive has no scenes", archive.path().display())
            }
            [] => bail!("{}: none of its scenes fits the level", archive.path().display()),
            [only] => Ok(vec![only]),
            [first, ..] if self.source.is_demo() => Ok(vec![first]),
            _ => Ok(Vec::new()),
        }
    }

    /// With no `file`, the demo.
    pub(super) fn open(file: Option<PathBuf>) -> Result<Self, SourceError> {
        let source = match file {
            Some(_) => Source::open(Request { file, ..Request::default() })?,
            None => Source::demo(),
        };
        Ok(Self::new(source, StageOptions::default(), None))
    }

    /// `None` for the demo.
    pub(super) fn file(&self) -> Option<&Path> {
        (!self.source.is_demo()).then(|| self.source.archive().path())
    }

    /// Those whose change calls for a reload, apart from a scene's level.
    pub(super) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.source.files().iter().chain(&self.staging.cues).cloned()
    }

    /// What was found, decided or passed over, and whether the file is damaged.
    pub(super) fn notices(&self) -> Vec<String> {
        let damage = self.source.archive().damage().map(|damage| damage.to_string());
        self.source.notices().iter().cloned().chain(damage).collect()
    }

    /// `None` if it is damaged.
    pub(super) fn scene(&self, number: usize) -> Option<Scene<'_>> {
        self.source.archive().scene(number).ok()
    }

    pub(super) fn title(&self, number: usize) -> Option<String> {
        self.source.title(&self.scene(number)?).map(String::from)
    }

    pub(super) fn find_track(&self, scene: &Scene<'_>) -> Result<FoundTrack, NoTrack> {
        self.source.choose_track(scene, self.audio.as_deref())
    }

    /// The level's file, without loading it.
    pub(super) fn locate_level(&self, scene: &Scene<'_>) -> Option<PathBuf> {
        match &self.staging.level {
            LevelChoice::Find => self.source.locate_level(scene).map(|file| file.path().into()),
            LevelChoice::Path(path) => Some(path.clone()),
            LevelChoice::None => None,
        }
    }

    pub(super) fn load(&self, number: usize) -> Result<Loaded> {
        let (stage, mut notices) = Stage::load(&self.source, number, &self.staging)?;
        let (stage, scene) = (Arc::new(stage), self.source.archive().scene(number)?);
        let actors = scene.blocks().iter().filter(|block| matches!(block.owner, Owner::Actor(_)));
        let offsets =
            actors.map(|block| block.streams.iter().map(|stream| stream.offset).collect());
        let track = self.find_track(&scene).map(|found| {
            notices.extend(found.notices);
            found.file
        });
        Ok(Loaded {
            number,
            renderer: Renderer::new(stage.clone()),
            track_stamp: track.as_ref().ok().and_then(|file| stamp(file.path())),
            track,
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
        let mut shelf = self.clone();
        if let Some(file) = self.file() {
            shelf.source = self.source.reopen()?.into();
            if shelf.source.is_demo() {
                bail!("{}: the file has gone", file.display());
            }
        }
        if let Some(damage) = shelf.source.archive().damage() {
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
