//! The moments of a scene that become pictures.

use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use crate::archive::FRAMES_PER_SECOND;

const SCENE_RATE: f64 = FRAMES_PER_SECOND as f64;

/// `--fps`: pictures a second.
#[derive(Clone, Copy, Debug)]
pub struct Rate(pub f64);

impl FromStr for Rate {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let rate = text.parse().ok().filter(|rate| (0.01..=1000.0).contains(rate));
        rate.map(Self).ok_or("give a number from 0.01 to 1000, such as 60 or 29.97")
    }
}

/// Pictures at a steady rate, for as long as a range of frames lasts.
#[derive(Clone, Copy)]
pub struct Timeline {
    first_frame: f64,
    rate: f64,
    len: usize,
}

impl Timeline {
    pub fn new(frames: RangeInclusive<usize>, Rate(rate): Rate) -> Self {
        let first_frame = *frames.start() as f64;
        let len = (frames.count() as f64 * rate / SCENE_RATE).ceil() as usize;
        Self { first_frame, rate, len }
    }

    pub fn len(self) -> usize {
        self.len
    }

    /// Each picture's number, counted as if from the start of the scene, and its time in frames.
    pub fn moments(self) -> impl Iterator<Item = (usize, f64)> {
        let first_number = (self.first_frame * self.rate / SCENE_RATE).ceil() as usize;
        let time = move |index: usize| self.first_frame + index as f64 * SCENE_RATE / self.rate;
        (0..self.len).map(move |index| (first_number + index, time(index)))
    }

    /// The part of the track that goes with the pictures.
    pub fn seconds(self) -> Range<f64> {
        let start = self.first_frame / SCENE_RATE;
        start..start + self.len as f64 / self.rate
    }
}
