//! A track, decoded whole: seeking in MS-ADPCM ends rodio's stream, and indexing cannot fail.

use std::io::Cursor;
use std::panic::{self, AssertUnwindSafe};

use rodio::decoder::DecoderError;
use rodio::{Decoder, Source};

/// Forty minutes at 48 kHz, which is longer than the longest scene that an archive can hold.
const MOST_SAMPLES: usize = 40 * 60 * 48_000;

/// Stereo sound in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Track {
    rate: u32,
    samples: Vec<[i16; 2]>,
}

/// Why a track cannot be played.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum TrackError {
    /// The file is of another kind.
    #[error("not a WAV (PCM or MS-ADPCM), MP3, Ogg Vorbis or FLAC file")]
    Unrecognised,
    /// The file is of a known kind, but breaks its rules.
    #[error("damaged: {0}")]
    Damaged(String),
    /// The file has a header and nothing after it.
    #[error("it holds no sound")]
    Empty,
    /// The sound would take too much memory.
    #[error("longer than the limit of {MOST_SAMPLES} samples (40 minutes at 48 kHz)")]
    TooLong,
}

impl Track {
    /// Decodes a WAV (PCM or MS-ADPCM), MP3, Ogg Vorbis or FLAC file, recognised by content.
    /// A file that is cut short gives the sound that is there.
    pub fn decode(file: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, TrackError> {
        if let Some(offset) = zero_wav_rate(file.as_ref()) {
            return Err(TrackError::Damaged(format!("the sample rate at offset {offset:#x} is 0")));
        }
        // The decoders assert on some values that a damaged file can hold.
        panic::catch_unwind(AssertUnwindSafe(|| Self::run_decoder(file)))
            .unwrap_or_else(|_| Err(TrackError::Damaged("the decoder gave up on it".into())))
    }

    fn run_decoder(file: impl AsRef<[u8]> + Send + Sync + 'static) -> Result<Self, TrackError> {
        let length = file.as_ref().len() as u64;
        let mut decoder =
            Decoder::builder().with_data(Cursor::new(file)).with_byte_len(length).build().map_err(
                |error| match error {
                    DecoderError::UnrecognizedFormat => TrackError::Unrecognised,
                    DecoderError::DecodeError(cause) => TrackError::Damaged(cause.into()),
                    DecoderError::IoError(cause) => TrackError::Damaged(cause),
                    other => TrackError::Damaged(other.to_string()),
                },
            )?;
        let (rate, channels) = (decoder.sample_rate().get(), decoder.channels().get());

        let mut samples = Vec::new();
        while let Some(sample) = next_as_stereo(&mut decoder, channels) {
            if samples.len() == MOST_SAMPLES {
                return Err(TrackError::TooLong);
            }
            samples.push(sample.map(|level| (level * 32768.0) as i16));
        }
        if samples.is_empty() {
            return Err(TrackError::Empty);
        }
        samples.shrink_to_fit();
        Ok(Self { rate, samples })
    }

    /// Samples per second.
    pub fn rate(&self) -> u32 {
        self.rate
    }

    /// Each sample's left and right level.
    pub fn samples(&self) -> &[[i16; 2]] {
        &self.samples
    }
}

/// The offset of a WAV file's sample rate if that is 0, which the decoder does not check.
fn zero_wav_rate(file: &[u8]) -> Option<usize> {
    let format =
        file.starts_with(b"RIFF").then(|| file.windows(4).position(|id| id == b"fmt "))??;
    let offset = format + 12;
    (file.get(offset..offset + 4)? == [0; 4]).then_some(offset)
}

/// Mono goes to both sides, and so does a share of any channel after the second.
fn next_as_stereo(levels: &mut impl Iterator<Item = f32>, channels: u16) -> Option<[f32; 2]> {
    let left = levels.next()?;
    let right = if channels > 1 { levels.next()? } else { left };
    let others = (2..channels).filter_map(|_| levels.next()).sum::<f32>() / 2.0;
    Some([left + others, right + others])
}
