//! Two bones that bring a third to a point.

use glam::{Quat, Vec3};

use crate::level::Skeleton;
use crate::motion::Pose;

/// A person's knee bends about this axis of the thigh.
const KNEE: Vec3 = Vec3::NEG_X;

#[derive(Clone, Copy, Debug)]
pub struct Leg {
    /// The bone that the thigh hangs from.
    pub pelvis: usize,
    pub thigh: usize,
    pub shin: usize,
    pub foot: usize,
    /// From the hip to the ankle, when it is straight.
    pub length: f32,
    hip: Vec3,
    knee: Vec3,
    ankle: Vec3,
}

impl Leg {
    /// The leg that ends in `foot`, if that has a shin and a thigh between it and the root.
    pub fn ending_in(foot: usize, skeleton: &Skeleton) -> Option<Self> {
        let bones = skeleton.bones();
        let shin = bones[foot].parent?;
        let thigh = bones[shin].parent?;
        let pelvis = bones[thigh].parent?;
        let [hip, knee, ankle] = [thigh, shin, foot].map(|bone| bones[bone].offset);
        let length = knee.length() + ankle.length();
        let has_both_bones = knee.length().min(ankle.length()) >= 1.0;
        has_both_bones.then_some(Self { pelvis, thigh, shin, foot, length, hip, knee, ankle })
    }

    /// About how high its ankle is when it stands.
    pub fn sole(&self) -> f32 {
        0.14 * self.length
    }

    pub fn shares_a_bone_with(&self, other: &Self) -> bool {
        let bones = |leg: &Self| [leg.thigh, leg.shin, leg.foot];
        bones(self).iter().any(|bone| bones(other).contains(bone))
    }

    /// Bends the knee and swings the thigh until the ankle is at `target`, or as near as it goes.
    /// The foot keeps its direction, but for `tilt`. `pelvis` is where that bone is placed.
    pub fn reach(&self, pose: &mut Pose, pelvis: (Vec3, Quat), target: Vec3, tilt: Quat) {
        let [thigh, shin, foot] = [self.thigh, self.shin, self.foot].map(|at| pose.rotations[at]);
        let into_pelvis = pelvis.1.conjugate();
        let wanted = into_pelvis * (target - pelvis.0) - self.hip;

        let new_shin = self.bend(shin * self.ankle, wanted.length_squared()) * shin;
        let reached = thigh * (self.knee + new_shin * self.ankle);
        let new_thigh = swing(reached, wanted) * thigh;
        let foot = into_pelvis * tilt * pelvis.1 * thigh * shin * foot;

        pose.rotations[self.thigh] = new_thigh;
        pose.rotations[self.shin] = new_shin;
        pose.rotations[self.foot] = (new_thigh * new_shin).conjugate() * foot;
    }

    /// The turn of the shin, in the thigh's space, that puts the ankle so far from the hip.
    fn bend(&self, shin: Vec3, distance_squared: f32) -> Quat {
        let (thigh, squares) = (self.knee, self.knee.length_squared() + shin.length_squared());
        // A straight leg does not show which way it bends.
        let bent = thigh.cross(shin) * (2.0 / squares);
        let is_backward = bent.dot(KNEE) < -0.3;
        let axis = if is_backward { bent } else { bent + KNEE * 0.3 }.normalize_or(KNEE);

        // Solves `a cos + b sin = c`.
        let along = thigh.dot(axis) * shin.dot(axis);
        let (a, b) = (thigh.dot(shin) - along, thigh.dot(axis.cross(shin)));
        let size = (a * a + b * b).sqrt();
        let c = ((distance_squared - squares) / 2.0 - along).clamp(-size, size);
        let rest = (size * size - c * c).sqrt();
        half_way(axis * (rest * a + c * b), size * size + c * a - rest * b)
    }
}

/// The shortest turn from one direction to another. Glam's ignores turns that are small, but
/// which a whole leg makes visible.
fn swing(from: Vec3, to: Vec3) -> Quat {
    half_way(from.cross(to), (from.length_squared() * to.length_squared()).sqrt() + from.dot(to))
}

/// The turn whose axis times its sine, and whose cosine plus 1, are in this proportion.
fn half_way(sine: Vec3, cosine_plus_one: f32) -> Quat {
    Quat::from_vec4(sine.extend(cosine_plus_one).normalize_or(Quat::IDENTITY.into()))
}
