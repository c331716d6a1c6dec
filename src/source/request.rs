//! What the user asked to open.

use std::path::{Path, PathBuf};

use super::kind::Kind;
use crate::clip::ImportError;
use crate::exchange::studio::{Document, Glb};
use crate::exchange::{self, Description, Options, Reading};
use crate::game::{Asset, LevelChoice, level_files};
use crate::level::Level;

/// `FILE`, with the options that change what it gives.
#[derive(Clone, Debug, Default)]
pub struct Request {
    /// `None` is the game in the current folder, or else the demo.
    pub file: Option<PathBuf>,
    /// An animation is fitted to its skeletons and stands on its floor.
    pub level: LevelChoice,
    /// Of the speech, where a game has several.
    pub language: Option<String>,
}

impl Request {
    /// The file's own tree of bones, with what each would drive. It is there even if the file
    /// cannot be made into a scene, which is when it is most needed.
    pub fn describe(&self) -> Option<Description> {
        let path = self.file_of_kind(&[Kind::Animation, Kind::Studio])?;
        let clip = exchange::read_clip(path, Reading::default()).ok()?;
        let level = self.given_level();
        Some(exchange::describe(
            &clip,
            path,
            &Options { level: level.as_ref(), ..Options::default() },
        ))
    }

    /// The file as binary glTF, if it holds more than a scene can: its own meshes and units.
    pub fn convert_whole(&self) -> Result<Option<Glb>, ImportError> {
        self.file_of_kind(&[Kind::Studio]).map(|path| Document::open(path)?.to_glb()).transpose()
    }

    /// What a scene that is made from the file is called.
    pub fn title(&self) -> Option<String> {
        Some(self.file.as_ref()?.file_stem()?.to_string_lossy().into_owned())
    }

    fn file_of_kind(&self, kinds: &[Kind]) -> Option<&Path> {
        self.file.as_deref().filter(|path| kinds.contains(&Kind::of(path)))
    }

    pub(super) fn first_level_in_folder(&self) -> Option<(Level, Asset)> {
        let LevelChoice::Path(folder) = &self.level else { return None };
        let files = folder.is_dir().then(|| level_files(folder))?;
        files.into_iter().find_map(|file| Some((file.level().ok()?, file)))
    }

    /// Staging says why a level cannot be read.
    pub(super) fn given_level(&self) -> Option<Level> {
        match &self.level {
            LevelChoice::Path(path) => Level::open(path).ok(),
            _ => None,
        }
    }
}
