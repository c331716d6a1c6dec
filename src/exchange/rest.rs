//! The rest pose of a file that has skins.

use glam::{Affine3A, Quat, Vec3};

use crate::clip::{Placement, Value};

/// A node as it stands on its parent when nothing animates it.
#[derive(Clone, Copy)]
pub struct Still {
    pub parent: Option<usize>,
    pub scale: Vec3,
    pub rotation: Quat,
    pub translation: Vec3,
}

/// Where each node rests. A file may be saved in any pose, so a joint takes the rotation in the
/// world that its skin was `bound` in. A bind matrix gives no more, since its offset and scale may
/// be a mesh's own.
pub fn rest_pose(nodes: &[Still], bound: impl Fn(usize) -> Option<Quat>) -> Vec<Placement> {
    let mut world = Vec::<(Affine3A, Quat)>::new();
    for (index, node) in nodes.iter().enumerate() {
        let (matrix, turn) = node.parent.map_or(Default::default(), |parent| world[parent]);
        let rotation = bound(index).map_or(node.rotation, |bound| turn.inverse() * bound);
        let local =
            Affine3A::from_scale_rotation_translation(node.scale, rotation, node.translation);
        world.push((matrix * local, (turn * rotation).mended()));
    }
    let place = |(matrix, rotation): (Affine3A, Quat)| Placement {
        position: matrix.translation.into(),
        rotation,
    };
    world.into_iter().map(place).collect()
}

/// The rotation in a bind matrix, unless it is flat or mirrored.
pub fn rotation_of(matrix: Affine3A) -> Option<Quat> {
    let (scale, rotation, _) = matrix.to_scale_rotation_translation();
    (scale.min_element() > 0.0 && rotation.is_finite()).then(|| rotation.mended())
}
