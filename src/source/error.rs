//! Why a file gave no scenes.

use std::error::Error;
use std::path::{Path, PathBuf};

use crate::clip::ImportError;
use crate::compose::Mistake;
use crate::game::InstallError;

#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    #[error(transparent)]
    Install(#[from] InstallError),
    #[error(transparent)]
    Animation(#[from] ImportError),
    #[error(transparent)]
    Screenplay(#[from] Mistake),
    /// The scene was made, but an archive cannot hold it.
    #[error("{0}: {1}")]
    Unpackable(PathBuf, Box<dyn Error + Send + Sync>),
}

impl SourceError {
    /// The file that has to change, which may be one that `FILE` refers to.
    pub fn file(&self) -> Option<&Path> {
        match self {
            Self::Install(_) => None,
            Self::Animation(error) => Some(&error.file),
            Self::Screenplay(mistake) => Some(&mistake.path),
            Self::Unpackable(path, _) => Some(path),
        }
    }
}
