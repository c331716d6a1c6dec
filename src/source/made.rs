//! Scenes that are made from a file, where an archive's are only read.

use std::error::Error;
use std::path::{Path, PathBuf};

use super::error::SourceError;
use super::request::Request;
use crate::archive::{Archive, ArchiveBuilder, Wrapper};
use crate::compose::{self, Composed};
use crate::exchange::studio::{Document, Show};
use crate::exchange::{self, Options, Reading};
use crate::game::{Extras, OwnLevel};
use crate::level::Level;
use crate::motion::Motion;

/// One scene, with what came with it.
pub(super) struct Made {
    /// It has the scene as number 1, and the file's path as its own.
    pub archive: Archive,
    pub extras: Extras,
    pub notices: Vec<String>,
    /// The other files that were read.
    pub files: Vec<PathBuf>,
}

impl Made {
    pub fn of_animation(path: &Path, request: &Request) -> Result<Self, SourceError> {
        let clip = exchange::read_clip(path, Reading::default())?;
        let import = |level: Option<Level>| {
            exchange::import(&clip, path, &Options { level: level.as_ref(), ..Options::default() })
        };
        let (mut imported, mut fitted_level) = (import(request.given_level())?, None);
        // A scene with an origin of its own is left to find the level that fits it.
        if imported.motion.origin() == [0; 3]
            && let Some((level, file)) = request.first_level_in_folder()
        {
            (imported, fitted_level) = (import(Some(level))?, Some(file));
        }
        let warnings = imported.warnings.iter().map(|line| format!("warning: {line}"));
        let notices = imported.notices.into_iter().chain(warnings).collect();
        // Where `export` puts it.
        let track = Some(path.with_extension("wav")).filter(|wav| wav != path && wav.is_file());
        let extras = Extras { fitted_level, track, ..Extras::default() };
        Ok(Self { extras, ..Self::new(path, &imported.motion, notices, clip.files)? })
    }

    pub fn of_studio(path: &Path) -> Result<Self, SourceError> {
        let Show { motion, level, notices, files } = Document::open(path)?.show()?;
        let extras = Extras { level: Some(OwnLevel::Made(level.into())), ..Extras::default() };
        Ok(Self { extras, ..Self::new(path, &motion, notices, files)? })
    }

    pub fn of_screenplay(path: &Path) -> Result<Self, SourceError> {
        let Composed { motion, level_file, cues, notices, files } = compose::open(path, None)?;
        let extras = Extras { level: Some(OwnLevel::File(level_file)), cues, ..Extras::default() };
        Ok(Self { extras, ..Self::new(path, &motion, notices, files)? })
    }

    fn new(
        path: &Path,
        motion: &Motion,
        notices: Vec<String>,
        files: Vec<PathBuf>,
    ) -> Result<Self, SourceError> {
        let archive =
            pack(path, motion).map_err(|why| SourceError::Unpackable(path.into(), why))?;
        Ok(Self { archive, extras: Extras::default(), notices, files })
    }
}

/// So what is shown has been through the format's rounding, as it will have been in the game.
fn pack(path: &Path, motion: &Motion) -> Result<Archive, Box<dyn Error + Send + Sync>> {
    let mut builder = ArchiveBuilder::new();
    builder.set_scene(1, motion.encode()?)?;
    Ok(Archive::from_bytes(path, &builder.finish(Wrapper::Bin)?)?)
}
