//! Values of options that several commands share.

use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::Path;
use std::str::FromStr;

use anyhow::bail;

use super::message::usage;
use crate::raster::Look;
use crate::render::View;

/// `--frames`: `N`, or `A..B` with both ends included. Either end may be left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FrameRange {
    first: usize,
    last: Option<usize>,
}

impl FrameRange {
    #[cfg(feature = "player")]
    pub fn only(frame: usize) -> Self {
        Self { first: frame, last: Some(frame) }
    }

    pub fn ends(self) -> [usize; 2] {
        [self.first, self.last.unwrap_or(usize::MAX)]
    }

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

/// `--look` and `--gamma`.
#[derive(clap::Args)]
pub struct LookArgs {
    /// How edges and textures are sampled
    #[arg(long, default_value = "smooth", ignore_case = true)]
    look: LookName,
    /// Above 1 it brightens the darker colours, and below 1 it darkens them
    #[arg(long, value_name = "N", default_value = "1", value_parser = parse_gamma)]
    gamma: f32,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum LookName {
    /// Anti-aliased edges, and filtered distant textures
    Smooth,
    /// The game's own sampling
    Game,
}

impl LookArgs {
    pub fn view(&self) -> View {
        let look = match self.look {
            LookName::Smooth => Look::Smooth,
            LookName::Game => Look::Game,
        };
        View { look, gamma: self.gamma, ..View::default() }
    }
}

fn parse_gamma(text: &str) -> Result<f32, &'static str> {
    let gamma = text.parse().ok().filter(|gamma| (0.1..=10.0).contains(gamma));
    gamma.ok_or("give a number from 0.1 to 10, such as 1.5; 1 changes nothing")
}

/// `--language`.
#[derive(clap::Args)]
pub struct LanguageArg {
    /// The language of the remaster's speech, such as fr or German [default: English]
    #[arg(long, value_name = "NAME")]
    language: Option<String>,
}

impl LanguageArg {
    pub fn get(&self) -> Option<&str> {
        self.language.as_deref()
    }
}

/// Fails for `-o -` on a terminal. `what` is not text.
pub fn refuse_terminal(output: &Path, what: &str) -> anyhow::Result<()> {
    if output == Path::new("-") && io::stdout().is_terminal() {
        return Err(usage(format!(
            "{what} would garble the terminal: pipe to a program or a file"
        )));
    }
    Ok(())
}
