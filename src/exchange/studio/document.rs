//! A file once read: meshes in their own axes, and a tree of nodes whose place in every frame is
//! known. Axes and units are the file's, with Z up.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use glam::{Affine3A, Quat, Vec3};

use super::lens::View;
use super::material::Material;
use super::mesh::Mesh;
use super::samples::Samples;
use crate::clip::{Fault, ImportError};
use crate::exchange::folder::Folder;

/// Every index in it is in range, and every number is finite.
#[derive(Debug)]
pub struct Document {
    /// Where it was read from. Its textures are beside it.
    pub path: Option<PathBuf>,
    pub frame_count: usize,
    pub materials: Vec<Material>,
    pub meshes: Vec<Mesh>,
    /// At least one. Parents come before their children.
    pub nodes: Vec<Node>,
    /// What was passed over or put right.
    pub notices: Vec<String>,
}

#[derive(Debug)]
pub struct Node {
    /// The file's number for it. `None` where the file left the node out.
    pub id: Option<u16>,
    /// Where it is in the file.
    pub offset: usize,
    pub name: String,
    pub kind: Kind,
    pub parent: Option<usize>,
    /// These three are relative to the parent.
    pub translation: Samples<Vec3>,
    pub rotation: Samples<Quat>,
    pub scale: Samples<Vec3>,
    pub world: Samples<Affine3A>,
}

#[derive(Debug)]
pub enum Kind {
    /// Neither the pivot nor hiding is passed on to children.
    Mesh { mesh: usize, pivot: Vec3, shown: Samples<bool> },
    /// The node's axes are the camera's: X right, Y up, Z backward.
    Camera(Samples<View>),
    /// A dummy, a bone, a light or a target.
    Empty,
}

impl Document {
    /// The first camera in the file, and a notice if there are others.
    pub fn camera(&self, notices: &mut Vec<String>) -> Option<&Samples<View>> {
        let cameras = self.nodes.iter().filter_map(|node| match &node.kind {
            Kind::Camera(views) => Some((node, views)),
            _ => None,
        });
        let (node, views) = cameras.clone().min_by_key(|(node, _)| node.offset)?;
        let count = cameras.count();
        if count > 1 {
            notices.push(format!("of its {count} cameras the first, {:?}, is used", node.name));
        }
        Some(views)
    }

    /// The material with this index, or that of faces which have none.
    pub fn material(&self, index: Option<usize>) -> Cow<'_, Material> {
        index.map_or_else(Cow::default, |index| Cow::Borrowed(&self.materials[index]))
    }

    pub(super) fn folder(&self) -> Folder {
        self.path.as_deref().map(Folder::of).unwrap_or_default()
    }

    pub(super) fn error(&self, fault: Fault) -> ImportError {
        fault.in_file(self.path.as_deref().unwrap_or(Path::new("3D Studio file")))
    }
}
