//! The `[FILE] [SCENE...]` that commands start with.
//!
//! Either may be left out, so a first argument that is all digits is a scene. A file with such a
//! name is given as `./3`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::message::{self, usage};
use crate::archive::{Archive, ArchiveError, Scene};
use crate::game::{Install, LevelChoice};
use crate::source::{Request, Source, SourceError};

/// `[FILE]`.
#[derive(clap::Args)]
pub struct FileArg {
    /// An archive, a game's folder, a level, an animation or a screenplay [default: the archive in
    /// . or ./data, or else the demo]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
}

/// `[FILE] [SCENE]`.
#[derive(clap::Args)]
pub struct SceneArg {
    #[command(flatten)]
    file: FileArg,
    /// The scene's number, from 1, as `cutseq list` shows it [default: the only one]
    #[arg(value_name = "SCENE", value_parser = parse_scene)]
    scene: Option<usize>,
}

/// `[FILE] [SCENE...]`.
#[derive(clap::Args)]
pub struct ScenesArg {
    #[command(flatten)]
    file: FileArg,
    /// The scenes' numbers, from 1, as `cutseq list` shows them
    #[arg(value_name = "SCENE", value_parser = parse_scene)]
    scenes: Vec<usize>,
}

impl FileArg {
    pub fn request(&self) -> Request {
        Request { file: self.file.clone(), ..Request::default() }
    }

    /// The request, and the scenes with any that stood in the file's place.
    fn split(&self, scenes: &[usize]) -> (Request, Vec<usize>) {
        let number = self.file.as_deref().and_then(|file| parse_scene(file.to_str()?).ok());
        let request = if number.is_some() { Request::default() } else { self.request() };
        (request, number.iter().chain(scenes).copied().collect())
    }
}

impl SceneArg {
    pub fn request(&self) -> Request {
        self.file.split(&[]).0
    }

    /// The scene, if one was given, is known to be in the table.
    pub fn resolve(&self, level: LevelChoice) -> Result<(Source, Option<usize>)> {
        let (request, scenes) = self.file.split(self.scene.as_slice());
        if scenes.len() > 1 {
            return Err(usage("give only one scene"));
        }
        Ok((open_with(Request { level, ..request }, &scenes)?, scenes.first().copied()))
    }
}

impl ScenesArg {
    pub fn request(&self) -> Request {
        self.file.split(&[]).0
    }

    /// The scenes are those given, which may be none, and are known to be in the table.
    pub fn resolve(
        &self,
        level: LevelChoice,
        language: Option<&str>,
    ) -> Result<(Source, Vec<usize>)> {
        let (request, scenes) = self.file.split(&self.scenes);
        let request = Request { level, language: language.map(String::from), ..request };
        Ok((open_with(request, &scenes)?, scenes))
    }
}

fn parse_scene(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "a scene is a number, as `cutseq list` shows; the file comes first")
}

/// The scene that need not be given, because there is no other to offer.
pub fn only_scene(install: &Install) -> Option<usize> {
    <[usize; 1]>::try_from(install.scenes()).ok().map(|[only]| only)
}

/// Opens the archive that a new scene is to be put into a copy of.
pub fn open(file: Option<&Path>) -> Result<Install> {
    let install = Install::open(file)?;
    introduce(&install, install.notices());
    warn_of_damage(&install);
    Ok(install)
}

/// Opens any `FILE`, and tells the user what was found.
pub fn open_any(request: Request) -> Result<Source> {
    let source = open_despite_damage(request)?;
    warn_of_damage(&source);
    Ok(source)
}

/// For a command that has its own way to report damage.
pub fn open_despite_damage(request: Request) -> Result<Source, SourceError> {
    Source::open(request).inspect(|source| introduce(source, source.notices()))
}

fn open_with(request: Request, scenes: &[usize]) -> Result<Source> {
    let source = open_any(request)?;
    for &number in scenes {
        source.archive().scene_span(number)?;
    }
    Ok(source)
}

fn introduce(install: &Install, notices: &[String]) {
    notices.iter().for_each(message::notice);
    if install.is_demo() {
        message::notice("no archive given or found in . or ./data; using the built-in demo");
    }
}

fn warn_of_damage(install: &Install) {
    if let Some(damage) = install.archive().damage() {
        message::warning(format_args!("{damage}; going on with what can be read"));
    }
}

/// Goes through scenes, passing over the damaged ones and failing for them only at the end.
pub struct IntactScenes<'a> {
    archive: &'a Archive,
    numbers: std::vec::IntoIter<usize>,
    errors: Vec<ArchiveError>,
}

impl<'a> IntactScenes<'a> {
    /// No `numbers` means all that are on offer.
    pub fn new(install: &'a Install, numbers: Vec<usize>) -> Self {
        let numbers = if numbers.is_empty() { install.scenes().to_vec() } else { numbers };
        Self { archive: install.archive(), numbers: numbers.into_iter(), errors: Vec::new() }
    }

    /// The one with the most frames. Fails at once if there are only damaged ones.
    pub fn longest(&self) -> Result<Option<Scene<'a>>> {
        let mut all = Self { numbers: self.numbers.clone(), errors: Vec::new(), ..*self };
        match all.by_ref().max_by_key(Scene::frame_count) {
            None => all.finish().map(|()| None),
            longest => Ok(longest),
        }
    }

    /// Fails if a scene was passed over or the file is damaged.
    pub fn finish(self) -> Result<()> {
        fail_if_damaged(self.archive, self.errors)
    }
}

impl<'a> Iterator for IntactScenes<'a> {
    type Item = Scene<'a>;

    fn next(&mut self) -> Option<Scene<'a>> {
        let mut scenes = self.numbers.by_ref().map(|number| self.archive.scene(number));
        scenes.find_map(|scene| scene.map_err(|error| self.errors.push(error)).ok())
    }
}

/// Ends a command that has shown what it could of a damaged archive.
pub fn fail_if_damaged(archive: &Archive, mut scene_errors: Vec<ArchiveError>) -> Result<()> {
    let last = scene_errors.pop();
    scene_errors.into_iter().for_each(|error| message::report(&error.into()));
    last.map_or(Ok(()), Err)?;
    ensure!(
        archive.damage().is_none(),
        "{}: the file is damaged, so its scenes may be too",
        archive.path().display()
    );
    Ok(())
}
