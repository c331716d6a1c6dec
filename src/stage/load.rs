//! Gathering a scene's motion, level and cues from an install.

use std::io;
use std::path::{Path, PathBuf};

use super::set::Set;
use super::staged::Stage;
use crate::archive::{Actor, ArchiveError};
use crate::bytes::text;
use crate::game::cues::{CueError, CueFile, Cues, Site, trigger_site};
use crate::game::cues::{built_in_at_trigger, built_in_cues, built_in_turn};
use crate::game::{Install, KnownScene, LevelChoice};
use crate::level::Level;
use crate::motion::{Motion, Placement};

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
        let (known, stored) = (install.identify(&scene), install.motion(&scene));
        let mut notices = Vec::from_iter(stored.warning().map(String::from));

        let given =
            options.cues.as_deref().map(|path| read_cues(path, &mut notices)).transpose()?;
        let names_scene = |file: &&CueFile| file.unchecked(number).is_some();
        if let Some(file) = given.as_ref().filter(|file| !names_scene(file)) {
            notices.push(format!("{} has no [scene.{number}]", file.path().display()));
        }
        let file = given.iter().chain(install.cues()).find(names_scene);
        let exists = |next| install.archive().scene_numbers().contains(&next);
        let mut cues = match (file, known) {
            (Some(file), _) => file.cues_for(number, &stored, exists)?.cloned().unwrap_or_default(),
            (None, Some(known)) => retail_cues(install, known, number, &stored, &mut notices),
            (None, None) => Cues::default(),
        };

        // Where a scene stands is the game's to say, unless the cues say otherwise.
        let quarter_turns = cues.quarter_turns().unwrap_or_else(|| built_in_turn(known));
        let found = install.find_level_turned(&scene, &options.level, quarter_turns);
        notices.splice(..0, found.notices);
        let mut placement = Placement { origin: stored.origin(), is_moved: false, quarter_turns };
        let mut motion = stored;
        if let Some(level) = &found.level {
            let unmet = file.iter().flat_map(|file| file.unmet(number, level));
            notices.extend(unmet.map(|unmet| unmet.to_string()));
            if cues.at_trigger.unwrap_or_else(|| built_in_at_trigger(known)) {
                match trigger_site(level, number) {
                    Some(site) => {
                        placement = site.placement;
                        motion = with_guard(motion, site, level);
                    }
                    None => notices.push(format!(
                        "the level has no trigger for scene {number}, which stays at its own origin"
                    )),
                }
            }
            cues.set_off_triggers(level, placement.origin);
        }
        let motion = motion.turned(placement.quarter_turns).moved_to(placement.origin);

        let name = |actor: &Actor| {
            known
                .and_then(|known| known.slot_name(actor))
                .map_or_else(|| format!("slot {}", actor.slot), String::from)
        };
        let set = found
            .level
            .map(|level| Set::dress(level, found.settings, &motion, &cues, &mut notices));
        let level_file = found.file.map(|file| file.path().into());
        Ok((Self { level_file, placement, ..Self::new(motion, set, cues, name) }, notices))
    }
}

impl StageOptions {
    /// Fails if no scene at all could be staged with these cues.
    pub(crate) fn check_cues(&self) -> Result<(), StageError> {
        self.cues.iter().try_for_each(|path| read_cues(path, &mut Vec::new()).map(drop))
    }
}

fn read_cues(path: &Path, notices: &mut Vec<String>) -> Result<CueFile, StageError> {
    let (text, notice) = text::read_toml(path, MAX_CUE_FILE_SIZE)
        .map_err(|error| StageError::CueFile(path.into(), error))?;
    notices.extend(notice);
    Ok(CueFile::parse(path, text)?)
}

fn retail_cues(
    install: &Install,
    known: KnownScene,
    number: usize,
    motion: &Motion,
    notices: &mut Vec<String>,
) -> Cues {
    let (mut cues, misfits) = built_in_cues(known, number, motion);
    notices.extend(misfits);
    // A builder may have kept this scene and put another in the place of the next.
    let is_kept = |number: usize| {
        let next = install.archive().scene(number).ok().and_then(|next| install.identify(&next));
        next.is_some_and(|next| (next.release(), next.number()) == (known.release(), number))
    };
    cues.followed_by.take_if(|next| !is_kept(*next.get_ref()));
    cues
}

/// The guard beside the trigger plays actor 1, if he has as many meshes.
fn with_guard(motion: Motion, site: Site, level: &Level) -> Motion {
    const VICTIM: usize = 1;
    let meshes = motion.cast().iter().find(|actor| actor.index == VICTIM).map(|actor| actor.meshes);
    let fits = |slot: &u16| level.models.get(slot).is_some_and(|it| Some(it.bones.len()) == meshes);
    match site.guard.filter(fits) {
        Some(slot) => motion.recast(VICTIM, slot),
        None => motion,
    }
}
