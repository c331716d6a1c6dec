//! What the game does during a scene beyond its motion: who is seen, who speaks, what flashes.
//!
//! The types here are the schema of a cue file, which `docs/cues.md` describes.

mod file;
mod frames;

use serde::Deserialize;
use toml::Spanned;

pub use file::{CueError, CueFile};
pub use frames::Frames;

/// The cues of one scene. The default has none.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Cues {
    pub shown: Vec<Spanned<Shown>>,
    pub hidden_meshes: Vec<Spanned<HiddenMesh>>,
    pub swaps: Vec<Spanned<Swap>>,
    pub speech: Vec<Spanned<Speech>>,
    pub hidden_item_slots: Vec<u16>,
    pub item_meshes: Vec<Spanned<ItemMeshes>>,
    pub flips: Vec<Spanned<Flip>>,
    pub gunshots: Vec<Spanned<Gunshots>>,
    pub firelight: Vec<Spanned<Firelight>>,
    pub lightning_at: Vec<Spanned<usize>>,
    pub fade_out_at: Vec<Spanned<usize>>,
    pub letterbox: Option<bool>,
    pub sky_colour: Option<[u8; 3]>,
    pub followed_by: Option<Spanned<usize>>,
}

/// The only frames in which an actor is drawn.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Shown {
    pub actor: usize,
    pub frames: Frames,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct HiddenMesh {
    pub actor: usize,
    pub mesh: usize,
    #[serde(default)]
    pub frames: Frames,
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

/// A swap that picks another slot every second frame.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Speech {
    pub actor: usize,
    pub mesh: usize,
    pub head_slots: Vec<u16>,
    #[serde(default)]
    pub frames: Frames,
}

/// From `frame` on, the items of a slot show other meshes.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct ItemMeshes {
    pub slot: u16,
    pub frame: usize,
    pub only: Option<Vec<usize>>,
    #[serde(default)]
    pub hide: Vec<usize>,
    #[serde(default)]
    pub show: Vec<usize>,
}

/// A group of rooms gives way to their alternates.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flip {
    pub group: u8,
    #[serde(default)]
    pub frames: Frames,
}

/// The frames at which one of Lara's pistols fires.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gunshots {
    pub hand: Side,
    pub at: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    Left,
    Right,
}

/// A flickering orange light.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Firelight {
    pub near: [i32; 3],
    pub reach: Option<u16>,
    #[serde(default)]
    pub frames: Frames,
}

impl Cues {
    pub fn shows_actor(&self, actor: usize, frame: usize) -> bool {
        let mut cues = each(&self.shown).filter(|cue| cue.actor == actor).peekable();
        cues.peek().is_none() || cues.any(|cue| cue.frames.contains(frame))
    }

    pub fn hides_mesh(&self, actor: usize, mesh: usize, frame: usize) -> bool {
        each(&self.hidden_meshes)
            .any(|cue| (cue.actor, cue.mesh) == (actor, mesh) && cue.frames.contains(frame))
    }

    /// The slot whose mesh takes the place of the actor's own. Speech wins over a swap, and a
    /// later cue over an earlier one.
    pub fn stand_in(&self, actor: usize, mesh: usize, frame: usize) -> Option<u16> {
        let applies = |target: (usize, usize), frames: &Frames| {
            target == (actor, mesh) && frames.contains(frame)
        };
        if let Some(cue) =
            each(&self.speech).rfind(|cue| applies((cue.actor, cue.mesh), &cue.frames))
        {
            let pick = chance(frame / 2, actor) * cue.head_slots.len() as f32;
            return cue.head_slots.get(pick as usize).copied();
        }
        each(&self.swaps)
            .rfind(|cue| applies((cue.actor, cue.mesh), &cue.frames))
            .map(|cue| cue.from_slot)
    }

    /// Every `(mesh, slot)` that [`stand_in`](Self::stand_in) can give for an actor.
    pub fn stand_ins(&self, actor: usize) -> impl Iterator<Item = (usize, u16)> {
        let swaps = each(&self.swaps)
            .filter(move |cue| cue.actor == actor)
            .map(|cue| (cue.mesh, cue.from_slot));
        let speech = each(&self.speech).filter(move |cue| cue.actor == actor);
        swaps.chain(speech.flat_map(|cue| cue.head_slots.iter().map(|&slot| (cue.mesh, slot))))
    }

    pub fn shows_item_mesh(&self, slot: u16, mesh: usize, frame: usize) -> bool {
        let verdict = |cue: &ItemMeshes| match &cue.only {
            _ if cue.show.contains(&mesh) => Some(true),
            _ if cue.hide.contains(&mesh) => Some(false),
            only => only.as_ref().map(|only| only.contains(&mesh)),
        };
        each(&self.item_meshes)
            .filter(|cue| cue.slot == slot && cue.frame <= frame)
            .filter_map(|cue| Some((cue.frame, verdict(cue)?)))
            .max_by_key(|&(since, _)| since)
            .is_none_or(|(_, shown)| shown)
    }

    pub fn flips_group(&self, group: u8, frame: usize) -> bool {
        each(&self.flips).any(|cue| cue.group == group && cue.frames.contains(frame))
    }

    pub fn is_firing(&self, hand: Side, frame: usize) -> bool {
        const FLASH_FRAMES: usize = 4;
        let mut shots = each(&self.gunshots).filter(|cue| cue.hand == hand).flat_map(|cue| &cue.at);
        shots.any(|&shot| frame.checked_sub(shot).is_some_and(|age| age < FLASH_FRAMES))
    }
}

/// The cues in a list, without their places in the file.
pub fn each<T>(cues: &[Spanned<T>]) -> impl DoubleEndedIterator<Item = &T> {
    cues.iter().map(Spanned::get_ref)
}

/// Stands in for the game's random numbers: from 0 up to 1, and the same whenever it is asked, so
/// that a frame looks the same however it was reached.
pub fn chance(frame: usize, purpose: usize) -> f32 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let stir = |bits: u64| (bits ^ (bits >> 29)).wrapping_mul(GOLDEN_RATIO);
    let bits = stir(stir(stir(frame as u64 + 1) ^ purpose as u64));
    (bits >> 48) as f32 / 65536.0
}
