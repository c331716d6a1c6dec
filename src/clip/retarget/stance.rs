//! A humanoid at one moment.

use glam::{Quat, Vec3};

use crate::clip::geometry::{agreement, aimed, oriented};
use crate::clip::humanoid::{ARMS, FEET, HEAD, HIPS, Humanoid, LEGS, PARTS};
use crate::clip::rig::Framing;
use crate::clip::space::Placement;
use crate::level::LARA_TREE;

/// The rotation of each part, in the world.
pub type Turns = [Quat; PARTS];

#[derive(Clone)]
pub struct Stance {
    pub joints: [Vec3; PARTS],
    /// Of each part's node, whose axes may lie any way in the part.
    pub rotations: [Quat; PARTS],
    /// From each joint to the next along its limb, or to its tip. Zero if there is neither.
    pub bones: [Vec3; PARTS],
}

impl Stance {
    pub fn new(figure: &Humanoid, nodes: &[Placement], framing: Framing) -> Self {
        let at = |node: usize| framing.point(nodes[node].position);
        let joints = figure.joints.map(at);
        let to_tip =
            |part: usize| figure.tips[part].map_or(Vec3::ZERO, |tip| at(tip) - joints[part]);
        let mut bones: [Vec3; PARTS] = std::array::from_fn(to_tip);
        for [upper, lower, end] in LEGS.into_iter().chain(ARMS) {
            (bones[upper], bones[lower]) =
                (joints[lower] - joints[upper], joints[end] - joints[lower]);
        }
        let rotations = figure.joints.map(|node| framing.turn * nodes[node].rotation);
        Self { joints, rotations, bones }
    }

    /// The figure with none of its nodes rotated.
    pub fn unbent(&self) -> Self {
        let own = |part: usize, vector: Vec3| self.rotations[part].inverse() * vector;
        let mut joints = [Vec3::ZERO; PARTS];
        for (part, &(parent, _)) in LARA_TREE.iter().enumerate().skip(1) {
            joints[part] = joints[parent] + own(parent, self.joints[part] - self.joints[parent]);
        }
        let bones = std::array::from_fn(|part| own(part, self.bones[part]));
        Self { joints, rotations: [Quat::IDENTITY; PARTS], bones }
    }

    /// Halfway between the upper joints of the legs, or of the arms.
    pub fn centre(&self, [left, right]: [[usize; 3]; 2]) -> Vec3 {
        self.joints[left[0]].midpoint(self.joints[right[0]])
    }

    /// From the left one to the right.
    pub fn across(&self, [left, right]: [[usize; 3]; 2]) -> Vec3 {
        self.joints[right[0]] - self.joints[left[0]]
    }

    /// From the hips to the shoulders.
    pub fn trunk(&self) -> Vec3 {
        self.centre(ARMS) - self.centre(LEGS)
    }

    /// From the ankles to the shoulders.
    pub fn height(&self) -> Vec3 {
        self.centre(ARMS) - self.joints[FEET[0]].midpoint(self.joints[FEET[1]])
    }

    pub fn torso(&self) -> Quat {
        oriented(-self.trunk(), self.trunk().cross(self.across(ARMS)))
    }

    /// The hips, if they were in line with the trunk.
    pub fn hips(&self) -> Quat {
        let across = self.across(LEGS);
        aimed(oriented(-self.trunk(), self.trunk().cross(across)), Vec3::X, across)
    }

    /// Whether it is a T-pose, an A-pose or the like. Many files rest with every bone along one
    /// axis, or folded up.
    pub fn is_at_attention(&self) -> bool {
        let hips = self.hips().inverse();
        let bone = |part: usize| (hips * self.bones[part]).normalize_or_zero();
        let is_mirrored = |[left, right]: [[usize; 3]; 2]| {
            (0..2).all(|at| bone(left[at]).dot(bone(right[at]) * Vec3::new(-1.0, 1.0, 1.0)) > 0.95)
        };
        let ([thigh, shin, _], [upper_arm, forearm, _]) = (LEGS[1], ARMS[1]);
        agreement(self.across(LEGS), self.across(ARMS)) > 0.95
            && agreement(self.joints[HEAD] - self.joints[HIPS], self.trunk()) > 0.9
            && is_mirrored(LEGS)
            && is_mirrored(ARMS)
            && bone(thigh).y.min(bone(shin).y) > 0.85
            && FEET.iter().all(|&foot| bone(foot).z >= bone(foot).x.abs())
            && bone(upper_arm).x.min(bone(upper_arm).y) > -0.3
            && bone(upper_arm).z.abs() < 0.5
            && bone(upper_arm).dot(bone(forearm)) > 0.5
    }
}
