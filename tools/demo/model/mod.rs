//! The modelling kit: painted materials, the shapes that wear them, and skeletons of shapes.

mod atlas;
mod shape;

pub use cutseq::internals::motion::Pose;
use glam::{Quat, Vec3};

pub use atlas::{Atlas, Blend, Material, PAGE, Page, rgb, solid};
pub use shape::{Face, Ring, Shape, Vertex};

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
    /// How it stands as an item.
    pub pose: Pose,
}

impl Model {
    pub fn new(slot: u16, bones: Vec<Bone>) -> Self {
        Self { slot, pose: rest_pose(bones.len()), bones }
    }

    /// A model whose shapes all share the root's pivot.
    pub fn rigid(slot: u16, shapes: impl IntoIterator<Item = Shape>) -> Self {
        let bone = |shape| Bone { parent: 0, offset: Vec3::ZERO, shape };
        Self::new(slot, shapes.into_iter().map(bone).collect())
    }
}
