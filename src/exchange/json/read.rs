//! A scene in. Keys that it does not know are passed over, so any dump of one scene will do.

use std::fmt;

use serde::Deserialize;
use serde::de::{Deserializer, Error, SeqAccess, Visitor};

use super::document::{JsonError, parse};
use crate::archive::{Actor, FRAMES_PER_SECOND};
use crate::motion::{ActorKey, Keyframe, Lens, Motion, MotionBuilder, TURN};

/// A scene that was read from JSON.
#[derive(Debug)]
pub struct ReadScene {
    pub number: usize,
    pub motion: Motion,
    /// The furthest that a position was moved to put it on the format's grid.
    pub largest_error: f64,
}

/// Reads a document that holds one scene.
pub fn read_scene(bytes: &[u8]) -> Result<ReadScene, JsonError> {
    let document = parse(bytes, |document: &Document| document.version)?;
    let [scene] = document.cutscenes.try_into().map_err(|scenes: Vec<_>| {
        JsonError::Content(format!("there are {} scenes, but a file holds one", scenes.len()))
    })?;
    scene.build()
}

#[derive(Deserialize)]
#[serde(expecting = "an object with \"version\" and \"cutscenes\"")]
struct Document {
    version: u32,
    cutscenes: Vec<SceneIn>,
}

#[derive(Deserialize)]
#[serde(expecting = "a scene")]
struct SceneIn {
    number: usize,
    frame_count: usize,
    fps: Option<f64>,
    origin: [i32; 3],
    // Named so that the key is required: a misspelt one must not silence the scene.
    #[serde(deserialize_with = "Option::deserialize")]
    audio_track: Option<u32>,
    cast: Vec<CastIn>,
    #[serde(deserialize_with = "list")]
    frames: Vec<FrameIn>,
}

#[derive(Deserialize)]
#[serde(expecting = "an actor's index, slot and nodes")]
struct CastIn {
    index: usize,
    slot: u16,
    nodes: u16,
}

#[derive(Deserialize)]
#[serde(expecting = "a frame")]
struct FrameIn {
    frame: usize,
    camera: CameraIn,
    lens: Option<LensIn>,
    #[serde(deserialize_with = "list")]
    actors: Vec<ActorIn>,
}

#[derive(Deserialize)]
#[serde(expecting = "a camera's eye and target")]
struct CameraIn {
    eye: [f64; 3],
    target: [f64; 3],
}

#[derive(Deserialize)]
#[serde(expecting = "a lens's roll and fov")]
struct LensIn {
    roll: i16,
    fov: i16,
}

#[derive(Deserialize)]
#[serde(expecting = "an actor")]
struct ActorIn {
    index: usize,
    position: [f64; 3],
    rotations: Vec<[Angle; 3]>,
}

/// Any number, rounded and taken modulo a turn, so that scripts can add to angles freely.
#[derive(Clone, Copy, Deserialize)]
#[serde(from = "f64")]
struct Angle(u16);

impl From<f64> for Angle {
    fn from(angle: f64) -> Self {
        Self(angle.round().rem_euclid(TURN.into()) as u16)
    }
}

impl SceneIn {
    fn build(self) -> Result<ReadScene, JsonError> {
        self.check_frames().map_err(JsonError::Content)?;
        let cast =
            self.cast.iter().map(|actor| Actor::new(actor.index, actor.slot, actor.nodes.into()));
        let mut cast: Vec<_> = cast.collect();
        cast.sort_by_key(|actor| actor.index);
        let mut builder = MotionBuilder::new(self.origin, self.audio_track, cast.clone())?;
        for frame in self.frames {
            builder.push(&frame.into_key(&cast).map_err(JsonError::Content)?)?;
        }
        let largest_error = builder.largest_error();
        Ok(ReadScene { number: self.number, motion: builder.finish()?, largest_error })
    }

    fn check_frames(&self) -> Result<(), String> {
        if let Some(fps) = self.fps.filter(|&fps| fps != f64::from(FRAMES_PER_SECOND)) {
            return Err(format!("fps is {fps}, but the games play at {FRAMES_PER_SECOND}"));
        }
        for (expected, &FrameIn { frame, ref lens, .. }) in self.frames.iter().enumerate() {
            if frame != expected {
                return Err(format!("frame {expected} is missing; frame {frame} is in its place"));
            }
            if lens.is_some() != self.frames[0].lens.is_some() {
                let (with, without) = if lens.is_some() { (frame, 0) } else { (0, frame) };
                return Err(format!("frame {without} has no lens, but frame {with} has one"));
            }
        }
        match (self.frames.len(), self.frame_count) {
            (found, count) if found < count => {
                Err(format!("frame {found} is missing; frame_count is {count}"))
            }
            (found, count) if found > count => {
                Err(format!("there are {found} frames, but frame_count is {count}"))
            }
            _ => Ok(()),
        }
    }
}

impl FrameIn {
    fn into_key(mut self, cast: &[Actor]) -> Result<Keyframe, String> {
        self.actors.sort_by_key(|actor| actor.index);
        self.check_actors(cast)
            .map_err(|(index, why)| format!("frame {}, actor {index}: {why}", self.frame))?;
        let actors = self.actors.into_iter().map(|actor| {
            let rotations = actor.rotations.iter().map(|angles| angles.map(|angle| angle.0));
            ActorKey { position: actor.position, rotations: rotations.collect() }
        });
        let lens = self.lens.map(|LensIn { roll, fov }| Lens { roll, fov });
        Ok(Keyframe {
            eye: self.camera.eye,
            target: self.camera.target,
            lens,
            actors: actors.collect(),
        })
    }

    /// Both lists are sorted.
    fn check_actors(&self, cast: &[Actor]) -> Result<(), (usize, &'static str)> {
        let given = |index| self.actors.binary_search_by_key(&index, |actor| actor.index).is_ok();
        let cast_has = |index| cast.binary_search_by_key(&index, |actor| actor.index).is_ok();
        if let Some(stranger) = self.actors.iter().find(|actor| !cast_has(actor.index)) {
            Err((stranger.index, "is not in the cast"))
        } else if let Some(pair) =
            self.actors.windows(2).find(|pair| pair[0].index == pair[1].index)
        {
            Err((pair[0].index, "is given twice"))
        } else {
            cast.iter()
                .find(|actor| !given(actor.index))
                .map_or(Ok(()), |actor| Err((actor.index, "is missing")))
        }
    }
}

/// An item of a list, which errors can point to.
trait Item {
    const NAME: &str;
}

impl Item for FrameIn {
    const NAME: &str = "frame";
}

impl Item for ActorIn {
    const NAME: &str = "actor entry";
}

/// Reads a list, saying in any error which item it was in.
fn list<'de, D: Deserializer<'de>, T: Item + Deserialize<'de>>(
    from: D,
) -> Result<Vec<T>, D::Error> {
    struct List<T>(Vec<T>);

    impl<'de, T: Item + Deserialize<'de>> Visitor<'de> for List<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Vec<T>, A::Error> {
            loop {
                match items.next_element() {
                    Ok(Some(item)) => self.0.push(item),
                    Ok(None) => return Ok(self.0),
                    Err(error) => {
                        return Err(Error::custom(format!(
                            "{} {}: {error}",
                            T::NAME,
                            self.0.len()
                        )));
                    }
                }
            }
        }
    }

    from.deserialize_seq(List(Vec::new()))
}
