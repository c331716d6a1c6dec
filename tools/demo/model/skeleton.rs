//! Skeletons of shapes.

use std::collections::BTreeMap;

use cutseq::internals::motion::Pose;
use glam::{Quat, Vec3};

use super::animation::Animation;
use super::shape::Shape;

#[derive(Clone)]
pub struct Bone {
    /// The root names itself.
    pub parent: usize,
    /// The pivot, in the parent's space.
    pub offset: Vec3,
    pub shape: Shape,
}

pub fn rest_pose(bones: usize) -> Pose {
    Pose { position: Vec3::ZERO, rotations: vec![Quat::IDENTITY; bones] }
}

/// What fills one of the level's slots.
pub struct Model {
    pub slot: u16,
    /// Depth first, as the game's matrix stack needs them.
    pub bones: Vec<Bone>,
    /// By number. An item starts in the first.
    pub animations: BTreeMap<u16, Animation>,
}

impl Model {
    pub fn new(slot: u16, bones: Vec<Bone>) -> Self {
        let rest = Animation::new(0, 1, 1, |_| rest_pose(bones.len()));
        Self { slot, bones, animations: BTreeMap::new() }.playing(rest)
    }

    pub fn playing(self, animation: Animation) -> Self {
        Self { animations: [(0, animation)].into(), ..self }
    }

    /// A model whose shapes all share the root's pivot.
    pub fn rigid(slot: u16, shapes: impl IntoIterator<Item = Shape>) -> Self {
        let bone = |shape| Bone { parent: 0, offset: Vec3::ZERO, shape };
        Self::new(slot, shapes.into_iter().map(bone).collect())
    }
}
