//! A glTF document's nodes, put in the order that a clip has them.

use glam::{Affine3A, Mat4, Quat, Vec3};
use gltf::json;

use super::data::Data;
use super::schema::{Document, element};
use crate::clip::{Place, Placement, Result, Value};
use crate::exchange::rest::{Still, rest_pose, rotation_of};

pub struct Tree {
    /// Each node's index in the document.
    pub indices: Vec<usize>,
    /// Where each of the document's nodes is in that list.
    pub positions: Vec<usize>,
    pub stills: Vec<Still>,
}

impl Tree {
    pub fn new(document: &Document) -> Result<Self> {
        let children =
            |index: usize| document.nodes[index].children.iter().flatten().map(|it| it.value());
        let count = document.nodes.len();
        let mut is_child = vec![false; count];
        for index in 0..count {
            for child in children(index) {
                element(&document.nodes, "node", child, &document.node_place(index))?;
                if std::mem::replace(&mut is_child[child], true) {
                    return Err(document.node_place(child).invalid("it has two parents"));
                }
            }
        }
        let roots = (0..count).rev().filter(|&index| !is_child[index]);
        let mut waiting: Vec<_> = roots.map(|root| (root, None)).collect();
        let mut tree = Self { indices: Vec::new(), positions: vec![0; count], stills: Vec::new() };
        while let Some((index, parent)) = waiting.pop() {
            tree.positions[index] = tree.indices.len();
            waiting.extend(children(index).rev().map(|child| (child, Some(tree.indices.len()))));
            tree.indices.push(index);
            tree.stills.push(still(&document.nodes[index], parent));
            is_child[index] = false;
        }
        match is_child.iter().position(|&unreached| unreached) {
            Some(index) => Err(document.node_place(index).invalid("its parents form a loop")),
            None => Ok(tree),
        }
    }

    /// The pose that the skins were bound in. Other nodes rest as they stand without animation.
    pub fn rest_pose(&self, document: &Document, data: &mut Data) -> Result<Vec<Placement>> {
        let standing = rest_pose(&self.stills, |_| None);
        let mut bound = vec![None; self.stills.len()];
        for (index, skin) in document.skins.iter().enumerate() {
            let Some(accessor) = skin.inverse_bind_matrices else { continue };
            let (place, mut joints) = (Place::Element("skin", index), Vec::new());
            for (joint, inverse) in skin.joints.iter().zip(data.read(accessor.value(), &place)?) {
                let (&node, _) = element(&self.positions, "node", joint.value(), &place)?;
                let inverse = rotation_of(Affine3A::from_mat4(Mat4::from_cols_array(&inverse)));
                joints.extend(inverse.map(|inverse| (node, inverse.inverse())));
            }
            // The matrices are in the mesh's space, which nothing ties to the world. It is either
            // that of the node that holds the skeleton or, from Blender, the world itself.
            let Some(&(root, turn)) = joints.iter().min_by_key(|(node, _)| node) else { continue };
            let holder =
                self.stills[root].parent.map_or(Quat::IDENTITY, |it| standing[it].rotation);
            let misfit = |space: Quat| (space * turn).angle_between(standing[root].rotation);
            let space = if misfit(Quat::IDENTITY) < 0.01_f32.min(misfit(holder)) {
                Quat::IDENTITY
            } else {
                holder
            };
            for (node, turn) in joints {
                bound[node] = bound[node].or(Some(space * turn));
            }
        }
        Ok(rest_pose(&self.stills, |node| bound[node]))
    }
}

fn still(node: &json::Node, parent: Option<usize>) -> Still {
    let (scale, rotation, translation) = match &node.matrix {
        Some(matrix) => Mat4::from_cols_array(matrix).to_scale_rotation_translation(),
        None => (
            node.scale.map_or(Vec3::ONE, Vec3::from),
            node.rotation.map_or(Quat::IDENTITY, |rotation| Quat::from_array(rotation.0)),
            node.translation.map_or(Vec3::ZERO, Vec3::from),
        ),
    };
    Still { parent, scale, rotation: rotation.mended(), translation }
}
