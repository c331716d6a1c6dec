//! Why an archive or one of its scenes could not be read.

use std::io;
use std::path::{Path, PathBuf};

use super::Place;
use crate::bytes::ReadError;

/// Why an archive or one of its scenes could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ArchiveError {
    /// The system could not read the file.
    #[error("{path}: {error}")]
    Io {
        /// The archive.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// The file is something else.
    #[error(
        "{path}: not a cutscene archive: {reason} (signature at offset 0x0 is not \"(C) DEL!\")"
    )]
    NotAnArchive {
        /// The file.
        path: PathBuf,
        /// What it seems to be instead.
        reason: &'static str,
    },
    /// A field is missing, malformed or over a limit.
    #[error("{path}: {}{error}", place.prefix())]
    Damaged {
        /// The archive.
        path: PathBuf,
        /// The scene, actor and node that the field belongs to.
        place: Place,
        /// The field, its offset and what is wrong with it.
        error: Box<ReadError>,
    },
    /// The table has no such entry, or an empty one.
    #[error("{path}: there is no scene {number}; {}", list_scenes(valid))]
    NoSuchScene {
        /// The archive.
        path: PathBuf,
        /// The scene that was asked for.
        number: usize,
        /// The scenes that there are.
        valid: Vec<usize>,
    },
}

impl ArchiveError {
    pub(super) fn damaged(path: &Path, place: Place, error: ReadError) -> Self {
        Self::Damaged { path: path.into(), place, error: error.into() }
    }
}

fn list_scenes(numbers: &[usize]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, _, .., last] => format!("{first}-{last}"),
        [first, last] => format!("{first}, {last}"),
        _ => run[0].to_string(),
    });
    match numbers {
        [] => "the archive is empty".into(),
        [only] => format!("the only scene is {only}"),
        _ => format!("the scenes are {}", runs.collect::<Vec<_>>().join(", ")),
    }
}
