//! Cues for the actors.

use glam::IVec3;
use serde::Deserialize;

use super::chance::chance;
use super::frames::Frames;
use super::keys::{Key, Keys};
use super::need::{Cue, Need};
use super::syntax::{Numbers, Share, Three};

/// The only frames in which an actor is drawn.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shown {
    pub actor: usize,
    pub frames: Frames,
}

impl Cue for Shown {
    fn needs(&self) -> Vec<Need> {
        self.frames.needs([Need::Actor(self.actor)])
    }
}

/// Some of an actor's meshes, for some of the time.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Meshes {
    actor: usize,
    #[serde(alias = "meshes")]
    mesh: Numbers,
    #[serde(default)]
    frames: Frames,
}

impl Meshes {
    /// Whether the mesh is among them. `None` if the cue is for another actor or frame.
    pub fn lists(&self, actor: usize, mesh: usize, frame: usize) -> Option<bool> {
        (self.actor == actor && self.frames.contains(frame)).then(|| self.mesh.0.contains(&mesh))
    }
}

impl Cue for Meshes {
    fn needs(&self) -> Vec<Need> {
        let actor = self.actor;
        let meshes = self.mesh.0.iter().map(|&mesh| Need::ListedMesh { actor, mesh });
        self.frames.needs(meshes.chain([Need::Actor(actor)]))
    }
}

/// A mesh gives way to the same-numbered mesh of another slot.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Swap {
    pub actor: usize,
    pub mesh: usize,
    pub from_slot: u16,
    #[serde(default)]
    pub frames: Frames,
}

impl Cue for Swap {
    fn needs(&self) -> Vec<Need> {
        let &Self { actor, mesh, from_slot: slot, .. } = self;
        self.frames.needs([Need::Mesh { actor, mesh }, Need::ModelMesh { slot, mesh }])
    }
}

/// A swap that picks another slot every second frame.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Speech {
    pub actor: usize,
    pub mesh: usize,
    pub head_slots: Vec<u16>,
    /// One pick in four is the actor's own head.
    #[serde(default)]
    pub own_head: bool,
    #[serde(default)]
    pub frames: Frames,
}

impl Speech {
    /// The slot that is picked for a frame, or `None` for the actor's own head.
    pub fn pick(&self, frame: usize) -> Option<u16> {
        let pick = chance(frame / 2, self.actor) / if self.own_head { 0.75 } else { 1.0 };
        self.head_slots.get((pick * self.head_slots.len() as f32) as usize).copied()
    }
}

impl Cue for Speech {
    fn needs(&self) -> Vec<Need> {
        let &Self { actor, mesh, .. } = self;
        let heads = self.head_slots.iter().map(|&slot| Need::ModelMesh { slot, mesh });
        self.frames.needs(heads.chain([Need::Mesh { actor, mesh }]))
    }
}

/// How solid an actor is.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Opacity {
    pub actor: usize,
    keys: Keys<OpacityKey>,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct OpacityKey {
    frame: usize,
    opacity: Share,
}

impl Key for OpacityKey {
    fn frame(&self) -> usize {
        self.frame
    }
}

impl Opacity {
    pub fn at(&self, time: f64) -> Option<f32> {
        let (from, to, blend) = self.keys.around(time)?;
        Some(from.opacity.0 + (to.opacity.0 - from.opacity.0) * blend)
    }
}

impl Cue for Opacity {
    fn needs(&self) -> Vec<Need> {
        self.keys.needs().chain([Need::Actor(self.actor)]).collect()
    }
}

/// The frames at which a gun fires.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "WrittenGunshots")]
pub struct Gunshots {
    pub gun: Gun,
    pub at: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gun {
    /// One of Lara's.
    Pistol(Side),
    /// Any other, with its muzzle at `offset` in the mesh.
    Held { actor: usize, mesh: usize, offset: IVec3 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Left,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenGunshots {
    hand: Option<Side>,
    actor: Option<usize>,
    mesh: Option<usize>,
    offset: Option<Three<i32>>,
    at: Vec<usize>,
}

impl TryFrom<WrittenGunshots> for Gunshots {
    type Error = &'static str;

    fn try_from(written: WrittenGunshots) -> Result<Self, Self::Error> {
        let gun = match (written.hand, written.actor, written.mesh, written.offset) {
            (Some(side), None, None, None) => Gun::Pistol(side),
            (None, Some(actor), Some(mesh), offset) => {
                Gun::Held { actor, mesh, offset: offset.unwrap_or_default().0.into() }
            }
            _ => return Err("gunshots take either Lara's `hand`, or an `actor` and its `mesh`"),
        };
        Ok(Self { gun, at: written.at })
    }
}

impl Gunshots {
    /// How many frames before `frame` the gun last fired.
    pub fn age(&self, frame: usize) -> Option<usize> {
        self.at.iter().filter_map(|&shot| frame.checked_sub(shot)).min()
    }

    /// Whether its muzzle flash shows.
    pub fn flashes(&self, frame: usize) -> bool {
        let frames = if matches!(self.gun, Gun::Pistol(_)) { 4 } else { 2 };
        self.age(frame).is_some_and(|age| age < frames)
    }
}

impl Cue for Gunshots {
    fn needs(&self) -> Vec<Need> {
        let holder = match self.gun {
            Gun::Pistol(_) => None,
            Gun::Held { actor, mesh, .. } => Some(Need::Mesh { actor, mesh }),
        };
        self.at.iter().map(|&frame| Need::Frame(frame)).chain(holder).collect()
    }
}

/// Lara's shadow.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum Shadow {
    #[default]
    Usual,
    None,
    /// Its width along X and along Z.
    Sized([u16; 2]),
}

impl TryFrom<toml::Value> for Shadow {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        match value.as_bool() {
            Some(true) => Ok(Self::Usual),
            Some(false) => Ok(Self::None),
            None if value.as_array().is_some_and(|size| size.len() == 2) => {
                value.try_into().map(Self::Sized).map_err(|_| "a shadow is 0 to 65535 units wide")
            }
            None => Err("a shadow is `false`, or its size along X and Z, such as [750, 750]"),
        }
    }
}
