//! A scene's sound: its track, the device, and what to do without either.

use std::mem;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::clock::Pace;
use crate::audio::{Device, Mark, Order, Run, Status, Track};
use crate::game::{Asset, NoTrack};
use crate::player::worker::Worker;

/// After this long with nothing to play the device is let go: silence costs 1% of a core.
const IDLE: Duration = Duration::from_secs(2);

pub struct Sound {
    track: TrackState,
    decoder: Worker<Result<Track, String>>,
    device: Device,
    idle_since: Option<Instant>,
    /// Whether the device has failed, and the viewer has been told.
    is_lost: bool,
    /// Whether the picture is going on alone, so that the sound must join it.
    is_joining: bool,
    /// In percent.
    volume: i32,
    muted: bool,
    news: Vec<String>,
}

#[derive(Default)]
enum TrackState {
    #[default]
    None,
    /// Nothing is read, opened or complained of until the sound is first unmuted.
    Found(Result<Asset, NoTrack>),
    Decoding,
    Ready(Arc<Track>),
}

impl Sound {
    pub fn new(muted: bool) -> Self {
        Self {
            track: TrackState::None,
            decoder: Worker::default(),
            device: Device::default(),
            idle_since: None,
            is_lost: false,
            is_joining: false,
            volume: 100,
            muted,
            news: Vec::new(),
        }
    }

    pub(super) fn set_track(&mut self, found: Option<Result<Asset, NoTrack>>) {
        self.track = found.map_or(TrackState::None, TrackState::Found);
        self.is_joining = self.is_lost || self.muted;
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
        matches!(self.track, TrackState::None) || self.is_lost
    }

    /// What the viewer has yet to be told: why the sound has gone, or that it is back.
    pub fn take_news(&mut self) -> Vec<String> {
        mem::take(&mut self.news)
    }

    /// The length of the track that is playing, or 0.
    pub(super) fn seconds(&self) -> f64 {
        let TrackState::Ready(track) = &self.track else { return 0.0 };
        track.samples().len() as f64 / f64::from(track.rate())
    }

    /// Plays `run`, and says what the clock should go by. `reached` is where the run is now, if
    /// the wall clock is to be believed.
    pub(super) fn play(&mut self, run: Run, reached: Mark) -> Pace {
        if let Err(reason) = self.prepare_track() {
            self.complain(&reason);
        }
        let now = reached.at;
        let has_track = matches!(self.track, TrackState::Decoding | TrackState::Ready(_));
        let is_idle = !has_track || run.speed == 0.0;
        self.idle_since = is_idle.then(|| self.idle_since.unwrap_or(now));
        if self.idle_since.is_some_and(|since| now - since > IDLE) {
            self.device.close();
            return Pace::Wall;
        }
        if !has_track && !self.device.is_open() {
            return Pace::Wall;
        }
        let status = self.device.play(self.order(run, reached), now);
        let pace = self.follow(status, run);
        if has_track && !self.is_joining { pace } else { Pace::Wall }
    }

    fn order(&self, run: Run, reached: Mark) -> Order {
        let TrackState::Ready(track) = &self.track else { return Order::default() };
        // Loudness goes roughly with the cube root of the level.
        let gain = if self.muted { 0.0 } else { (self.volume as f32 / 100.0).powi(3) };
        Order { track: Some(track.clone()), run, reached: self.is_joining.then_some(reached), gain }
    }

    fn follow(&mut self, status: Status, run: Run) -> Pace {
        match status {
            Status::Starting => {}
            Status::Playing(progress) => {
                if mem::take(&mut self.is_lost) {
                    self.news.push("the sound is back".into());
                }
                self.is_joining &= progress.run != run;
                return Pace::Device(progress);
            }
            Status::Moving => self.is_joining = true,
            Status::Failed(reason) => {
                self.is_joining = true;
                if !mem::replace(&mut self.is_lost, true) {
                    self.complain(&reason);
                }
            }
        }
        Pace::Waiting
    }

    fn complain(&mut self, reason: &str) {
        self.news.push(format!("{reason}; going on without sound"));
    }

    fn prepare_track(&mut self) -> Result<(), String> {
        if self.muted && matches!(self.track, TrackState::Found(_)) {
            return Ok(());
        }
        self.track = match mem::take(&mut self.track) {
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
