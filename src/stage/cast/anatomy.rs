//! Where things are on Lara.

use glam::Vec3;

use crate::archive::Actor;
use crate::game::cues::Side;
use crate::level::LARA_BONES;
use crate::stage::slots;

pub const HIPS: usize = 0;
pub const FEET: [usize; 2] = [3, 6];
pub const TORSO: usize = 7;
pub const UPPER_ARMS: [usize; 2] = [8, 11];
pub const HEAD: usize = 14;

/// The end of a pistol's barrel, from the wrist.
pub const MUZZLE: Vec3 = Vec3::new(0.0, 180.0, 40.0);

pub fn is_lara(actor: &Actor) -> bool {
    (actor.slot, actor.meshes) == (slots::LARA, LARA_BONES.len())
}

pub fn hand(side: Side) -> usize {
    match side {
        Side::Left => 13,
        Side::Right => 10,
    }
}
