//! What the format cannot hold.

use crate::archive::{MAX_INFLATED_SIZE, MAX_NODES, MAX_SLOTS, MAX_VALUES, Owner, Place};

/// The most frames in a scene or words in a stream: the games read both counts as signed.
pub const MAX_COUNT: usize = i16::MAX as usize;

/// The largest rise from one frame to the next that the widest word holds. A fall may be 1 more.
pub const MAX_DELTA: i16 = (1 << 14) - 1;

/// Something that the format cannot hold.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the fields are")]
pub enum WriteError {
    #[error("scene {0} does not fit in the table, which holds scenes 1 to {MAX_SLOTS}")]
    SceneNumber(usize),
    #[error("the archive would have {0} bytes, over the limit of {MAX_INFLATED_SIZE}")]
    ArchiveSize(usize),
    #[error("a scene has 1 to {MAX_COUNT} frames, not {0}")]
    FrameCount(usize),
    #[error("the scene is over the limit of {MAX_NODES} nodes or {MAX_VALUES} values")]
    SceneSize,
    #[error("audio track {0} is too high a number")]
    AudioTrack(u32),
    #[error("actor {index}: {reason}")]
    Cast { index: usize, reason: &'static str },
    #[error("frame {frame}: {found} actors are given, but the cast has {expected}")]
    ActorCount { frame: usize, found: usize, expected: usize },
    #[error("frame {frame}, actor {index}: {found} rotations are given for {expected} meshes")]
    RotationCount { frame: usize, index: usize, found: usize, expected: usize },
    #[error(
        "frame {frame}, {owner}: {distance} units from the origin is too far; the limit is {limit}"
    )]
    TooFar { frame: usize, owner: Owner, distance: f64, limit: i32 },
    #[error(
        "frame {frame}, {owner}: a jump of {distance} units is too large; the limit is {limit}"
    )]
    Jump { frame: usize, owner: Owner, distance: f64, limit: i32 },
    #[error("{place}: the stream needs {words} words, over the limit of {MAX_COUNT}")]
    StreamLength { place: Place, words: usize },
}
