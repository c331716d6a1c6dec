//! The options that say how a scene is staged.

use std::path::PathBuf;

use anyhow::Result;

use super::message;
use crate::game::{Install, LevelChoice};
use crate::stage::{Stage, StageOptions};

/// `--level` and `--no-level`.
#[derive(clap::Args)]
pub struct LevelArgs {
    /// The level file, or a folder to find it in [default: the one that fits, beside the archive]
    #[arg(long, value_name = "PATH")]
    level: Option<PathBuf>,
    /// Load no level: Lara is a mannequin, and other actors are markers
    #[arg(long, conflicts_with = "level")]
    no_level: bool,
}

/// The same and `--cues`.
#[derive(clap::Args)]
pub struct StagingArgs {
    #[command(flatten)]
    level: LevelArgs,
    /// A TOML file that says who is shown, who speaks and what flashes
    #[arg(long, value_name = "FILE")]
    cues: Option<PathBuf>,
}

impl LevelArgs {
    pub fn choice(&self) -> LevelChoice {
        match &self.level {
            Some(path) => LevelChoice::Path(path.clone()),
            None if self.no_level => LevelChoice::None,
            None => LevelChoice::Find,
        }
    }
}

impl StagingArgs {
    pub fn level(&self) -> LevelChoice {
        self.level.choice()
    }

    pub fn options(&self) -> StageOptions {
        StageOptions { level: self.level(), cues: self.cues.clone() }
    }

    /// Stages a scene, and tells the user what was chosen and what is missing.
    pub fn load(&self, install: &Install, number: usize) -> Result<Stage> {
        let (stage, notices) = Stage::load(install, number, &self.options())?;
        notices.iter().for_each(message::notice);
        Ok(stage)
    }
}
