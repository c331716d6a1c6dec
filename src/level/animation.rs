//! A slot's animations. Their numbers count from the slot's first, and their frames from 0.

use std::ops::RangeInclusive;

use glam::Vec3;

use super::keys::{KeyPose, Keys};

/// At least one animation. Every [`Link`] in them leads to a frame of one of them.
#[derive(Clone, Debug)]
pub struct Animations {
    pub(super) all: Vec<Animation>,
    pub(super) are_laras: bool,
}

impl Animations {
    pub fn get(&self, number: usize) -> Option<&Animation> {
        self.all.get(number)
    }

    pub fn all(&self) -> &[Animation] {
        &self.all
    }
}

#[derive(Clone, Debug)]
pub struct Animation {
    pub state: u16,
    /// At least one.
    pub frames: usize,
    /// Frames from one key to the next: at least one.
    pub rate: usize,
    /// What follows the last frame. `None` if the level names something that the slot lacks.
    pub next: Option<Link>,
    /// The first that fits is taken.
    pub changes: Vec<StateChange>,
    pub commands: Vec<Command>,
    pub(super) forward: Speed,
    pub(super) sideways: Speed,
    /// Where "forward" is. The game's code sends Lara back or to a side in some states.
    pub(super) direction: Vec3,
    pub(super) keys: Option<Keys>,
}

impl Animation {
    /// Whether the level has left out its keys, as it does with those that it never plays.
    pub fn is_absent(&self) -> bool {
        self.keys.is_none()
    }

    /// The pose at `frame`, which is held to the animation's length. `None` if it is absent.
    pub fn pose(&self, frame: f32) -> Option<KeyPose> {
        let keys = self.keys.as_ref()?;
        let (key, share) = self.key_at(frame);
        let pose = keys.pose(key)?;
        Some(if share > 0.0 { pose.blend(&keys.pose(key + 1)?, share) } else { pose })
    }

    /// The least and the greatest corner of the level's box around that pose.
    pub fn bounds(&self, frame: f32) -> Option<[Vec3; 2]> {
        let keys = self.keys.as_ref()?;
        let (key, share) = self.key_at(frame);
        let before = keys.bounds(key)?;
        let after = if share > 0.0 { keys.bounds(key + 1)? } else { before };
        Some([0, 1].map(|corner| before[corner].lerp(after[corner], share)))
    }

    /// The stored speed at `frame`, in units a frame.
    pub fn speed(&self, frame: usize) -> f32 {
        self.forward.at(frame)
    }

    /// How far the item moves on reaching `frame`, in its own space.
    pub fn travel(&self, frame: usize) -> Vec3 {
        self.travel_towards(self.direction, frame)
    }

    pub(super) fn travel_towards(&self, direction: Vec3, frame: usize) -> Vec3 {
        direction * self.forward.at(frame) + Vec3::Y.cross(direction) * self.sideways.at(frame)
    }

    pub(super) fn last_key(&self) -> usize {
        (self.frames - 1).div_ceil(self.rate)
    }

    /// The key at or before `frame`, and how much of the way to the next it is. The last key is at
    /// the last frame, however soon that comes.
    fn key_at(&self, frame: f32) -> (usize, f32) {
        let last_frame = self.frames - 1;
        if frame >= last_frame as f32 {
            return (self.last_key(), 0.0);
        }
        let frame = frame.max(0.0);
        let key = frame as usize / self.rate;
        let start = key * self.rate;
        (key, (frame - start as f32) / self.rate.min(last_frame - start).max(1) as f32)
    }
}

/// In 16.16 fixed point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Speed {
    pub start: i32,
    pub acceleration: i32,
}

impl Speed {
    fn at(self, frame: usize) -> f32 {
        let gained = i64::from(self.acceleration).saturating_mul(frame as i64);
        (gained.saturating_add(self.start.into()) >> 16) as f32
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub animation: usize,
    pub frame: usize,
}

/// A way out of an animation, for an item that wants to be in the state `goal`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StateChange {
    pub goal: u16,
    /// The frames that it replaces. They may go past the last.
    pub frames: RangeInclusive<usize>,
    pub to: Link,
}

/// Those without a frame run when the animation ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    /// In the item's own space.
    Move(Vec3),
    Jump {
        fall_speed: f32,
        speed: f32,
    },
    FreeHands,
    Deactivate,
    Sound {
        frame: usize,
        id: u16,
    },
    Effect {
        frame: usize,
        id: u16,
    },
}

impl Command {
    /// The effect that turns the item by half a turn.
    pub const TURN_AROUND: u16 = 0;
    /// The effect of a foot that comes down.
    pub const FOOTSTEP: u16 = 32;
}
