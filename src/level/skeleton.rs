//! Trees of bones.

use glam::{Affine3A, Quat, Vec3, vec3};

use super::model::Model;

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

/// The parent and offset of each of adult Lara's bones. The hips have neither.
pub const LARA_TREE: [(usize, Vec3); 15] = [
    (0, Vec3::ZERO),
    (0, vec3(-42.0, 20.0, 2.0)),
    (1, vec3(9.0, 185.0, 3.0)),
    (2, vec3(1.0, 192.0, -8.0)),
    (0, vec3(43.0, 20.0, 2.0)),
    (4, vec3(-10.0, 185.0, 2.0)),
    (5, vec3(0.0, 193.0, -2.0)),
    (0, vec3(-1.0, -49.0, 11.0)),
    (7, vec3(59.0, -142.0, -12.0)),
    (8, vec3(10.0, 95.0, -2.0)),
    (9, vec3(1.0, 101.0, -1.0)),
    (7, vec3(-57.0, -143.0, -12.0)),
    (11, vec3(-9.0, 98.0, -2.0)),
    (12, vec3(-1.0, 99.0, -1.0)),
    (7, vec3(2.0, -198.0, -23.0)),
];

/// Bones whose parents come before them. In the rest pose none is turned, and the root is at zero.
#[derive(Clone, Debug, Default)]
pub struct Skeleton {
    bones: Vec<Joint>,
}

#[derive(Clone, Debug)]
pub struct Joint {
    pub name: String,
    pub parent: Option<usize>,
    /// The pivot, from the parent's.
    pub offset: Vec3,
    /// The pivot in the rest pose.
    pub pivot: Vec3,
}

impl Skeleton {
    /// Adult Lara's, for use without a level.
    pub fn lara() -> Self {
        let mut skeleton = Self::default();
        for (mesh, (name, (parent, offset))) in LARA_BONES.into_iter().zip(LARA_TREE).enumerate() {
            skeleton.add(name.into(), (mesh > 0).then_some(parent), offset);
        }
        skeleton
    }

    /// A bone for each of an actor's meshes: the slot's if the level has one with that many, or
    /// for Lara her usual ones.
    pub fn of_slot(slot: u16, meshes: usize, model: Option<&Model>) -> Option<Self> {
        let is_lara = (slot, meshes) == (0, LARA_BONES.len());
        match model.filter(|model| model.bones.len() == meshes) {
            Some(model) => Some(Self::of(model, if is_lara { &LARA_BONES } else { &[] })),
            None => is_lara.then(Self::lara),
        }
    }

    /// The model's skeleton. Bones past the end of `names` are named by their mesh.
    pub fn of(model: &Model, names: &[&str]) -> Self {
        let mut skeleton = Self::default();
        for (mesh, bone) in model.bones.iter().enumerate() {
            let name = names.get(mesh).map_or_else(|| format!("mesh_{mesh}"), |&name| name.into());
            skeleton.add(name, bone.parent, bone.offset);
        }
        skeleton
    }

    /// Adds a bone and gives its index.
    pub fn add(&mut self, name: String, parent: Option<usize>, offset: Vec3) -> usize {
        let pivot = parent.map_or(Vec3::ZERO, |parent| self.bones[parent].pivot + offset);
        self.bones.push(Joint { name, parent, offset, pivot });
        self.bones.len() - 1
    }

    pub fn bones(&self) -> &[Joint] {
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
