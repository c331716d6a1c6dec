//! Values that change in the course of a scene.

use serde::Deserialize;

use super::need::Need;

/// Something that says which frame it is for.
pub trait Key {
    fn frame(&self) -> usize;
}

/// Keys by rising frame.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Vec<K>", bound = "K: Key + Deserialize<'de>")]
pub struct Keys<K>(Vec<K>);

impl<K: Key> Keys<K> {
    /// The keys on either side of `time`, and how far it is from the one to the other. The first
    /// key holds until its frame, and the last after it.
    pub fn around(&self, time: f64) -> Option<(&K, &K, f32)> {
        let next = self.0.partition_point(|key| key.frame() as f64 <= time);
        let from = self.0.get(next.saturating_sub(1))?;
        let Some(to) = self.0.get(next).filter(|_| next > 0) else {
            return Some((from, from, 0.0));
        };
        let blend = (time - from.frame() as f64) / (to.frame() - from.frame()) as f64;
        Some((from, to, blend as f32))
    }

    pub(super) fn needs(&self) -> impl Iterator<Item = Need> {
        self.0.iter().map(|key| Need::Frame(key.frame()))
    }
}

impl<K> Default for Keys<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: Key> TryFrom<Vec<K>> for Keys<K> {
    type Error = String;

    fn try_from(keys: Vec<K>) -> Result<Self, String> {
        match keys.windows(2).find(|pair| pair[0].frame() >= pair[1].frame()) {
            Some(pair) => Err(format!(
                "keys go by rising frame, but {} comes after {}",
                pair[1].frame(),
                pair[0].frame()
            )),
            None => Ok(Self(keys)),
        }
    }
}
