//! The explorer: her models, in the slots where the game keeps Lara's, and her performance.

pub mod acting;
mod body;
pub mod gait;
mod head;
mod wardrobe;

use cutseq::internals::stage::LARA_TREE;
use glam::{Affine3A, Vec3, vec3};

use crate::math::place;
use crate::model::Pose;

pub use body::models;

/// Holds her right hand closed on the mallet.
pub const GRIP_SLOT: u16 = 417;
/// Holds her head with its eyes shut.
pub const BLINK_SLOT: u16 = 418;
/// Holds her head with its mouth open in wonder.
pub const WONDER_SLOT: u16 = 419;
pub const SPEECH_SLOTS: [u16; 4] = [17, 18, 19, 20];

const HIPS: usize = 0;
/// Left and right. The shin and the foot follow each.
const THIGHS: [usize; 2] = [1, 4];
const TORSO: usize = 7;
/// Left and right. The forearm and the hand follow each.
const ARMS: [usize; 2] = [11, 8];
pub const RIGHT_HAND: usize = 10;
pub const HEAD: usize = 14;
/// The sign of X on her left and right.
const SIDES: [f32; 2] = [-1.0, 1.0];

/// The game's skeleton, so that the scene also suits the mannequin.
const TREE: [(usize, Vec3); 15] = LARA_TREE;

/// The middle of her closed right fist, in that hand's space. A shaft runs through it along Z.
const FIST: Vec3 = vec3(-10.0, 34.0, 0.0);

/// Where `pose` puts a mesh.
fn locate(pose: &Pose, bone: usize) -> Affine3A {
    match TREE[bone] {
        _ if bone == HIPS => place(pose.position, pose.rotations[HIPS]),
        (parent, offset) => locate(pose, parent) * place(offset, pose.rotations[bone]),
    }
}
