//! The transport, the clock and the sound, kept in step.

use std::time::{Duration, Instant};

use super::clock::{Clock, Pace};
use super::sound::Sound;
use super::transport::{Command, Transport};
use crate::audio::Mark;
use crate::game::{Asset, NoTrack};
use crate::stage::Stage;

pub struct Playback {
    transport: Transport,
    clock: Clock,
    sound: Sound,
    has_scene: bool,
    blending: bool,
}

impl Playback {
    pub fn new(looping: bool, muted: bool, now: Instant) -> Self {
        let (transport, sound) = (Transport::new(looping), Sound::new(muted));
        Self { transport, clock: Clock::new(now), sound, has_scene: false, blending: true }
    }

    pub fn transport(&self) -> &Transport {
        &self.transport
    }

    pub fn sound(&self) -> &Sound {
        &self.sound
    }

    pub fn sound_mut(&mut self) -> &mut Sound {
        &mut self.sound
    }

    /// Plays a scene from `frame`, even if the last was paused.
    pub fn start(&mut self, stage: &Stage, track: Result<Asset, NoTrack>, frame: usize) {
        self.transport.load(stage.last_frame(), &stage.motion().cuts(), frame as f64);
        if self.transport.is_paused() {
            self.transport.apply(Command::TogglePause);
        }
        self.sound.set_track(Some(track));
        self.has_scene = true;
    }

    /// Goes on at the same time in a new version of the scene, and with its track if that is new.
    pub fn replace(&mut self, stage: &Stage, track: Option<Result<Asset, NoTrack>>) {
        self.transport.load(stage.last_frame(), &stage.motion().cuts(), self.transport.time());
        if track.is_some() {
            self.sound.set_track(track);
        }
    }

    pub fn stop(&mut self) {
        self.sound.set_track(None);
        self.has_scene = false;
    }

    pub fn apply(&mut self, command: Command) {
        self.transport.apply(command);
    }

    /// Whether pictures show the moments between frames.
    pub fn is_blending(&self) -> bool {
        self.blending
    }

    pub fn toggle_blending(&mut self) {
        self.blending = !self.blending;
    }

    pub fn is_moving(&self) -> bool {
        self.has_scene && !self.transport.is_still()
    }

    /// The time of the picture, in frames.
    pub fn time(&self) -> f64 {
        if self.blending { self.transport.time() } else { self.transport.time().floor() }
    }

    /// Moves on to `now`, for a picture that will be seen `lead` later. Returns whether the scene
    /// ended just now.
    pub fn advance(&mut self, now: Instant, lead: Duration) -> bool {
        let (run, mut by_the_wall) = (self.transport.run(), self.clock);
        let reached = Mark { position: by_the_wall.read(now, run, Pace::Wall), at: now };
        let pace = self.sound.play(run, reached);
        if !self.has_scene {
            return false;
        }
        let position = self.clock.read(now, run, pace);
        let lead = if position > run.from { lead.as_secs_f64() * run.speed } else { 0.0 };
        let ended = self.transport.advance(position + lead);
        if position >= self.sound.seconds() {
            self.transport.fall_silent();
        }
        ended
    }
}
