//! The level's items: which are shown, which run, and how they stand.

use std::collections::BTreeMap;
use std::f32::consts::TAU;
use std::sync::OnceLock;

use glam::{Affine3A, Quat, Vec3};

use super::approach::Approach;
use super::kind::{Kind, Lamp, Rhythm};
use super::playback::Playback;
use crate::game::cues::{Cues, ItemId, Running};
use crate::level::{Item, Level, Model, Skeleton};

#[derive(Debug)]
pub struct Items {
    pub all: Vec<SetItem>,
    /// By slot. Most are never seen running, so they are played on first use.
    playbacks: BTreeMap<u16, OnceLock<Playback>>,
}

#[derive(Debug)]
pub struct SetItem {
    pub item: Item,
    pub id: ItemId,
    pub kind: Kind,
    /// Unless a cue says otherwise.
    runs: bool,
}

/// An item's meshes in the world.
pub struct Stance {
    pub bones: Vec<Affine3A>,
    /// The middle of its box.
    pub centre: Vec3,
}

impl SetItem {
    pub fn running(&self, cues: &Cues, frame: usize) -> Running {
        cues.running(self.id, frame).unwrap_or(if self.runs {
            Running::Already
        } else {
            Running::Stopped
        })
    }

    pub fn is_shown(&self, cues: &Cues, frame: usize) -> bool {
        let by_itself = self.kind != Kind::Dormant && (self.runs || !self.item.hidden);
        cues.shows_item(self.id, frame).unwrap_or(by_itself)
    }

    pub fn shows_mesh(&self, mesh: usize, cues: &Cues, frame: usize) -> bool {
        let lit_mesh = match self.kind {
            Kind::Lamp(Lamp { rhythm: Rhythm::Blink, .. }) => {
                Some(usize::from(self.blinks(cues, frame)))
            }
            _ => None,
        };
        lit_mesh.is_none_or(|lit| lit == mesh) && cues.shows_mesh_of(self.id, mesh, frame)
    }

    /// Whether a blinking lamp is on.
    pub fn blinks(&self, cues: &Cues, frame: usize) -> bool {
        frame % 31 < 4 && self.running(cues, frame) != Running::Stopped
    }

    /// The way it faces, in radians about the Y axis.
    pub fn heading(&self, cues: &Cues, time: f64) -> f32 {
        const TURNS_PER_FRAME: f64 = 2912.0 / 65536.0;
        let revolves = matches!(self.kind, Kind::Lamp(Lamp { rhythm: Rhythm::Revolve, .. }))
            && self.running(cues, time as usize) != Running::Stopped;
        self.item.heading
            + if revolves { (time * TURNS_PER_FRAME).fract() as f32 * TAU } else { 0.0 }
    }

    /// For how many frames it has been playing. One that has been stopped stays as it was.
    fn frames_played(&self, cues: &Cues, time: f64, lead_in: impl Fn() -> usize) -> Option<f64> {
        let played_by = |time: f64| match self.running(cues, time as usize) {
            Running::Already => Some(lead_in() as f64 + time),
            Running::Since(start) => Some(time - start as f64),
            Running::Stopped => None,
        };
        played_by(time).or_else(|| {
            cues.running(self.id, time as usize)?;
            (0..time as usize).rev().find_map(|frame| played_by(frame as f64))
        })
    }
}

impl Items {
    pub fn new(level: &Level, approach: &Approach) -> Self {
        let all = level.items.iter().zip(ItemId::all(level)).map(|(item, id)| SetItem {
            item: item.clone(),
            id,
            kind: Kind::of(level.game, item.slot),
            runs: item.runs_from_start() || approach.started.contains(&item.index),
        });
        let playbacks = level.models.keys().map(|&slot| (slot, OnceLock::new())).collect();
        Self { all: all.collect(), playbacks }
    }

    /// `model` is the item's own, or one that stands in for it.
    pub fn stance(
        &self,
        level: &Level,
        placed: &SetItem,
        model: &Model,
        cues: &Cues,
        time: f64,
    ) -> Stance {
        let SetItem { item, kind, .. } = placed;
        let turned = |heading: f32, to: Vec3| {
            Affine3A::from_rotation_translation(Quat::from_rotation_y(heading), to)
        };
        let mut footing = turned(placed.heading(cues, time), item.position);
        let animations = level.animations(item.slot);
        let (mut animation, mut frame) = (0, 0.0);
        if let (Some(animations), Kind::Animating | Kind::Door) = (animations, kind) {
            const OPEN: u16 = 1;
            let goal = (*kind == Kind::Door).then_some(OPEN);
            let playback =
                || self.playbacks[&item.slot].get_or_init(|| Playback::new(animations, goal));
            if let Some(frames) = placed.frames_played(cues, time, || playback().lead_in()) {
                let (step, past) = playback().after(frames);
                footing *= turned(step.heading, step.position);
                (animation, frame) = (step.animation, step.frame as f32 + past);
            }
        }

        let animation = animations.and_then(|animations| animations.get(animation));
        let [least, most] =
            animation.and_then(|animation| animation.bounds(frame)).unwrap_or_default();
        if *kind == Kind::Pickup && matches!(item.ocb & 0x3F, 0 | 3 | 4) {
            footing.translation.y -= most.y;
        }
        let skeleton = Skeleton::of(model, &[]);
        let bones = match animation.and_then(|animation| animation.pose(frame)) {
            Some(pose) => skeleton.place(pose.root, pose.rotations),
            None => skeleton
                .place(model.rest_position, model.bones.iter().map(|bone| bone.rest_rotation)),
        };
        Stance {
            bones: bones.into_iter().map(|bone| footing * bone).collect(),
            centre: footing.transform_point3(least.midpoint(most)),
        }
    }
}
