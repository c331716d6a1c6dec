//! A scene before it is placed and rounded.

use std::ops::Range;

use super::options::Options;
use crate::archive::{Actor, MAX_COUNT};
use crate::clip::retarget::Limb;
use crate::clip::{Place, Result};
use crate::level::Skeleton;
use crate::motion::Moment;

#[derive(Default)]
pub struct Sketch {
    pub cast: Vec<Member>,
    /// Positions are from the origin.
    pub frames: Vec<Moment>,
    pub origin: [i32; 3],
    /// How far the frames are turned from the way that the scene is to be stored.
    pub quarter_turns: i32,
    pub track: Option<u32>,
    pub notices: Vec<String>,
    pub warnings: Vec<String>,
}

pub struct Member {
    pub actor: Actor,
    pub skeleton: Skeleton,
    /// Those of the figure that it was fitted to, if it was.
    pub limbs: Vec<Limb>,
}

impl Member {
    pub fn is_fitted(&self) -> bool {
        !self.limbs.is_empty()
    }
}

/// Those of `count` frames that the options keep.
pub fn kept_frames(count: usize, options: &Options) -> Result<Range<usize>> {
    let [first, last] = options.frames.unwrap_or([0, count]);
    let frames = first..last.saturating_add(1).min(count);
    if frames.is_empty() {
        return Err(
            Place::File.invalid(format!("it has frames 0..{}, and no frame {first}", count - 1))
        );
    }
    let over = |fault| Place::File.invalid(format!("{fault}; choose some with --frames"));
    Place::File.check_limit("frames", frames.len(), MAX_COUNT).map_err(over)?;
    Ok(frames)
}
