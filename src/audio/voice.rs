//! Turns a track into what the device plays, at any rate and speed.

use std::sync::Arc;
use std::time::Instant;

use glam::Vec2;

use super::track::Track;

/// A jump in level is heard as a click, so each is spread over about this many seconds.
const EASING: f64 = 0.001;

/// An unbroken stretch of playing. Every seek, pause and change of speed starts a new one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Run {
    /// Tells this run from the one before, which may have started at the same place.
    pub serial: u64,
    /// Seconds from the start of the track.
    pub from: f64,
    /// 0 while still.
    pub speed: f64,
}

/// Where a run had got to at some moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mark {
    /// Seconds from the start of the track.
    pub position: f64,
    /// When it was there.
    pub at: Instant,
}

/// What should be heard.
#[derive(Clone, Debug, Default)]
pub struct Order {
    /// Silence if there is none.
    pub track: Option<Arc<Track>>,
    /// Where in it, and how fast.
    pub run: Run,
    /// For a run that has gone on without sound, which must now join it.
    pub reached: Option<Mark>,
    /// What every level is multiplied by.
    pub gain: f32,
}

/// Carries out an [`Order`], one sample at a time. As on tape, speed changes pitch.
#[derive(Debug)]
pub struct Voice {
    order: Order,
    /// The length of a sample of the output, in seconds.
    period: f64,
    position: f64,
    gain: f32,
    latest: Vec2,
    /// What is left of the level at which the previous run was cut off.
    echo: Vec2,
}

impl Voice {
    /// A silent voice that gives `rate` samples a second.
    pub fn new(rate: u32) -> Self {
        let (order, period) = (Order::default(), 1.0 / f64::from(rate));
        Self { order, period, position: 0.0, gain: 0.0, latest: Vec2::ZERO, echo: Vec2::ZERO }
    }

    /// Jumps only if the order is for another run. The next sample will be heard at `heard_at`.
    pub fn obey(&mut self, order: &Order, heard_at: Instant) {
        if order.run != self.order.run {
            let by_then = |Mark { position, at }| {
                position + heard_at.saturating_duration_since(at).as_secs_f64() * order.run.speed
            };
            self.position = order.reached.map_or(order.run.from, by_then);
            (self.gain, self.echo) = (0.0, self.latest);
        }
        self.order.clone_from(order);
    }

    /// The run being played.
    pub fn run(&self) -> Run {
        self.order.run
    }

    /// Where in the track the next sample is. Time goes on past the track's end.
    pub fn position(&self) -> f64 {
        self.position
    }

    /// The next left and right level, from −1 to 1.
    pub fn next_sample(&mut self) -> Vec2 {
        let Order { track, run, gain, .. } = &self.order;
        let ease = (self.period / EASING).min(1.0) as f32;
        self.gain += (gain - self.gain) * ease;
        self.echo =
            if self.echo.length_squared() > 1e-12 { self.echo * (1.0 - ease) } else { Vec2::ZERO };

        let level = match track {
            Some(track) if run.speed > 0.0 => level_at(track, self.position),
            _ => Vec2::ZERO,
        };
        self.position += self.period * run.speed;
        self.latest = (level * self.gain + self.echo).clamp(Vec2::NEG_ONE, Vec2::ONE);
        self.latest
    }
}

/// A Catmull-Rom curve through the four nearest samples.
fn level_at(track: &Track, seconds: f64) -> Vec2 {
    let place = seconds * f64::from(track.rate());
    let index = place as usize;
    let t = (place - index as f64) as f32;
    let [a, b, c, d] = [-1, 0, 1, 2].map(|offset| {
        let sample = track.samples().get(index.wrapping_add_signed(offset));
        sample.map_or(Vec2::ZERO, |sample| Vec2::from(sample.map(f32::from)) / 32768.0)
    });
    b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}
