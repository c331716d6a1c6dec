//! A whole pose from a few numbers. All else follows from the feet, so two animations that agree
//! on a stance join without a jump.

use glam::{Affine3A, FloatExt, Vec3};

use crate::explorer::legs::{Foot, on_feet, tallest};
use crate::explorer::{ARMS, HEAD, SIDES, TORSO};
use crate::math::{at, place, turn};
use crate::model::Pose;

/// In the item's space. Angles are in degrees.
#[derive(Clone, Copy)]
pub struct Stance {
    /// Left and right.
    pub feet: [Foot; 2],
    /// They come lower if a foot would be out of reach.
    pub hips: Vec3,
    /// Forwards.
    pub lean: f32,
    pub elbows: f32,
    /// How far the arms swing against a full stride.
    pub swing: f32,
}

/// Where a foot lies flat, `ahead` of the item.
pub fn footprint(foot: usize, ahead: f32) -> Affine3A {
    place(at(38.0 * SIDES[foot], 0.0, ahead), turn(6.0 * SIDES[foot], 0.0, 0.0))
}

impl Stance {
    pub fn at_ease() -> Self {
        let feet = [0, 1].map(|foot| Foot::rocked(footprint(foot, 0.0), 0.0));
        Self { feet, hips: at(0.0, 450.0, 0.0), lean: 0.0, elbows: 18.0, swing: 17.0 }
    }

    /// The body `share` of the way to `other`, over these feet.
    pub fn towards(self, other: Self, share: f32, feet: [Foot; 2]) -> Self {
        Self {
            feet,
            hips: self.hips.lerp(other.hips, share),
            lean: self.lean.lerp(other.lean, share),
            elbows: self.elbows.lerp(other.elbows, share),
            swing: self.swing.lerp(other.swing, share),
        }
    }

    pub fn pose(self) -> Pose {
        let lead = ((self.feet[0].ankle.z - self.feet[1].ankle.z) / 280.0).tanh();
        let hips = turn(8.0 * lead, -2.0 - 0.4 * self.lean, 0.0);
        let y = self.hips.y.max(tallest(self.hips, hips, self.feet));
        let mut pose = on_feet(self.hips.with_y(y), hips, self.feet);

        let torso = turn(-15.0 * lead, 2.0 - 0.6 * self.lean, 0.0);
        pose.rotations[TORSO] = torso;
        pose.rotations[HEAD] = (hips * torso).inverse() * turn(0.0, -0.35 * self.lean, 0.0);
        for (arm, x) in ARMS.into_iter().zip(SIDES) {
            let lift = 0.7 * self.lean - 0.25 * self.elbows + 1.3 * self.swing * x * lead;
            pose.rotations[arm] = turn(0.0, lift, -9.0 * x) * turn(-8.0 * x, 0.0, 0.0);
            pose.rotations[arm + 1] = turn(0.0, self.elbows + 11.0 * x * lead, 0.0);
        }
        pose
    }
}
