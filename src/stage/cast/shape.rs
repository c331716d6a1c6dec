//! Meshes that are bound to a skeleton.

use glam::{Affine3A, Mat3A, Quat, Vec3};

use crate::level::{Face, FaceBlend, Mesh, Skeleton};
use crate::stage::light::Surface;

/// A mesh in its skeleton's rest pose, each vertex bound to one or two bones.
#[derive(Clone, Debug, Default)]
pub struct Shape {
    pub vertices: Vec<ShapeVertex>,
    pub faces: Vec<Face>,
    /// A plain colour. With one, the faces' textures mean nothing.
    pub colour: Option<[u8; 3]>,
}

#[derive(Clone, Copy, Debug)]
pub struct ShapeVertex {
    pub position: Vec3,
    pub surface: Surface,
    pub binding: Binding,
}

/// What a vertex follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binding {
    Bone(usize),
    /// Turns about the child's pivot by half of the bend between the two.
    Between {
        parent: usize,
        child: usize,
    },
}

impl Binding {
    /// The bone about whose pivot it turns.
    pub fn bone(self) -> usize {
        let (Self::Bone(bone) | Self::Between { child: bone, .. }) = self;
        bone
    }

    /// The bones and their weights, which add up to 1.
    pub fn weights(self) -> [(usize, f32); 2] {
        match self {
            Self::Bone(bone) => [(bone, 1.0), (0, 0.0)],
            Self::Between { parent, child } => [(parent, 0.5), (child, 0.5)],
        }
    }
}

impl Shape {
    /// The mesh fixed to `bone`. `placement` takes it to where it is in the rest pose.
    pub(super) fn rigid(mesh: &Mesh, bone: usize, placement: Affine3A) -> Self {
        let vertices = mesh.vertices.iter().enumerate().map(|(index, &position)| ShapeVertex {
            position: placement.transform_point3(position),
            surface: Surface::of(mesh, index).turned(placement.matrix3),
            binding: Binding::Bone(bone),
        });
        Self { vertices: vertices.collect(), faces: mesh.faces.clone(), colour: None }
    }

    /// The mesh with its pivot on that of `bone`.
    pub(super) fn on_bone(mesh: &Mesh, bone: usize, skeleton: &Skeleton) -> Self {
        Self::rigid(mesh, bone, Affine3A::from_translation(skeleton.bones()[bone].pivot))
    }

    /// The same, taking no light and adding to what is behind it.
    pub(super) fn glowing(mut self) -> Self {
        self.vertices.iter_mut().for_each(|vertex| vertex.surface = Surface::Shaded(1.0));
        self.faces.iter_mut().for_each(|face| face.blend = FaceBlend::Additive);
        self
    }

    /// The vertex that the game would weld to one at `position`.
    pub(super) fn vertex_at(&self, position: Vec3) -> Option<&ShapeVertex> {
        const TOLERANCE: f32 = 1.01;
        self.vertices.iter().find(|vertex| vertex.position.abs_diff_eq(position, TOLERANCE))
    }
}

impl ShapeVertex {
    /// The vertex's place and surface in the world, when the skeleton's bones are at `bones`.
    pub fn posed(&self, skeleton: &Skeleton, bones: &[Affine3A]) -> (Vec3, Surface) {
        let (bone, turn) = match self.binding {
            Binding::Bone(bone) => (bone, bones[bone].matrix3),
            // Blending the turns rather than the positions keeps a bent knee from going thin.
            Binding::Between { parent, child } => {
                let turn = |bone: usize| Quat::from_mat3a(&bones[bone].matrix3);
                (child, Mat3A::from_quat(turn(parent).lerp(turn(child), 0.5)))
            }
        };
        let arm = turn * (self.position - skeleton.bones()[bone].pivot);
        (Vec3::from(bones[bone].translation) + arm, self.surface.turned(turn))
    }
}
