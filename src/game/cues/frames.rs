//! When a cue applies.

use serde::Deserialize;

/// Ranges of frames, with both ends included. The default is the whole scene.
#[derive(Clone, Debug, Deserialize)]
#[serde(transparent)]
pub struct Frames(Vec<Range>);

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "toml::Value")]
struct Range {
    first: usize,
    last: usize,
}

impl Frames {
    pub fn contains(&self, frame: usize) -> bool {
        self.0.iter().any(|range| (range.first..=range.last).contains(&frame))
    }

    /// The first frame of each range.
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|range| range.first)
    }
}

impl Default for Frames {
    fn default() -> Self {
        Self(vec![Range { first: 0, last: usize::MAX }])
    }
}

impl TryFrom<toml::Value> for Range {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let ends: Vec<usize> = value.try_into().unwrap_or_default();
        match ends[..] {
            [first, last] if first <= last => Ok(Self { first, last }),
            [first, last] => Err(format!("the range [{first}, {last}] ends before it starts")),
            _ => {
                Err("frames are a list of [first, last] pairs, such as [[0, 99], [150, 200]]"
                    .into())
            }
        }
    }
}
