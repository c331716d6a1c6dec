//! A value that changes with time, known at its keys.

use std::ops::{Add, Mul};
use std::rc::Rc;

use glam::{Quat, Vec3};

/// Keys this near a frame are on it. Files hold seconds in single precision, and a thousandth of
/// a camera cut is enough to be seen.
pub const ON_KEY: f64 = 0.01;

/// What a curve can hold.
pub trait Value: Copy + Add<Output = Self> + Mul<f32, Output = Self> {
    fn blend(self, next: Self, share: f32) -> Self {
        self * (1.0 - share) + next * share
    }

    /// The nearest valid value to a weighted sum of values.
    fn mended(self) -> Self {
        self
    }
}

impl Value for f32 {}

impl Value for Vec3 {}

impl Value for Quat {
    fn blend(self, next: Self, share: f32) -> Self {
        self.slerp(next, share).mended()
    }

    fn mended(self) -> Self {
        glam::Vec4::from(self).try_normalize().map_or(Self::IDENTITY, Self::from_vec4)
    }
}

/// How a curve gets from one key to the next.
#[derive(Clone, Debug)]
pub enum Easing<T> {
    Step,
    Linear,
    /// The slope, per frame, into and out of each key.
    Cubic(Vec<[T; 2]>),
}

#[derive(Clone, Debug)]
pub struct Curve<T> {
    /// In frames, ascending. Empty for a constant.
    times: Rc<[f64]>,
    values: Vec<T>,
    easing: Easing<T>,
}

impl<T: Value> Curve<T> {
    pub fn constant(value: T) -> Self {
        Self { times: Rc::new([]), values: vec![value], easing: Easing::Step }
    }

    /// There must be a value for each time, and at least one.
    pub fn new(times: Rc<[f64]>, values: Vec<T>, easing: Easing<T>) -> Self {
        assert!(!values.is_empty() && values.len() == times.len());
        Self { times, values: values.into_iter().map(T::mended).collect(), easing }
    }

    pub fn linear(times: &Rc<[f64]>, values: Vec<T>) -> Self {
        Self::new(times.clone(), values, Easing::Linear)
    }

    /// The curve of a linear function of this one, such as one of its components.
    pub fn map<U>(&self, part: fn(T) -> U) -> Curve<U> {
        let easing = match &self.easing {
            Easing::Step => Easing::Step,
            Easing::Linear => Easing::Linear,
            Easing::Cubic(slopes) => {
                Easing::Cubic(slopes.iter().map(|key| key.map(part)).collect())
            }
        };
        let values = self.values.iter().copied().map(part).collect();
        Curve { times: self.times.clone(), values, easing }
    }

    pub fn times(&self) -> &Rc<[f64]> {
        &self.times
    }

    /// The value at `time`. Before the first key and after the last it holds still.
    pub fn at(&self, time: f64) -> T {
        let next = self.times.partition_point(|&key| key <= time + ON_KEY);
        let Some(last) = next.checked_sub(1) else { return self.values[0] };
        let elapsed = time - self.times[last];
        if next == self.times.len() || elapsed <= ON_KEY {
            return self.values[last];
        }
        let span = self.times[next] - self.times[last];
        let (from, to, t) = (self.values[last], self.values[next], (elapsed / span) as f32);
        match &self.easing {
            Easing::Step => from,
            Easing::Linear => from.blend(to, t),
            Easing::Cubic(slopes) => {
                let eased = t * t * (3.0 - 2.0 * t);
                let bow = slopes[last][1] * (1.0 - t) + slopes[next][0] * -t;
                (from * (1.0 - eased) + to * eased + bow * (t * (1.0 - t) * span as f32)).mended()
            }
        }
    }
}
