//! Two bones that bring a third to a point.

use glam::{Quat, Vec3, Vec3A};

use crate::level::Skeleton;
use crate::motion::Pose;

/// A person's knee bends about this axis of the thigh.
const KNEE: Vec3A = Vec3A::NEG_X;

#[derive(Clone, Copy, Debug)]
pub struct Leg {
    /// The bone that the thigh hangs from.
    pub pelvis: usize,
    pub thigh: usize,
    pub shin: usize,
    pub foot: usize,
    /// From the hip to the ankle, when it is straight.
    pub length: f32,
    hip: Vec3A,
    knee: Vec3A,
    ankle: Vec3A,
}

impl Leg {
    /// The leg that ends in `foot`, if that has a shin and a thigh between it and the root.
    pub fn ending_in(foot: usize, skeleton: &Skeleton) -> Option<Self> {
        let bones = skeleton.bones();
        let shin = bones[foot].parent?;
        let thigh = bones[shin].parent?;
        let pelvis = bones[thigh].parent?;
        let [hip, knee, ankle] = [thigh, shin, foot].map(|bone| Vec3A::from(bones[bone].offset));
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
    /// The foot keeps its direction, but for the `slope` of the floor. `pelvis` is where that bone
    /// is placed.
    #[inline]
    pub fn reach(&self, pose: &mut Pose, pelvis: (Vec3, Quat), target: Vec3, slope: Vec3) {
        let bones = &mut pose.rotations;
        let (thigh, shin, into_pelvis) =
            (bones[self.thigh], bones[self.shin], pelvis.1.conjugate());
        let wanted = into_pelvis * Vec3A::from(target - pelvis.0) - self.hip;
        let mut foot = thigh * shin * bones[self.foot];
        if slope != Vec3::ZERO {
            foot = into_pelvis * swing(Vec3A::Y, Vec3A::Y + Vec3A::from(slope)) * pelvis.1 * foot;
        }

        let (bend, ankle) = self.bend(shin * self.ankle, wanted.length_squared());
        let thigh = thigh * swing(self.knee + ankle, thigh.conjugate() * wanted);
        let shin = bend * shin;
        (bones[self.thigh], bones[self.shin]) = (thigh, shin);
        bones[self.foot] = (thigh * shin).conjugate() * foot;
    }

    /// The turn of the shin, in the thigh's space, that puts the ankle so far from the hip; and
    /// the shin once it is so turned.
    #[inline]
    fn bend(&self, shin: Vec3A, distance_squared: f32) -> (Quat, Vec3A) {
        let (thigh, squares) =
            (self.knee, self.knee.length_squared() + self.ankle.length_squared());
        // A straight leg does not show which way it bends.
        let bent = thigh.cross(shin) * (2.0 / squares);
        let is_backward = bent.dot(KNEE) < -0.3;
        let axis = if is_backward { bent } else { bent + KNEE * 0.3 }.normalize_or(KNEE);

        // Solves `a cos + b sin = c`.
        let along = thigh.dot(axis) * shin.dot(axis);
        let (a, b) = (thigh.dot(shin) - along, thigh.dot(axis.cross(shin)));
        let (size, c) = ((a * a + b * b).sqrt(), (distance_squared - squares) / 2.0 - along);
        let (c, rest) = (c.clamp(-size, size), (a * a + b * b - c * c).max(0.0).sqrt());
        let turn = half_way(axis * (rest * a + c * b), size * size + c * a - rest * b);
        (turn, turn * shin)
    }
}

/// The shortest turn from one direction to another. Glam's ignores turns that are small, but
/// which a whole leg makes visible.
#[inline]
fn swing(from: Vec3A, to: Vec3A) -> Quat {
    half_way(from.cross(to), (from.length_squared() * to.length_squared()).sqrt() + from.dot(to))
}

/// The turn whose axis times its sine, and whose cosine plus 1, are in this proportion.
#[inline]
fn half_way(sine: Vec3A, cosine_plus_one: f32) -> Quat {
    Quat::from_vec4(sine.extend(cosine_plus_one).normalize_or(Quat::IDENTITY.into()))
}
