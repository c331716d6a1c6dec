//! Trees of bones.

use glam::{Affine3A, Quat, Vec3};

use crate::level::Model;

/// The names of Lara's meshes, in their order.
pub const LARA_BONES: [&str; 15] = [
    "hips",
    "left_thigh",
    "left_shin",
    "left_foot",
    "right_thigh",
    "right_shin",
    "right_foot",
    "torso",
    "right_upper_arm",
    "right_forearm",
    "right_hand",
    "left_upper_arm",
    "left_forearm",
    "left_hand",
    "head",
];

/// Bones whose parents come before them. In the rest pose none is turned, and the root is at zero.
#[derive(Clone, Debug, Default)]
pub struct Skeleton {
    bones: Vec<Bone>,
}

#[derive(Clone, Debug)]
pub struct Bone {
    pub name: String,
    pub parent: Option<usize>,
    /// The pivot, from the parent's.
    pub offset: Vec3,
    /// The pivot in the rest pose.
    pub pivot: Vec3,
}

impl Skeleton {
    /// The model's skeleton. Bones past the end of `names` are named by their mesh.
    pub(super) fn of(model: &Model, names: &[&str]) -> Self {
        let mut skeleton = Self::default();
        for (mesh, bone) in model.bones.iter().enumerate() {
            let name = names.get(mesh).map_or_else(|| format!("mesh_{mesh}"), |&name| name.into());
            skeleton.add(name, bone.parent, bone.offset);
        }
        skeleton
    }

    /// Adds a bone and gives its index.
    pub(crate) fn add(&mut self, name: String, parent: Option<usize>, offset: Vec3) -> usize {
        let pivot = parent.map_or(Vec3::ZERO, |parent| self.bones[parent].pivot + offset);
        self.bones.push(Bone { name, parent, offset, pivot });
        self.bones.len() - 1
    }

    pub fn bones(&self) -> &[Bone] {
        &self.bones
    }

    /// Where in the world the first bones are, given each one's turn from its parent.
    pub fn place(&self, root: Vec3, rotations: impl IntoIterator<Item = Quat>) -> Vec<Affine3A> {
        let mut placed: Vec<Affine3A> = Vec::with_capacity(self.bones.len());
        for (bone, rotation) in self.bones.iter().zip(rotations) {
            placed.push(match bone.parent {
                Some(parent) => {
                    placed[parent] * Affine3A::from_rotation_translation(rotation, bone.offset)
                }
                None => Affine3A::from_rotation_translation(rotation, root),
            });
        }
        placed
    }
}
