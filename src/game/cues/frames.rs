//! When a cue applies.

use serde::Deserialize;

use super::need::Need;

/// Stands for the last frame, whichever that is.
const END: usize = usize::MAX;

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
    pub fn onward(first: usize) -> Self {
        Self(vec![Range { first, last: END }])
    }

    pub fn contains(&self, frame: usize) -> bool {
        self.since(frame).is_some()
    }

    /// The first frame of the range that holds `frame`.
    pub fn since(&self, frame: usize) -> Option<usize> {
        let holders = self.0.iter().filter(|range| (range.first..=range.last).contains(&frame));
        holders.map(|range| range.first).min()
    }

    /// The first frame of each range.
    pub fn starts(&self) -> impl Iterator<Item = usize> {
        self.0.iter().map(|range| range.first)
    }

    /// What a cue needs of these frames, and `also`.
    pub(super) fn needs(&self, also: impl IntoIterator<Item = Need>) -> Vec<Need> {
        let starts = self.starts().map(Need::Frame);
        let ends = self.0.iter().map(|range| range.last).filter(|&last| last != END);
        also.into_iter().chain(starts).chain(ends.map(Need::RangeEnd)).collect()
    }
}

impl Default for Frames {
    fn default() -> Self {
        Self::onward(0)
    }
}

impl TryFrom<toml::Value> for Range {
    type Error = String;

    fn try_from(value: toml::Value) -> Result<Self, String> {
        let frame = |value: &toml::Value| usize::try_from(value.as_integer()?).ok();
        let ends = match value.as_array().map(Vec::as_slice) {
            Some([first, last]) if last.as_str() == Some("end") => frame(first).zip(Some(END)),
            Some([first, last]) => frame(first).zip(frame(last)),
            _ => None,
        };
        match ends {
            Some((first, last)) if first <= last => Ok(Self { first, last }),
            Some((first, last)) => {
                Err(format!("the range [{first}, {last}] ends before it starts"))
            }
            None => Err("frames are a list of [first, last] pairs, \
                         such as [[0, 99], [150, \"end\"]]"
                .into()),
        }
    }
}
