//! Feet that rock on the floor, and the knees that follow from them.

use std::f32::consts::PI;

use glam::{Affine3A, Quat, Vec3};

use super::{HIPS, THIGHS, TREE};
use crate::math::{at, ease, place, turn};
use crate::model::{Pose, rest_pose};

const ANKLE_HEIGHT: f32 = 55.0;
/// How far a foot reaches behind and before its ankle.
const HEEL: f32 = -24.0;
const TOE: f32 = 74.0;
/// From hip to ankle, with the knee just short of locked.
const REACH: f32 = 377.0;

#[derive(Clone, Copy)]
pub struct Foot {
    pub ankle: Vec3,
    pub rotation: Quat,
}

impl Foot {
    /// Rocked back on the heel by a positive `pitch`, or up on the toe by a negative one.
    pub fn rocked(footprint: Affine3A, pitch: f32) -> Self {
        let pivot = Vec3::Z * if pitch > 0.0 { HEEL } else { TOE };
        let rocked = footprint * place(pivot, turn(0.0, pitch, 0.0));
        let ankle = rocked.transform_point3(at(0.0, ANKLE_HEIGHT, 0.0) - pivot);
        Self { ankle, rotation: Quat::from_affine3a(&rocked) }
    }

    pub fn moved(self, by: Vec3) -> Self {
        Self { ankle: self.ankle + by, ..self }
    }

    /// On its way through the air to `to`, rising by `clearance`.
    pub fn swung(self, to: Self, t: f32, clearance: f32) -> Self {
        let rise = at(0.0, clearance * (t.powf(0.7) * PI).sin().max(0.0), 0.0);
        Self {
            ankle: self.ankle.lerp(to.ankle, 0.25 * t + 0.75 * ease(0.0, 1.0, t)) + rise,
            rotation: self.rotation.slerp(to.rotation, ease(0.15, 1.0, t)),
        }
    }
}

/// The Y of hips over `spot` that are as high as they can be with both feet in reach.
pub fn tallest(spot: Vec3, hips: Quat, feet: [Foot; 2]) -> f32 {
    let limit = |foot: usize| {
        let leg = feet[foot].ankle - spot.with_y(0.0) - hips * TREE[THIGHS[foot]].1;
        leg.y - (REACH.powi(2) - leg.with_y(0.0).length_squared()).max(0.0).sqrt()
    };
    limit(0).max(limit(1))
}

/// Poses the hips and the legs.
pub fn on_feet(position: Vec3, hips: Quat, feet: [Foot; 2]) -> Pose {
    let mut pose = Pose { position, ..rest_pose(TREE.len()) };
    pose.rotations[HIPS] = hips;
    for (thigh, foot) in THIGHS.into_iter().zip(feet) {
        bend_leg(&mut pose, thigh, foot);
    }
    pose
}

fn bend_leg(pose: &mut Pose, thigh: usize, foot: Foot) {
    let hips = pose.rotations[HIPS];
    let socket = pose.position + hips * TREE[thigh].1;
    let (upper, lower) = (TREE[thigh + 1].1, TREE[thigh + 2].1);
    let (axis, span) = (foot.ankle - socket).normalize_and_length();
    let along = (span * span + upper.length_squared() - lower.length_squared()) / (2.0 * span);
    let outward = (upper.length_squared() - along * along).max(0.0).sqrt();
    let forward = (hips * Vec3::Z + foot.rotation * Vec3::Z).reject_from(axis).normalize();
    let knee = socket + axis * along + forward * outward;

    let aim = |parent: Quat, bone: Vec3, direction: Vec3| {
        Quat::from_rotation_arc((parent * bone).normalize(), direction.normalize()) * parent
    };
    let femur = aim(hips, upper, knee - socket);
    let shin = aim(femur, lower, foot.ankle - knee);
    pose.rotations[thigh] = hips.inverse() * femur;
    pose.rotations[thigh + 1] = femur.inverse() * shin;
    pose.rotations[thigh + 2] = shin.inverse() * foot.rotation;
}
