//! Scenes out. A document is written a frame at a time, each on a line of its own.

use std::io::{self, Write};

use serde::Serialize;

use super::document::VERSION;
use crate::archive::{FRAMES_PER_SECOND, Scene};
use crate::motion::{ActorFrame, Frame};

/// A scene without its frames.
#[derive(Debug, Serialize)]
pub struct SceneJson {
    number: usize,
    frame_count: usize,
    fps: u32,
    origin: [i32; 3],
    audio_track: Option<u32>,
    cast: Vec<CastJson>,
}

#[derive(Debug, Serialize)]
struct CastJson {
    index: usize,
    slot: u16,
    nodes: usize,
}

/// One frame.
#[derive(Debug, Serialize)]
#[expect(missing_docs, reason = "the fields are the keys in `docs/commands.md`")]
pub struct FrameJson {
    /// Only where the frame stands alone.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scene: Option<usize>,
    pub frame: usize,
    pub camera: CameraJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lens: Option<LensJson>,
    pub actors: Vec<ActorJson>,
}

#[derive(Debug, Serialize)]
pub struct CameraJson {
    pub eye: [i32; 3],
    pub target: [i32; 3],
}

#[derive(Debug, Serialize)]
pub struct LensJson {
    pub roll: i16,
    pub fov: i16,
}

/// One actor in one frame.
#[derive(Debug, Serialize)]
pub struct ActorJson {
    pub index: usize,
    pub position: [i32; 3],
    pub rotations: Vec<[u16; 3]>,
    #[serde(flatten)]
    pub skeleton: Option<Skeleton>,
}

/// What a level and cues add to an actor.
#[derive(Debug, Serialize)]
pub struct Skeleton {
    /// The world position of each mesh's pivot, if the skeleton is known.
    pub joints: Option<Vec<[i32; 3]>>,
    pub visible: bool,
}

impl From<&Scene<'_>> for SceneJson {
    fn from(scene: &Scene<'_>) -> Self {
        let cast = scene.cast().iter();
        Self {
            number: scene.number(),
            frame_count: scene.frame_count(),
            fps: FRAMES_PER_SECOND,
            origin: scene.origin(),
            audio_track: scene.audio_track(),
            cast: cast
                .map(|actor| CastJson { index: actor.index, slot: actor.slot, nodes: actor.meshes })
                .collect(),
        }
    }
}

impl From<Frame<'_>> for FrameJson {
    fn from(frame: Frame<'_>) -> Self {
        Self {
            scene: None,
            frame: frame.number(),
            camera: CameraJson { eye: frame.eye(), target: frame.target() },
            lens: frame.lens().map(|lens| LensJson { roll: lens.roll, fov: lens.fov }),
            actors: frame.actors().map(ActorJson::from).collect(),
        }
    }
}

impl From<ActorFrame<'_>> for ActorJson {
    fn from(actor: ActorFrame<'_>) -> Self {
        let (index, position) = (actor.actor().index, actor.position());
        Self { index, position, rotations: actor.rotations().collect(), skeleton: None }
    }
}

/// Writes `{"version": 1, "cutscenes": [...]}` without holding it in memory.
pub struct DocumentWriter<'w> {
    out: &'w mut dyn Write,
    separator: &'static str,
}

impl<'w> DocumentWriter<'w> {
    /// Writes what comes before the first scene.
    pub fn start(out: &'w mut dyn Write) -> io::Result<Self> {
        write!(out, r#"{{"version":{VERSION},"cutscenes":["#)?;
        Ok(Self { out, separator: "" })
    }

    /// Adds a scene without its frames.
    pub fn header(&mut self, scene: &Scene<'_>) -> io::Result<()> {
        let header = self.next_header(scene)?;
        self.out.write_all(header.as_bytes())
    }

    /// Adds a scene with these frames.
    pub fn scene(
        &mut self,
        scene: &Scene<'_>,
        frames: impl Iterator<Item = FrameJson>,
    ) -> io::Result<()> {
        let header = self.next_header(scene)?;
        write_with_list(self.out, &header, "frames", frames)
    }

    /// Writes what comes after the last scene.
    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(b"\n]}\n")
    }

    fn next_header(&mut self, scene: &Scene<'_>) -> io::Result<String> {
        writeln!(self.out, "{}", std::mem::replace(&mut self.separator, ","))?;
        Ok(serde_json::to_string(&SceneJson::from(scene))?)
    }
}

/// Writes a JSON `object` with one more key, whose list has each item on a line as it comes.
pub fn write_with_list(
    out: &mut dyn Write,
    object: &str,
    key: &str,
    items: impl Iterator<Item = impl Serialize>,
) -> io::Result<()> {
    write!(out, "{},\"{key}\":[", object.strip_suffix('}').expect("it is an object"))?;
    for (position, item) in items.enumerate() {
        out.write_all(if position == 0 { b"\n" } else { b",\n" })?;
        // One large write is much faster than one for each number.
        out.write_all(&serde_json::to_vec(&item)?)?;
    }
    out.write_all(b"\n]}")
}
