//! The cues of the games' own scenes, from the files in `data`.

use std::sync::LazyLock;

use super::file::CueFile;
use super::fit;
use super::table::Cues;
use crate::game::catalogue::{KnownScene, Release};
use crate::motion::Motion;

impl CueFile {
    /// The cues that are built in for a release's scenes.
    pub fn built_in(release: Release) -> Option<&'static Self> {
        macro_rules! parsed_once {
            ($file:literal) => {{
                static FILE: LazyLock<CueFile> = LazyLock::new(|| {
                    CueFile::parse($file, include_str!(concat!("../../../data/", $file)).into())
                        .expect("the built-in cues are valid")
                });
                Some(&FILE)
            }};
        }
        match release {
            Release::Tr4 => parsed_once!("cues/tr4.toml"),
            Release::Tr5 => parsed_once!("cues/tr5.toml"),
            Release::Demo => parsed_once!("demo/cues.toml"),
        }
    }
}

/// A recognised scene's cues, as far as they fit its motion, and notices of any that do not.
/// `number` is the scene's in the archive that holds it.
pub fn built_in_cues(known: KnownScene, number: usize, motion: &Motion) -> (Cues, Vec<String>) {
    let mut cues = as_written(known).cloned().unwrap_or_default();
    let misfits = fit::cut_to_fit(&mut cues, motion);
    (cues, misfits.iter().map(|misfit| format!("scene {number} {misfit}")).collect())
}

/// The quarter turns that the game gives a scene, for [`Motion::turned`].
pub fn built_in_turn(known: Option<KnownScene>) -> i32 {
    known.and_then(as_written).and_then(Cues::quarter_turns).unwrap_or(0)
}

/// Whether the game puts a scene where it is triggered, whatever its origin.
pub fn built_in_at_trigger(known: Option<KnownScene>) -> bool {
    known.and_then(as_written).is_some_and(|cues| cues.at_trigger == Some(true))
}

fn as_written(known: KnownScene) -> Option<&'static Cues> {
    CueFile::built_in(known.release())?.unchecked(known.number())
}
