//! Values of options that several commands share.

use std::ops::RangeInclusive;
use std::str::FromStr;

use anyhow::bail;

/// `--frames`: `N`, or `A..B` with both ends included. Either end may be left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameRange {
    first: usize,
    last: Option<usize>,
}

impl FrameRange {
    /// Those of the frames that a scene has, which must be some.
    pub fn within(self, scene: usize, frame_count: usize) -> anyhow::Result<RangeInclusive<usize>> {
        let (first, end) = (self.first, frame_count - 1);
        if first > end {
            bail!("scene {scene} has frames 0..{end}, and no frame {first}");
        }
        Ok(first..=self.last.map_or(end, |last| last.min(end)))
    }
}

impl FromStr for FrameRange {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const HINT: &str = "give one frame, as in 100, or a range, as in 100..250";
        let number = |text: &str| match text.trim() {
            "" => Ok(None),
            digits => digits.parse().map(Some).map_err(|_| HINT),
        };
        let (first, last) = match text.split_once("..") {
            Some((first, last)) => (number(first)?.unwrap_or(0), number(last)?),
            None => number(text)?.map(|frame| (frame, Some(frame))).ok_or(HINT)?,
        };
        if last.is_some_and(|last| last < first) {
            return Err("the range ends before it starts");
        }
        Ok(Self { first, last })
    }
}

/// `--size`: `WxH`, in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub width: usize,
    pub height: usize,
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const MAX_SIDE: usize = 8192;
        let side =
            |text: &str| text.trim().parse().ok().filter(|side| (1..=MAX_SIDE).contains(side));
        let sides = text.split_once(['x', 'X', '×']);
        sides
            .and_then(|(width, height)| Some(Self { width: side(width)?, height: side(height)? }))
            .ok_or_else(|| {
                format!("give a width and a height from 1 to {MAX_SIDE}, as in 1280x720")
            })
    }
}
