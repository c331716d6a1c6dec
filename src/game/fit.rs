//! How well a level suits a scene.

use std::fmt;

use glam::{IVec3, Vec3};

use crate::archive::Actor;
use crate::level::{Level, Outline};
use crate::motion::Motion;

const SAMPLED_FRAMES: usize = 64;

/// An actor that a level has no model for, or the wrong one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mismatch {
    /// As the scene has it.
    pub actor: Actor,
    /// The number of meshes that the level has in its slot, if it has the slot.
    pub meshes_in_level: Option<usize>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Actor { index, slot, meshes } = self.actor;
        match self.meshes_in_level {
            None => write!(f, "actor {index} needs slot {slot}, which the level lacks"),
            Some(found) => write!(
                f,
                "actor {index} has {meshes} meshes, but the level's slot {slot} has {found}"
            ),
        }
    }
}

/// The actors that `level` cannot show.
pub fn mismatches(level: &Level, cast: &[Actor]) -> Vec<Mismatch> {
    let all =
        cast.iter().map(|&actor| Mismatch { actor, meshes_in_level: level.mesh_count(actor.slot) });
    all.filter(|found| found.meshes_in_level != Some(found.actor.meshes)).collect()
}

pub(super) fn missing_actors(level: &Outline, cast: &[Actor]) -> usize {
    cast.iter().filter(|actor| level.mesh_count(actor.slot) != Some(actor.meshes)).count()
}

/// Where a scene takes place, in frames spread over its length.
pub(super) struct Action {
    eyes: Vec<Vec3>,
    /// One path for each actor.
    paths: Vec<Vec<Vec3>>,
}

impl Action {
    pub fn sample(motion: &Motion) -> Self {
        let frames = || motion.frames().step_by(motion.frame_count().div_ceil(SAMPLED_FRAMES));
        let point = |position| IVec3::from_array(position).as_vec3();
        let path = |actor| frames().map(|frame| point(frame.actor(actor).position())).collect();
        Self {
            eyes: frames().map(|frame| point(frame.eye())).collect(),
            paths: (0..motion.cast().len()).map(path).collect(),
        }
    }

    /// From 0 to 1, how much of it is inside the level's rooms. Actors wait outside them for their
    /// entrance, so only the one that is most often inside counts, equally with the camera.
    pub fn share_inside(&self, level: &Outline) -> f32 {
        let share = |points: &Vec<Vec3>| {
            points.iter().filter(|&&point| level.contains(point)).count() as f32
                / points.len() as f32
        };
        let camera = share(&self.eyes);
        camera.midpoint(self.paths.iter().map(share).reduce(f32::max).unwrap_or(camera))
    }
}
