//! A value in every frame.

/// Holds one value if it never changes.
#[derive(Clone, Debug)]
pub struct Samples<T>(Vec<T>);

impl<T: Copy + PartialEq> Samples<T> {
    /// `count` is at least 1.
    pub fn new(count: usize, value: impl FnMut(usize) -> T) -> Self {
        let values: Vec<T> = (0..count).map(value).collect();
        let is_still = values.iter().all(|value| *value == values[0]);
        Self(if is_still { vec![values[0]] } else { values })
    }

    /// The last value holds for every later frame.
    pub fn at(&self, frame: usize) -> T {
        self.0[frame.min(self.0.len() - 1)]
    }

    pub fn map<U: Copy + PartialEq>(&self, mut change: impl FnMut(T) -> U) -> Samples<U> {
        Samples::new(self.count(), |frame| change(self.0[frame]))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn changes(&self) -> bool {
        self.0.len() > 1
    }

    pub fn values(&self) -> &[T] {
        &self.0
    }
}
