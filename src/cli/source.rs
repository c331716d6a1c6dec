//! The `[FILE] [SCENE...]` that commands start with.
//!
//! Either may be left out, so a first argument that is all digits is a scene. A file with such a
//! name is given as `./3`.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::message::{self, usage};
use crate::archive::{Archive, ArchiveError, Scene};
use crate::game::{Install, InstallError};

/// `[FILE]`.
#[derive(clap::Args)]
pub struct FileArg {
    /// An archive or a game folder [default: the archive in . or ./data, or else the demo]
    #[arg(value_name = "FILE")]
    file: Option<PathBuf>,
}

/// `[FILE] [SCENE]`.
#[derive(clap::Args)]
pub struct SceneArg {
    #[command(flatten)]
    file: FileArg,
    /// The scene's number, from 1, as `cutseq list` shows it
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
    pub fn open(&self) -> Result<Install> {
        open(self.file.as_deref())
    }

    /// For a command that has its own way to report damage.
    pub fn open_quietly(&self) -> Result<Install, InstallError> {
        find(self.file.as_deref())
    }

    /// The file, and the scenes with any that stood in the file's place.
    fn split(&self, scenes: &[usize]) -> (Option<&Path>, Vec<usize>) {
        let number = self.file.as_deref().and_then(|file| parse_scene(file.to_str()?).ok());
        let file = self.file.as_deref().filter(|_| number.is_none());
        (file, number.iter().chain(scenes).copied().collect())
    }
}

impl SceneArg {
    /// For a command that needs a scene. It is known to be in the table.
    pub fn open(&self) -> Result<(Install, usize)> {
        let (install, scene) = self.open_optional()?;
        let missing = || usage("give the number of a scene; `cutseq list` shows them");
        Ok((install, scene.ok_or_else(missing)?))
    }

    /// For a command that can do without one.
    pub fn open_optional(&self) -> Result<(Install, Option<usize>)> {
        let (file, scenes) = self.file.split(self.scene.as_slice());
        if scenes.len() > 1 {
            return Err(usage("give only one scene"));
        }
        Ok((open_with(file, &scenes)?, scenes.first().copied()))
    }
}

impl ScenesArg {
    /// The scenes are those given, which may be none, and are known to be in the table.
    pub fn open(&self) -> Result<(Install, Vec<usize>)> {
        let (file, scenes) = self.file.split(&self.scenes);
        Ok((open_with(file, &scenes)?, scenes))
    }
}

fn parse_scene(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "a scene is a number, as `cutseq list` shows; the file comes first")
}

fn find(file: Option<&Path>) -> Result<Install, InstallError> {
    let install = Install::open(file)?;
    if install.is_demo() {
        message::notice("no archive given or found in . or ./data; using the built-in demo");
    }
    Ok(install)
}

/// Opens an archive or a game's folder, and says if it is the demo or is damaged.
pub fn open(file: Option<&Path>) -> Result<Install> {
    let install = find(file)?;
    if let Some(damage) = install.archive().damage() {
        message::warning(format_args!("{damage}; going on with what can be read"));
    }
    Ok(install)
}

fn open_with(file: Option<&Path>, scenes: &[usize]) -> Result<Install> {
    let install = open(file)?;
    for &number in scenes {
        install.archive().scene_span(number)?;
    }
    Ok(install)
}

/// Goes through scenes, passing over the damaged ones and failing for them only at the end.
pub struct SoundScenes<'a> {
    archive: &'a Archive,
    numbers: std::vec::IntoIter<usize>,
    errors: Vec<ArchiveError>,
}

impl<'a> SoundScenes<'a> {
    /// No `numbers` means every scene.
    pub fn new(archive: &'a Archive, numbers: Vec<usize>) -> Self {
        let numbers = if numbers.is_empty() { archive.scene_numbers() } else { numbers };
        Self { archive, numbers: numbers.into_iter(), errors: Vec::new() }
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

impl<'a> Iterator for SoundScenes<'a> {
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
