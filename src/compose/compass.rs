//! Headings: radians from +Z towards +X, so that a positive turn is to the right.

use std::f32::consts::TAU;

use glam::{Vec3, vec3};

pub fn heading_of(direction: Vec3) -> f32 {
    direction.x.atan2(direction.z)
}

/// The level unit vector with a heading.
pub fn forward(heading: f32) -> Vec3 {
    let (sin, cos) = heading.sin_cos();
    vec3(sin, 0.0, cos)
}

/// A vector in the space of one who faces along the unit vector `forward`, as the world has it.
pub fn to_world(own: Vec3, forward: Vec3) -> Vec3 {
    vec3(own.x * forward.z + own.z * forward.x, own.y, own.z * forward.z - own.x * forward.x)
}

/// The reverse of [`to_world`].
pub fn to_own(world: Vec3, forward: Vec3) -> Vec3 {
    to_world(world, forward.with_x(-forward.x))
}

/// The shorter turn from one heading to another.
pub fn turn_between(from: f32, to: f32) -> f32 {
    let turn = to - from;
    turn - (turn / TAU).round() * TAU
}
