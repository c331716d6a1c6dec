//! A track's keys, and what all kinds of value share: finding the time between two keys, and the
//! slopes that tension, continuity and bias give.

use std::ops::{Add, Mul, Sub};

use super::chunk;
use crate::bytes::{Reader, Result};

/// The low bits of a track's flags when it loops.
const LOOP: u16 = 3;

/// What a spline can run through.
pub trait Linear:
    Copy + Default + Add<Output = Self> + Sub<Output = Self> + Mul<f64, Output = Self>
{
}

impl Linear for f64 {}

impl Linear for glam::DVec3 {}

#[derive(Clone, Copy, Default)]
pub struct Key<T> {
    pub frame: f64,
    pub value: T,
    pub tension: f64,
    continuity: f64,
    bias: f64,
    ease_to: f64,
    ease_from: f64,
}

/// By rising frame, with no two on one.
#[derive(Clone, Default)]
pub struct Keys<T> {
    pub keys: Vec<Key<T>>,
    loops: bool,
}

/// Where a frame is in a track.
pub enum Moment {
    On(usize),
    /// This share of the way from the key to the next, after easing.
    After(usize, f64),
}

/// The rates of change into a key and out of it, for each span.
#[derive(Clone, Copy, Default)]
pub struct Slopes<T> {
    pub into: T,
    pub out: T,
}

impl<T: Copy + Default> Keys<T> {
    pub fn one(value: T) -> Self {
        Self { keys: vec![Key { value, ..Key::default() }], loops: false }
    }

    pub fn read(mut data: Reader, value: impl Fn(&mut Reader) -> Result<T>) -> Result<Self> {
        let loops = data.u16("track flags")? & LOOP == LOOP;
        data.skip(8, "track header")?;
        let mut keys = Vec::new();
        for _ in 0..data.u32("key count")? {
            let (frame, present) = (data.i32("key frame")?.into(), data.u16("key flags")?);
            let mut shape = [0.0; 5];
            for bit in (0..shape.len()).filter(|bit| present >> bit & 1 == 1) {
                shape[bit] = chunk::number(&mut data, "key shape")?;
            }
            let [tension, continuity, bias, ease_to, ease_from] = shape;
            let value = value(&mut data)?;
            keys.push(Key { frame, value, tension, continuity, bias, ease_to, ease_from });
        }
        // Of two keys on one frame, the later in the file stands.
        keys.reverse();
        keys.sort_by(|a, b| a.frame.total_cmp(&b.frame));
        keys.dedup_by_key(|key| key.frame);
        Ok(Self { keys, loops })
    }

    pub fn last_frame(&self) -> Option<f64> {
        self.keys.last().map(|key| key.frame)
    }

    /// `None` if there are no keys.
    pub fn moment(&self, frame: usize) -> Option<Moment> {
        let (first, last) = (self.keys.first()?.frame, self.last_frame()?);
        let mut frame = frame as f64;
        if self.loops && frame > last && last > first {
            frame = first + (frame - first) % (last - first);
        }
        let index = self.keys.partition_point(|key| key.frame <= frame).saturating_sub(1);
        let from = &self.keys[index];
        Some(match self.keys.get(index + 1).filter(|_| frame > from.frame) {
            Some(to) => {
                let share = (frame - from.frame) / (to.frame - from.frame);
                Moment::After(index, ease(share, from.ease_from, to.ease_to))
            }
            None => Moment::On(index),
        })
    }

    /// The spans before and after a key. Only a loop's end keys have both.
    pub fn spans_around(&self, index: usize) -> Option<[usize; 2]> {
        let last_span = self.keys.len().checked_sub(2)?;
        let is_end = index == 0 || index > last_span;
        if is_end { self.loops.then_some([last_span, 0]) } else { Some([index - 1, index]) }
    }

    /// The slopes at a key, if it has a span on each side. `steps` has the change over each span.
    pub fn slopes<S: Linear>(&self, index: usize, steps: &[S]) -> Option<Slopes<S>> {
        let spans = self.spans_around(index)?;
        let [before, after] = spans.map(|span| steps[span]);
        let lengths = spans.map(|span| self.keys[span + 1].frame - self.keys[span].frame);
        let Key { tension, continuity, bias, .. } = self.keys[index];
        let slope = |length: f64, lean: f64| {
            let evenness = 2.0 * length / (lengths[0] + lengths[1]);
            let strength = (1.0 - tension) / 2.0 * (evenness + lean.abs() * (1.0 - evenness));
            (before * ((1.0 + lean) * (1.0 + bias)) + after * ((1.0 - lean) * (1.0 - bias)))
                * strength
        };
        Some(Slopes { into: slope(lengths[0], -continuity), out: slope(lengths[1], continuity) })
    }
}

/// Speeds up steadily for the first share of a span, and slows steadily for the last.
fn ease(time: f64, first: f64, last: f64) -> f64 {
    let [first, last] = [first.max(0.0), last.max(0.0)];
    let [first, last] = [first, last].map(|share| share / (first + last).max(1.0));
    let speed = 2.0 / (2.0 - first - last);
    if time < first {
        speed * time * time / (2.0 * first)
    } else if time <= 1.0 - last {
        speed * (time - first / 2.0)
    } else {
        1.0 - speed * (1.0 - time).powi(2) / (2.0 * last)
    }
}
