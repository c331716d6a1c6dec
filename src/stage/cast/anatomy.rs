//! Where things are on Lara.

use glam::Vec3;

use crate::archive::Actor;
use crate::game::cues::{Gun, Side};
use crate::level::LARA_BONES;
use crate::stage::slots;

pub const HIPS: usize = 0;
pub const FEET: [usize; 2] = [3, 6];
pub const TORSO: usize = 7;
pub const UPPER_ARMS: [usize; 2] = [8, 11];
pub const HEAD: usize = 14;

/// The end of a pistol's barrel, from the wrist.
const MUZZLE: Vec3 = Vec3::new(0.0, 180.0, 40.0);

pub fn is_lara(actor: &Actor) -> bool {
    (actor.slot, actor.meshes) == (slots::LARA, LARA_BONES.len())
}

pub fn hand(side: Side) -> usize {
    match side {
        Side::Left => 13,
        Side::Right => 10,
    }
}

pub fn thigh(side: Side) -> usize {
    match side {
        Side::Left => 1,
        Side::Right => 4,
    }
}

/// The mesh of this actor that holds the gun, and where its muzzle is on that mesh.
pub fn muzzle(gun: Gun, holder: &Actor) -> Option<(usize, Vec3)> {
    match gun {
        Gun::Pistol(side) => is_lara(holder).then(|| (hand(side), MUZZLE)),
        Gun::Held { actor, mesh, offset } => {
            (actor == holder.index).then(|| (mesh, offset.as_vec3()))
        }
    }
}
