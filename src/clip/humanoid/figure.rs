//! The parts of a human figure. They are numbered as Lara's meshes are.

pub const PARTS: usize = 15;

pub const HIPS: usize = 0;
pub const TORSO: usize = 7;
pub const HEAD: usize = 14;
/// The left and then the right: thigh, shin and foot.
pub const LEGS: [[usize; 3]; 2] = [[1, 2, 3], [4, 5, 6]];
/// The left and then the right: upper arm, forearm and hand.
pub const ARMS: [[usize; 3]; 2] = [[11, 12, 13], [8, 9, 10]];
pub const FEET: [usize; 2] = [LEGS[0][2], LEGS[1][2]];

/// The nodes of one figure.
#[derive(Clone, Debug)]
pub struct Humanoid {
    /// The node at the joint that each part turns about.
    pub joints: [usize; PARTS],
    /// The nodes that its feet, hands and head point at, where it has any.
    pub tips: [Option<usize>; PARTS],
    /// From hip to ankle, when straight.
    pub leg_length: f32,
    /// Whether the names of its limbs bear out their shape.
    pub is_named: bool,
}
