//! The sound that goes with a video or an export.

use std::io::{self, Write};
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

    /// A scene's track, with its file. Only sound that was asked for by name is worth failing for;
    /// otherwise the user is told the `consequence`.
    pub fn load(&self, task: &Task<'_>, consequence: &str) -> Result<Option<(Track, Asset)>> {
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
                decode(&found.file).map(|track| (track, found.file))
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

/// As 16-bit PCM, which every editor reads, where few read the games' ADPCM.
pub fn write_wav(track: &Track, out: &mut dyn Write) -> io::Result<()> {
    const PCM: u16 = 1;
    const CHANNELS: u16 = 2;
    const BITS: u16 = 16;
    const SAMPLE_SIZE: u16 = CHANNELS * BITS / 8;
    let format = [
        &PCM.to_le_bytes()[..],
        &CHANNELS.to_le_bytes(),
        &track.rate().to_le_bytes(),
        &track.rate().saturating_mul(SAMPLE_SIZE.into()).to_le_bytes(),
        &SAMPLE_SIZE.to_le_bytes(),
        &BITS.to_le_bytes(),
    ]
    .concat();
    let data_size = size_of_val(track.samples());
    let size = |bytes: usize| (bytes as u32).to_le_bytes();
    let chunks =
        [b"WAVEfmt ", &size(format.len())[..], &format, b"data", &size(data_size)].concat();
    out.write_all(&[b"RIFF", &size(chunks.len() + data_size)[..], &chunks].concat())?;
    let mut samples = track.samples().iter();
    samples.try_for_each(|sample| out.write_all(sample.map(i16::to_le_bytes).as_flattened()))
}
