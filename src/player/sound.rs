//! A scene's sound: its track, the device, and what to do without either.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::Pace;
use super::worker::Worker;
use crate::audio::{Device, Order, Progress, Run, Track};
use crate::game::{Asset, NoTrack};

/// A device that has asked for nothing in this long is dead. One that has never asked may be
/// waking up, and gets longer.
const PATIENCE: Duration = Duration::from_secs(1);
const FIRST_PATIENCE: Duration = Duration::from_secs(3);
/// A longer gap between polls is the program's own stall, and is not held against the device.
const LONGEST_POLL: Duration = Duration::from_millis(250);
/// After a pause this long the device is let go: feeding it silence costs 1% of a core.
const IDLE: Duration = Duration::from_secs(2);

pub struct Sound {
    track: TrackState,
    decoder: Worker<Result<Track, String>>,
    output: Output,
    still_since: Option<Instant>,
    /// In percent.
    volume: i32,
    muted: bool,
}

enum TrackState {
    None,
    /// Nothing is read, opened or complained of until the sound is first unmuted.
    Found(Result<Asset, NoTrack>),
    Decoding,
    Ready(Arc<Track>),
}

enum Output {
    Closed,
    Open(Device, Watchdog),
    Failed,
}

impl Sound {
    pub fn new(muted: bool) -> Self {
        Self {
            track: TrackState::None,
            decoder: Worker::new(),
            output: Output::Closed,
            still_since: None,
            volume: 100,
            muted,
        }
    }

    pub fn set_track(&mut self, found: Option<Result<Asset, NoTrack>>) {
        self.track = found.map_or(TrackState::None, TrackState::Found);
    }

    pub fn volume(&self) -> i32 {
        self.volume
    }

    pub fn change_volume(&mut self, change: i32) {
        self.volume = self.volume.saturating_add(change).clamp(0, 100);
    }

    pub fn is_muted(&self) -> bool {
        self.muted
    }

    pub fn toggle_mute(&mut self) {
        self.muted = !self.muted;
    }

    /// Whether there is nothing to hear at any volume.
    pub fn is_absent(&self) -> bool {
        matches!(self.track, TrackState::None) || matches!(self.output, Output::Failed)
    }

    /// The length of the track that is playing, or 0.
    pub fn seconds(&self) -> f64 {
        let TrackState::Ready(track) = &self.track else { return 0.0 };
        track.samples().len() as f64 / f64::from(track.rate())
    }

    /// Whether the clock follows the device, or soon will.
    pub fn keeps_time(&self) -> bool {
        !self.is_absent() && !matches!(self.track, TrackState::Found(_))
    }

    /// Plays `run`, and says what the clock should go by. An error is why there is no sound from
    /// here on; it comes only once.
    pub fn play(&mut self, run: Run, now: Instant) -> Result<Pace, String> {
        self.prepare_track()?;
        self.prepare_output(run, now);
        let Output::Open(device, watchdog) = &mut self.output else { return Ok(Pace::Wall) };
        // Loudness goes roughly with the cube root of the level.
        let gain = if self.muted { 0.0 } else { (self.volume as f32 / 100.0).powi(3) };
        device.play(match &self.track {
            TrackState::Ready(track) => Order { track: Some(track.clone()), run, gain },
            _ => Order::default(),
        });
        let progress = device.progress().and_then(|progress| watchdog.check(progress, now));
        let progress = progress.inspect_err(|_| self.output = Output::Failed)?;
        Ok(if self.keeps_time() {
            progress.map_or(Pace::Waiting, Pace::Device)
        } else {
            Pace::Wall
        })
    }

    fn prepare_output(&mut self, run: Run, now: Instant) {
        self.still_since = (run.speed == 0.0).then(|| self.still_since.unwrap_or(now));
        let is_idle = self.still_since.is_some_and(|since| now - since > IDLE);
        match self.output {
            Output::Closed if self.keeps_time() && !is_idle => {
                self.output = Output::Open(Device::open(), Watchdog::default());
            }
            Output::Open(..) if is_idle => self.output = Output::Closed,
            _ => {}
        }
    }

    fn prepare_track(&mut self) -> Result<(), String> {
        if self.muted && matches!(self.track, TrackState::Found(_)) {
            return Ok(());
        }
        self.track = match std::mem::replace(&mut self.track, TrackState::None) {
            _ if matches!(self.output, Output::Failed) => TrackState::None,
            TrackState::Found(found) => {
                let file = found.map_err(|missing| missing.to_string())?;
                self.decoder.start(move || decode(&file));
                TrackState::Decoding
            }
            TrackState::Decoding => match self.decoder.poll() {
                Some(track) => TrackState::Ready(Arc::new(track?)),
                None => TrackState::Decoding,
            },
            settled => settled,
        };
        Ok(())
    }
}

fn decode(file: &Asset) -> Result<Track, String> {
    let bytes = file.read().map_err(|error| error.to_string());
    let track = bytes.and_then(|bytes| Track::decode(bytes).map_err(|error| error.to_string()));
    track.map_err(|cause| format!("{}: {cause}", file.path().display()))
}

/// Notices a device that hangs without a word.
#[derive(Default)]
struct Watchdog {
    latest: Option<Progress>,
    polled_at: Option<Instant>,
    silence: Duration,
}

impl Watchdog {
    fn check(
        &mut self,
        progress: Option<Progress>,
        now: Instant,
    ) -> Result<Option<Progress>, String> {
        let gap = self.polled_at.replace(now).map_or(Duration::ZERO, |then| now - then);
        self.silence += gap.min(LONGEST_POLL);
        if progress != self.latest {
            (self.latest, self.silence) = (progress, Duration::ZERO);
        }
        let patience = if progress.is_some() { PATIENCE } else { FIRST_PATIENCE };
        if self.silence < patience {
            Ok(progress)
        } else {
            Err("the sound device does not answer".into())
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_silent_device_is_given_up_but_not_for_the_program_having_been_stopped() {
        let start = Instant::now();
        let progress =
            Some(Progress { run: Run::default(), from: 0.0, until: 0.0, heard_at: start });
        let mut watchdog = Watchdog::default();
        let mut alive = |ms| watchdog.check(progress, start + Duration::from_millis(ms)).is_ok();
        assert!([0, 60_000, 60_200, 60_400, 60_600].into_iter().all(&mut alive));
        assert!(!alive(60_800));
    }
}
