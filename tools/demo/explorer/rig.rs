//! Her bones, and the slots that lend her meshes.

use cutseq::internals::level::LARA_TREE;
use glam::{Affine3A, Vec3, vec3};

use crate::math::place;
use crate::model::Pose;

/// Holds her right hand closed on the mallet.
pub const GRIP_SLOT: u16 = 417;
/// Holds her head with its eyes shut.
pub const BLINK_SLOT: u16 = 418;
/// Holds her head with its mouth open in wonder.
pub const WONDER_SLOT: u16 = 419;
pub const SPEECH_SLOTS: [u16; 4] = [17, 18, 19, 20];

pub const HIPS: usize = 0;
/// Left and right. The shin and the foot follow each.
pub const THIGHS: [usize; 2] = [1, 4];
pub const TORSO: usize = 7;
/// Left and right. The forearm and the hand follow each.
pub const ARMS: [usize; 2] = [11, 8];
pub const RIGHT_HAND: usize = 10;
pub const HEAD: usize = 14;
/// The sign of X on her left and right.
pub const SIDES: [f32; 2] = [-1.0, 1.0];

/// The game's skeleton, so that the scene also suits the mannequin.
pub const TREE: [(usize, Vec3); 15] = LARA_TREE;

/// The middle of her closed right fist, in that hand's space. A shaft runs through it along Z.
pub const FIST: Vec3 = vec3(-10.0, 34.0, 0.0);

/// Where `pose` puts a mesh.
pub fn locate(pose: &Pose, bone: usize) -> Affine3A {
    match TREE[bone] {
        _ if bone == HIPS => place(pose.position, pose.rotations[HIPS]),
        (parent, offset) => locate(pose, parent) * place(offset, pose.rotations[bone]),
    }
}
