//! The sound that goes with a video or an export.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::batch::{Fatal, Task};
use super::options::LanguageArg;
use crate::audio::Track;
use crate::game::{Asset, NoTrack};

/// `--audio`, `--mute` and `--language`.
#[derive(clap::Args)]
pub struct SoundArgs {
    /// The track, or a folder to find it in [default: the game's audio folder]
    #[arg(long, value_name = "PATH")]
    audio: Option<PathBuf>,
    /// Leave out the sound
    #[arg(long, conflicts_with = "audio")]
    mute: bool,
    #[command(flatten)]
    language: LanguageArg,
}

impl SoundArgs {
    pub fn language(&self) -> Option<&str> {
        self.language.get()
    }

    /// A scene's track. Only sound that was asked for by name is worth failing for;
    /// otherwise the user is told the `consequence`.
    pub fn load(&self, task: &Task<'_>, consequence: &str) -> Result<Option<Track>> {
        if self.mute {
            return Ok(None);
        }
        let track = match task.install().choose_track(&task.scene, self.audio.as_deref()) {
            Err(NoTrack::Silent { .. }) => return Ok(None),
            Err(wrong @ (NoTrack::NoSuchLanguage { .. } | NoTrack::NoSuchPath(_))) => {
                return Err(Fatal(wrong.to_string()).into());
            }
            Err(missing) => Err(missing.into()),
            Ok(found) => {
                found.notices.iter().for_each(|notice| task.notice(notice));
                decode(&found.file)
            }
        };
        match track {
            Err(error) if self.audio.is_none() => {
                task.notice(format!("{error:#}; {consequence}"));
                Ok(None)
            }
            track => track.map(Some),
        }
    }
}

fn decode(file: &Asset) -> Result<Track> {
    let decoded = || anyhow::Ok(Track::decode(file.read()?)?);
    decoded().with_context(|| file.path().display().to_string())
}
