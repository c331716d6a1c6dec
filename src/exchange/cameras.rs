//! Choosing among the cameras of a glTF or FBX file.

use crate::clip::{Curve, Node};

// Blender leaves cameras out of a glTF, unless asked, but keeps empty objects. So these three
// empties hold all that a scene needs, and the camera itself hangs from the first.
pub const EYE: &str = "camera_eye";
pub const TARGET: &str = "camera_target";
/// Its scale is the vertical field of view in radians.
pub const LENS: &str = "camera_fov";

pub fn named(nodes: &[Node], name: &str) -> Option<usize> {
    nodes.iter().position(|node| node.name.starts_with(name))
}

/// Of the nodes that are `cameras`: the one that `export` wrote, or one that moves, or the first.
pub fn choose(nodes: &[Node], cameras: &[usize]) -> Option<usize> {
    let mut all = cameras.iter().copied();
    match named(nodes, EYE) {
        Some(eye) => all.find(|&node| nodes[node].parent == Some(eye)),
        None => all.find(|&node| moves(nodes, node)).or(cameras.first().copied()),
    }
}

/// The field of view that `export` gave to an empty.
pub fn exported_fov(nodes: &[Node]) -> Option<Curve<f32>> {
    named(nodes, LENS).map(|lens| nodes[lens].scale.map(|scale| scale.x))
}

pub fn flat_notice(node: &Node) -> String {
    format!("{}this camera has no perspective, and is passed over", node.place)
}

fn moves(nodes: &[Node], node: usize) -> bool {
    let mut family = std::iter::successors(Some(&nodes[node]), |node| Some(&nodes[node.parent?]));
    family.any(|node| node.times().iter().any(|times| times.len() > 1))
}
