//! Gathering a scene's motion, level and cues from an install.

use std::io;
use std::path::{Path, PathBuf};

use super::set::Set;
use super::staged::Stage;
use crate::archive::{Actor, ArchiveError, Scene};
use crate::bytes::text;
use crate::game::cues::{CueError, CueFile, Cues};
use crate::game::{Install, LevelChoice};
use crate::level::Level;
use crate::motion::Motion;

const MAX_CUE_FILE_SIZE: u64 = 1 << 20;

/// How to stage a scene. The default finds the level, and uses the built-in cues.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StageOptions {
    /// The level to show the scene in.
    pub level: LevelChoice,
    /// A file whose cues take the place of the built-in ones.
    pub cues: Option<PathBuf>,
}

/// Why a scene could not be staged. A missing or damaged level is no such reason.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StageError {
    /// The scene is missing or damaged.
    #[error(transparent)]
    Scene(#[from] ArchiveError),
    /// The cue file could not be read.
    #[error("{0}: {1}")]
    CueFile(PathBuf, io::Error),
    /// The cue file has a mistake.
    #[error(transparent)]
    Cue(#[from] CueError),
}

impl Stage {
    /// Stages one of an install's scenes. With it come lines for the user: which level was chosen,
    /// and what had to be done without.
    pub fn load(
        install: &Install,
        number: usize,
        options: &StageOptions,
    ) -> Result<(Self, Vec<String>), StageError> {
        let scene = install.archive().scene(number)?;
        let motion = install.motion(&scene);
        let found = install.find_level(&scene, &options.level);
        let mut notices = found.notices;
        notices.extend(motion.warning().map(String::from));

        let given = match &options.cues {
            Some(path) => {
                given_cues(path, install, number, &motion, found.level.as_ref(), &mut notices)?
            }
            None => None,
        };
        let cues = given.or_else(|| built_in_cues(install, &scene, &motion)).unwrap_or_default();

        let known = install.identify(&scene);
        let name = |actor: &Actor| {
            known
                .and_then(|known| known.slot_name(actor))
                .map_or_else(|| format!("slot {}", actor.slot), String::from)
        };
        let set = found
            .level
            .map(|level| Set::dress(level, found.settings, &motion, &cues, &mut notices));
        let level_file = found.file.map(|file| file.path().into());
        Ok((Self { level_file, ..Self::new(motion, set, cues, name) }, notices))
    }
}

fn given_cues(
    path: &Path,
    install: &Install,
    number: usize,
    motion: &Motion,
    level: Option<&Level>,
    notices: &mut Vec<String>,
) -> Result<Option<Cues>, StageError> {
    let text = text::read(path, MAX_CUE_FILE_SIZE)
        .map_err(|error| StageError::CueFile(path.into(), error))?;
    let file = CueFile::parse(path, text)?;
    let cues =
        file.cues_for(number, motion, |next| install.archive().scene_numbers().contains(&next))?;
    if cues.is_none() {
        notices.push(format!("{} has no [scene.{number}]", path.display()));
    }
    notices.extend(
        level
            .into_iter()
            .flat_map(|level| file.unmet(number, level))
            .map(|unmet| unmet.to_string()),
    );
    Ok(cues.cloned())
}

fn built_in_cues(install: &Install, scene: &Scene<'_>, motion: &Motion) -> Option<Cues> {
    let known = install.identify(scene)?;
    let mut cues = CueFile::built_in(known.release())?
        .cues_for(known.number(), motion, |_| true)
        .ok()??
        .clone();
    // A builder may have kept this scene and put another in the place of the next.
    let is_kept = |number: usize| {
        let next = install.archive().scene(number).ok().and_then(|next| install.identify(&next));
        next.is_some_and(|next| (next.release(), next.number()) == (known.release(), number))
    };
    cues.followed_by.take_if(|next| !is_kept(*next.get_ref()));
    Some(cues)
}
