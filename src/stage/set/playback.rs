//! A slot's animations, played through once so that any frame of them can be looked up.

use std::collections::HashMap;

use crate::archive::MAX_COUNT;
use crate::level::{Animations, Runner};

#[derive(Debug)]
pub struct Playback {
    steps: Vec<Runner>,
    /// The step from which it only repeats itself: a door is open, a fan has spun up.
    settled: usize,
    /// After the last step it is back where it settled.
    loops: bool,
}

impl Playback {
    /// `goal` is the state that the item makes for.
    pub fn new(animations: &Animations, goal: Option<u16>) -> Self {
        let mut steps: Vec<Runner> = Vec::new();
        let mut seen = HashMap::new();
        let mut settled = None;
        for step in (Runner { goal, ..Runner::new(0) }).frames(animations).take(MAX_COUNT) {
            let first = *seen.entry((step.animation, step.frame)).or_insert(steps.len());
            if let Some(twin) = steps.get(first) {
                // A loop that travels goes on being played.
                if (twin.position, twin.heading) == (step.position, step.heading) {
                    return Self { steps, settled: first, loops: true };
                }
                settled = settled.or(Some(first));
            }
            if !step.is_active && !steps.is_empty() {
                break;
            }
            steps.push(step);
        }
        Self { settled: settled.unwrap_or(steps.len() - 1), steps, loops: false }
    }

    /// How many frames it takes to settle.
    pub fn lead_in(&self) -> usize {
        self.settled
    }

    /// The step that it has reached after so many frames, and the share of a frame past that.
    pub fn after(&self, frames: f64) -> (&Runner, f32) {
        let (whole, past) = (frames as usize, frames.fract() as f32);
        match self.steps.get(whole) {
            Some(step) => (step, past),
            None if self.loops => {
                let cycle = &self.steps[self.settled..];
                (&cycle[(whole - self.settled) % cycle.len()], past)
            }
            None => (&self.steps[self.steps.len() - 1], 0.0),
        }
    }
}
