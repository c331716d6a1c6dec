//! Cues for the level's items and rooms.

use std::collections::BTreeSet;

use serde::Deserialize;

use super::frames::Frames;
use super::need::{Cue, Need};
use super::syntax::Numbers;
use crate::level::Level;

/// All that a cue can name an item by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ItemId {
    /// Its place among the items of the level's file.
    pub index: usize,
    pub slot: u16,
    pub room: usize,
    /// No item of its slot comes before it.
    pub is_first: bool,
}

impl ItemId {
    /// One for each of the level's items, in their order.
    pub fn all(level: &Level) -> impl Iterator<Item = Self> {
        let mut seen = BTreeSet::new();
        level.items.iter().map(move |item| Self {
            index: item.index,
            slot: item.slot,
            room: item.room,
            is_first: seen.insert(item.slot),
        })
    }
}

/// Whether an item does what it does when triggered: burns, shines or plays its animation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Running {
    /// Since before the scene.
    Already,
    /// Since this frame.
    Since(usize),
    Stopped,
}

/// The items that a cue is for.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "WrittenChoice")]
pub enum Choice {
    Numbered(Vec<usize>),
    OfSlot { slot: u16, room: Option<usize>, only_first: bool },
}

#[derive(Deserialize)]
struct WrittenChoice {
    item: Option<Numbers>,
    slot: Option<u16>,
    room: Option<usize>,
    first: Option<bool>,
}

impl TryFrom<WrittenChoice> for Choice {
    type Error = &'static str;

    fn try_from(
        WrittenChoice { item, slot, room, first }: WrittenChoice,
    ) -> Result<Self, &'static str> {
        match (item, slot, room, first) {
            (Some(items), None, None, None) => Ok(Self::Numbered(items.0)),
            (None, Some(slot), room, None | Some(false)) => {
                Ok(Self::OfSlot { slot, room, only_first: false })
            }
            (None, Some(slot), None, Some(true)) => {
                Ok(Self::OfSlot { slot, room: None, only_first: true })
            }
            _ => {
                Err("name the items by `item`, or by `slot` and at most one of `room` and `first`")
            }
        }
    }
}

impl Choice {
    pub fn includes(&self, item: ItemId) -> bool {
        match self {
            Self::Numbered(items) => items.contains(&item.index),
            &Self::OfSlot { slot, room, only_first } => {
                slot == item.slot
                    && room.is_none_or(|room| room == item.room)
                    && (item.is_first || !only_first)
            }
        }
    }

    /// `mesh` is the last of the items' meshes that the cue names.
    fn needs(&self, mesh: Option<usize>) -> Vec<Need> {
        match *self {
            Self::Numbered(ref items) => items.iter().copied().map(Need::Item).collect(),
            Self::OfSlot { slot, room, .. } => {
                let mesh = mesh.map(|mesh| Need::ModelMesh { slot, mesh });
                mesh.into_iter().chain([Need::ItemOf { slot, room }]).collect()
            }
        }
    }
}

/// Some items, for some of the time.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Items {
    #[serde(flatten)]
    pub choice: Choice,
    /// `None` for the whole scene, and the time before it.
    frames: Option<Frames>,
}

impl Items {
    pub fn from_frame(item: usize, frame: usize) -> Self {
        Self { choice: Choice::Numbered(vec![item]), frames: Some(Frames::onward(frame)) }
    }

    pub fn running(&self, frame: usize) -> Option<Running> {
        match &self.frames {
            Some(frames) => frames.since(frame).map(Running::Since),
            None => Some(Running::Already),
        }
    }

    pub fn has_begun(&self, frame: usize) -> bool {
        self.frames.as_ref().is_none_or(|frames| frames.starts().any(|first| first <= frame))
    }

    pub fn applies(&self, frame: usize) -> bool {
        self.running(frame).is_some()
    }
}

impl Cue for Items {
    fn needs(&self) -> Vec<Need> {
        self.frames.clone().unwrap_or_default().needs(self.choice.needs(None))
    }
}

/// From `frame` on, items show other meshes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ItemMeshes {
    #[serde(flatten)]
    pub choice: Choice,
    pub frame: usize,
    only: Option<Vec<usize>>,
    #[serde(default)]
    hide: Vec<usize>,
    #[serde(default)]
    show: Vec<usize>,
    /// These are hidden too, and fly apart.
    #[serde(default)]
    pub shatter: Vec<usize>,
}

impl ItemMeshes {
    /// Whether the mesh is drawn, if the cue says.
    pub fn shows(&self, mesh: usize) -> Option<bool> {
        match &self.only {
            _ if self.show.contains(&mesh) => Some(true),
            _ if self.hide.contains(&mesh) || self.shatter.contains(&mesh) => Some(false),
            only => only.as_ref().map(|only| only.contains(&mesh)),
        }
    }
}

impl Cue for ItemMeshes {
    fn needs(&self) -> Vec<Need> {
        let meshes = self.only.iter().chain([&self.hide, &self.show, &self.shatter]).flatten();
        [self.frame.needs(), self.choice.needs(meshes.max().copied())].concat()
    }
}

/// A group of rooms gives way to their alternates.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flip {
    pub group: u8,
    #[serde(default)]
    pub frames: Frames,
}

impl Cue for Flip {
    fn needs(&self) -> Vec<Need> {
        self.frames.needs([])
    }
}
