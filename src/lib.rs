//! Reads, writes and draws the in-engine cutscenes of Tomb Raider 4 and 5.
//!
//! | To | Use |
//! |---|---|
//! | List an archive's scenes | [`Archive`], [`Scene`] |
//! | Read every frame as the game computes it | [`Motion`], [`Frame`] |
//! | Make or change a scene | [`MotionBuilder`], [`ArchiveBuilder`] |
//! | Put a scene in its level | [`Install`], [`Stage`] |
//! | Draw it | [`Renderer`], [`Picture`] |
//!
//! Positions are in world units, 1024 to a floor tile, with X to the right, Y down and Z forward.
//! Scenes count from 1 and frames from 0.
//!
//! # Example
//!
//! This uses the built-in demo. [`Install::open`] takes a game's folder or archive instead.
//!
//! ```
//! use cutseq::{Archive, ArchiveBuilder, Install, Keyframe, Motion, MotionBuilder, Wrapper};
//! use cutseq::{Picture, Renderer, Stage, StageOptions, View};
//!
//! let install = Install::demo();
//! let motion = Motion::decode(&install.archive().scene(1)?);
//! for actor in motion.frame(100).actors() {
//!     println!("slot {} is at {:?}", actor.actor().slot, actor.position());
//! }
//!
//! // Film the scene from half a tile higher, as scene 3 of a copy of the archive.
//! let mut raised = MotionBuilder::new(motion.origin(), None, motion.cast().to_vec())?;
//! for mut key in motion.frames().map(Keyframe::from) {
//!     key.eye[1] -= 512.0;
//!     raised.push(&key)?;
//! }
//! let mut copy = ArchiveBuilder::from_archive(install.archive())?;
//! copy.set_scene(3, raised.finish()?.encode()?)?;
//! let copy = Archive::from_bytes("copy.pak", &copy.finish(Wrapper::Pak)?)?;
//! let eye = Motion::decode(&copy.scene(3)?).frame(100).eye();
//! assert_eq!(eye[1], motion.frame(100).eye()[1] - 512);
//!
//! // Draw frame 100 in its level.
//! let (stage, _notices) = Stage::load(&install, 1, &StageOptions::default())?;
//! let mut picture = Picture::new(640, 360);
//! Renderer::new(stage.into()).draw(100.0, &View::default(), &mut picture);
//! let mut png = Vec::new();
//! picture.write_png(&mut png)?;
//! assert!(png.starts_with(b"\x89PNG"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The `player` feature, which is on by default, is the program's window and sound. It adds nothing
//! to the library, so depend on this crate with `default-features = false`.
//!
//! What these pages show keeps working in every later release. What they hide does not.

mod archive;
mod audio;
mod bytes;
mod cli;
mod clip;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod compose;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod exchange;
mod game;
#[expect(missing_docs, reason = "only tests and tools reach its types")]
mod level;
mod motion;
#[cfg_attr(not(feature = "player"), expect(dead_code, unused_imports, reason = "the overlay's"))]
mod paint;
#[cfg(feature = "player")]
mod player;
mod raster;
mod render;
mod source;
mod stage;

pub use archive::{Actor, Archive, ArchiveBuilder, ArchiveError, Axis, FRAMES_PER_SECOND};
pub use archive::{Owner, Place, Scene, Wrapper, WriteError};
pub use bytes::{Cause, ReadError};
pub use game::cues::CueError;
pub use game::{Install, InstallError, LevelChoice};
pub use motion::{ActorFrame, ActorKey, Frame, Keyframe, Lens, Motion, MotionBuilder};
pub use raster::{Look, Picture};
pub use render::{Renderer, View};
pub use stage::{Stage, StageError, StageOptions};

/// What the binary, the tests and the programs in `tools/` need. Not part of the API: any of it
/// may change in any release.
#[doc(hidden)]
pub mod internals {
    pub mod archive {
        pub use crate::archive::{Field, MAX_COUNT, MAX_SLOTS, Map, Severity, Value, check};
    }
    pub mod audio {
        #[cfg(feature = "player")]
        pub use crate::audio::{Mark, Order, Progress, Run, Voice};
        pub use crate::audio::{Track, TrackError};
    }
    pub mod cli {
        pub use crate::cli::{HexQuery, UsageError, is_closed_pipe, report, run};
    }
    pub mod compose {
        pub use crate::compose::{Draft, Mistake, showing, starter};
    }
    pub mod exchange {
        pub use crate::exchange::{Imported, Options, Reading, describe, import, json, parse_clip};
        pub use crate::exchange::{read_clip, studio};
    }
    pub mod game {
        pub use crate::game::cues::CueFile;
        pub use crate::game::find_file;
        pub use crate::game::{Asset, CloudLayer, DistantSwap, Extras, FoundLevel, KnownScene};
        pub use crate::game::{LevelSettings, NoTrack, OwnLevel, Release, Script, Sun, cues};
    }
    pub mod level {
        pub use crate::level::TriggerKind;
        pub use crate::level::{Action, Animations, Command, Face, FaceBlend, Game, Item};
        pub use crate::level::{LARA_BONES, LARA_TREE, Level, LightKind, Link, MeshLighting};
        pub use crate::level::{Outline, Page, PageCounts, Room, Runner, Skeleton, TILE, Trigger};
    }
    pub mod motion {
        pub use crate::motion::{Camera, GAME_FOV, Moment, Pose, angles, rotation};
    }
    #[cfg(feature = "player")]
    pub mod player {
        pub use crate::player::{Clock, Command, Pace, Transport};
    }
    pub mod raster {
        pub use crate::raster::{Blend, Look, NEAR, Rasterizer, Rect, Style, Texture, TextureId};
        pub use crate::raster::{Textures, Triangle, Vertex};
    }
    pub mod render {
        pub use crate::render::Projection;
    }
    pub mod source {
        pub use crate::source::{Request, Source};
    }
    pub mod stage {
        pub use crate::stage::Role;
    }
}
