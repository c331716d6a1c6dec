//! The pieces that a figure is made of.

use super::shape::Shape;
use crate::game::cues::{Gun, Side};
use crate::level::{Level, Mesh, Model, Skeleton};

/// A shape, and the role that decides when it is worn.
#[derive(Debug)]
pub struct Part {
    pub shape: Shape,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of the actor's meshes: its own, or a stand-in from another slot.
    Mesh {
        mesh: usize,
        stand_in: Option<u16>,
    },
    /// Hair, gear and the mannequin's limbs, which are hidden with this mesh.
    On(usize),
    /// The skin that bridges two meshes, which is hidden with either.
    Joint {
        parent: usize,
        child: usize,
    },
    Holster {
        side: Side,
        full: bool,
    },
    MuzzleFlash(Gun),
}

/// The slot's model, if it has this many meshes.
pub fn model(level: &Level, slot: u16, meshes: usize) -> Option<&Model> {
    level.models.get(&slot).filter(|model| model.bones.len() == meshes)
}

/// One mesh of the slot's model.
pub fn mesh(level: &Level, slot: u16, mesh: usize) -> Option<&Mesh> {
    Some(&level.meshes[level.models.get(&slot)?.bones.get(mesh)?.mesh])
}

/// Each mesh of the model on the bone of the same number.
pub fn own_meshes(level: &Level, model: &Model, skeleton: &Skeleton) -> Vec<Part> {
    let parts = model.bones.iter().enumerate().map(|(mesh, bone)| Part {
        shape: Shape::on_bone(&level.meshes[bone.mesh], mesh, skeleton),
        role: Role::Mesh { mesh, stand_in: None },
    });
    parts.collect()
}
