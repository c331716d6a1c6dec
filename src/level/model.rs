//! Meshes and the models made of them.

use glam::{Quat, Vec3};

/// How a face meets what is behind it, from its texture and its own effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FaceBlend {
    Opaque,
    AlphaTest,
    Additive,
}

/// A triangle or quad. Its front is clockwise on screen.
#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// A triangle's fourth repeats its third.
    pub vertices: [u16; 4],
    pub is_quad: bool,
    pub texture: usize,
    pub blend: FaceBlend,
    pub two_sided: bool,
    /// The strength of the highlight that is added to it, in 32nds.
    pub shine: u8,
}

impl Face {
    /// An opaque face with no texture to speak of. A triangle's fourth vertex repeats its third.
    pub fn plain(vertices: [u16; 4]) -> Self {
        let is_quad = vertices[2] != vertices[3];
        Self { vertices, is_quad, texture: 0, blend: FaceBlend::Opaque, two_sided: false, shine: 0 }
    }

    /// The corners of the one or two triangles that make the face.
    pub fn triangles(&self) -> &'static [[usize; 3]] {
        if self.is_quad { &[[0, 1, 2], [0, 2, 3]] } else { &[[0, 1, 2]] }
    }
}

/// A rigid piece of a model, or a static.
#[derive(Clone, Debug)]
pub struct Mesh {
    /// Relative to the pivot.
    pub vertices: Vec<Vec3>,
    pub lighting: MeshLighting,
    pub faces: Vec<Face>,
    /// The centre of the sphere that the game collides with, which need not hold every vertex.
    pub centre: Vec3,
    pub radius: f32,
}

/// One value for each vertex of a mesh.
#[derive(Clone, Debug)]
pub enum MeshLighting {
    /// Unit length, or zero. The mesh takes its room's lights.
    Normals(Vec<Vec3>),
    /// From 0 to 1, scaling the shade of the static or item that shows the mesh.
    Shades(Vec<f32>),
}

/// A skeleton with a mesh on each bone.
#[derive(Clone, Debug)]
pub struct Model {
    /// At least one. Parents come before their children.
    pub bones: Vec<Bone>,
    /// Where the first frame of its animation puts the root.
    pub rest_position: Vec3,
}

#[derive(Clone, Copy, Debug)]
pub struct Bone {
    pub mesh: usize,
    /// `None` for the root alone.
    pub parent: Option<usize>,
    /// The pivot, in the parent's space.
    pub offset: Vec3,
    /// From the first frame of the model's animation, if it has one.
    pub rest_rotation: Quat,
}
