//! What an install may hold besides its archive.

use std::path::PathBuf;

use super::asset::Asset;
use super::cues::CueFile;
use crate::level::Level;

/// What comes with scenes that are not from a game's archive.
#[derive(Debug, Default)]
pub struct Extras {
    pub title: Option<String>,
    /// The level for every scene, unless another is chosen.
    pub level: Option<OwnLevel>,
    /// The one of a folder of levels that the scenes were made to stand in.
    pub fitted_level: Option<Asset>,
    pub cues: Option<CueFile>,
    /// The sound for every scene, unless another is chosen.
    pub track: Option<PathBuf>,
}

#[derive(Debug)]
pub enum OwnLevel {
    File(Asset),
    Made(Box<Level>),
}

impl Extras {
    pub(super) fn level_file(&self) -> Option<&Asset> {
        match &self.level {
            Some(OwnLevel::File(file)) => Some(file),
            _ => None,
        }
    }
}
