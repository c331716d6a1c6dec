//! The game's Y-X-Z angles, to and from quaternions.

use std::f64::consts::TAU;

use glam::{DQuat, DVec3, EulerRot, Quat};

/// A full turn, in the units of a stored angle.
pub const TURN: u16 = 1024;

const RADIANS_PER_UNIT: f64 = TAU / TURN as f64;

/// The rotation `Ry · Rx · Rz` for angles about X, Y and Z.
pub fn rotation(angles: [u16; 3]) -> Quat {
    let [x, y, z] = angles.map(|angle| f32::from(angle) * RADIANS_PER_UNIT as f32);
    Quat::from_euler(EulerRot::YXZ, y, x, z)
}

/// The angles about X, Y and Z that give `rotation`. Many do; these are the nearest to `previous`.
pub fn angles(rotation: Quat, previous: [u16; 3]) -> [u16; 3] {
    let rotation = rotation.as_dquat().normalize();
    let forward = rotation * DVec3::Z;
    let pitch = to_units((-forward.y).atan2(forward.x.hypot(forward.z)));
    let candidates = if pitch % (TURN / 2) == TURN / 4 {
        // Y and Z now turn about one axis, so Y can stay where it was.
        [(pitch, previous[1] % TURN); 2]
    } else {
        let yaw = to_units(forward.x.atan2(forward.z));
        [(pitch, yaw), ((TURN + TURN / 2 - pitch) % TURN, (yaw + TURN / 2) % TURN)]
    };
    // Z is found last, so that it makes up for the rounding of the others where it can.
    let [first, second] = candidates.map(|(x, y)| [x, y, remaining_roll(rotation, x, y)]);
    if distance(second, previous) < distance(first, previous) { second } else { first }
}

fn remaining_roll(rotation: DQuat, x: u16, y: u16) -> u16 {
    let [x, y] = [x, y].map(|angle| f64::from(angle) * RADIANS_PER_UNIT);
    let rest = DQuat::from_euler(EulerRot::YXZ, y, x, 0.0).inverse() * rotation;
    to_units(2.0 * rest.z.atan2(rest.w))
}

fn to_units(radians: f64) -> u16 {
    ((radians / RADIANS_PER_UNIT).round() as i32).rem_euclid(TURN.into()) as u16
}

fn distance(a: [u16; 3], b: [u16; 3]) -> u16 {
    let turns = a.into_iter().zip(b).map(|(a, b)| a.wrapping_sub(b) % TURN);
    turns.map(|turn| turn.min(TURN - turn)).sum()
}
