//! The clock: how far a run has got, as a listener hears it.

use std::time::Instant;

use crate::audio::{Progress, Run};

/// A disagreement with the device of more than this many seconds is a real gap, not jitter.
const JITTER: f64 = 0.02;
/// Jitter is worked off over about this many seconds, so that motion stays even.
const SETTLING: f64 = 0.15;

/// What keeps time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    /// There is no sound to follow.
    Wall,
    /// There will be sound, but it has not begun.
    Waiting,
    /// The sound device, by its latest account.
    Device(Progress),
}

/// Follows the sound device smoothly between its reports. Within a run it never goes back.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    run: Run,
    position: f64,
    read_at: Instant,
}

impl Clock {
    /// A clock at rest.
    pub fn new(now: Instant) -> Self {
        Self { run: Run::default(), position: 0.0, read_at: now }
    }

    /// The position in `run` at `now`, in seconds from the start of the track.
    pub fn read(&mut self, now: Instant, run: Run, pace: Pace) -> f64 {
        if run != self.run {
            *self = Self { run, position: run.from, read_at: now };
        }
        let elapsed = seconds_between(self.read_at, now);
        self.read_at = now;
        match pace {
            Pace::Wall => self.position += elapsed * run.speed,
            Pace::Device(progress) if progress.run == run => self.follow(progress, elapsed),
            Pace::Device(_) | Pace::Waiting => {}
        }
        self.position
    }

    fn follow(&mut self, progress: Progress, elapsed: f64) {
        let speed = self.run.speed;
        let heard = progress.from + seconds_between(progress.heard_at, self.read_at) * speed;
        let expected = self.position + elapsed * speed;
        let under_way = self.position > self.run.from;
        let position = if under_way && (heard - expected).abs() < JITTER * speed {
            expected + (heard - expected) * (elapsed / SETTLING).min(1.0)
        } else {
            heard
        };
        // Nothing can be heard that the device has not been given.
        self.position = position.min(progress.until).max(self.position);
    }
}

/// Negative if `to` is the earlier.
fn seconds_between(from: Instant, to: Instant) -> f64 {
    let since = |later: Instant, earlier| later.saturating_duration_since(earlier).as_secs_f64();
    since(to, from) - since(from, to)
}
