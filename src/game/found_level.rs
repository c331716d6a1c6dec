//! A level that has been loaded for a scene, with its settings.

use std::fmt::Display;

use super::asset::Asset;
use super::catalogue;
use super::fit::{self, Mismatch};
use super::script::Script;
use super::settings::LevelSettings;
use super::surroundings::Surroundings;
use crate::archive::Actor;
use crate::bytes::read_file;
use crate::level::{Game, Level};

/// The outcome of looking for a level.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FoundLevel {
    /// `None` if none was wanted, found or readable.
    pub level: Option<Level>,
    /// The file that `level` was read from.
    pub file: Option<Asset>,
    /// From the game's script, or else the catalogue. `None` if neither knows the level.
    pub settings: Option<LevelSettings>,
    /// The actors that `level` cannot show.
    pub mismatches: Vec<Mismatch>,
    /// Lines for the user: which level was chosen and what it lacks, or why there is none.
    pub notices: Vec<String>,
}

impl FoundLevel {
    /// `notices` say why this file is the one. The script is the level's own, or else the `game`'s.
    pub(super) fn load(
        file: Asset,
        cast: &[Actor],
        game: &Surroundings,
        mut notices: Vec<String>,
    ) -> Self {
        let level = match file.level() {
            Ok(level) => level,
            Err(error) => return Self::none(error),
        };
        let mismatches = fit::mismatches(&level, cast);
        let faults =
            level.warnings().iter().cloned().chain(mismatches.iter().map(ToString::to_string));
        notices.extend(faults.map(|fault| format!("{}: {fault}", file.path().display())));

        let script = Surroundings::of_file(&file).and(game.clone()).script();
        let script = script.filter(|_| file.built_in().is_none()).and_then(|script| {
            let outcome = read_script(&script, level.game());
            outcome.map_err(|why| notices.push(script.passed_over(why))).ok()
        });
        let scripted = script.as_ref().and_then(|script| script.settings(file.stem()));
        let settings =
            scripted.or_else(|| catalogue::level_settings(file.stem(), level.game())).cloned();
        Self { level: Some(level), file: Some(file), settings, mismatches, notices }
    }

    pub(super) fn none(reason: impl Display) -> Self {
        Self { notices: vec![format!("{reason}; going on without a level")], ..Self::default() }
    }
}

fn read_script(file: &Asset, game: Game) -> Result<Script, String> {
    file.obstacle().map_or(Ok(()), Err)?;
    let bytes = read_file(file.path(), Script::MAX_SIZE).map_err(|error| error.to_string())?;
    Script::parse(&bytes, game).map_err(|error| format!("the script is damaged: {error}"))
}
