//! A document as something to look at: a scene that holds its camera, in a level that has no rooms
//! and whose props are its meshes.

mod filming;
mod paint;
mod props;
mod tiling;

use std::path::PathBuf;

use super::document::Document;
use crate::clip::{ImportError, Place};
use crate::level::{Game, Level};
use crate::motion::Motion;
use filming::Filming;
use paint::Paints;

pub struct Show {
    pub motion: Motion,
    pub level: Level,
    /// What was decided for the user, or could not be kept.
    pub notices: Vec<String>,
    /// The textures that were read.
    pub files: Vec<PathBuf>,
}

impl Document {
    /// Stages it, at a size that suits the player.
    pub fn show(&self) -> Result<Show, ImportError> {
        let (mut level, mut folder) = (Level::new(Game::Tr4), self.folder());
        let mut notices = self.notices.clone();
        let filming = Filming::new(self, &mut notices);
        let motion = filming.motion(self.frame_count);
        let motion = motion.map_err(|error| self.error(Place::File.invalid(error)))?;
        let paints = Paints::new(self, &mut level, &mut folder, &mut notices);
        props::add(&mut level, self, paints, filming.to_game);
        Ok(Show { motion, level, notices, files: folder.files })
    }
}
