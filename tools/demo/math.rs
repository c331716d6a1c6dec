//! Axes, easing, key frames and noise.

use glam::{Affine3A, EulerRot, FloatExt, IVec2, Quat, Vec2, Vec3};

/// A point by its height above the floor: the game's Y axis points down.
pub const fn at(x: f32, height: f32, z: f32) -> Vec3 {
    Vec3::new(x, -height, z)
}

/// A rotation in degrees. Yaw turns right, pitch lifts the front, and roll lowers the right side.
pub fn turn(yaw: f32, pitch: f32, roll: f32) -> Quat {
    Quat::from_euler(EulerRot::YXZ, yaw.to_radians(), pitch.to_radians(), roll.to_radians())
}

pub fn place(position: Vec3, rotation: Quat) -> Affine3A {
    Affine3A::from_rotation_translation(rotation, position)
}

/// Rises smoothly from 0 at `from` to 1 at `to`, which may be the smaller.
pub fn ease(from: f32, to: f32, value: f32) -> f32 {
    let t = ((value - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// A bell that is 1 at zero and has all but vanished at twice `width`.
pub fn bell(distance: f32, width: f32) -> f32 {
    (-(distance / width).powi(2)).exp()
}

/// A smooth curve through `keys` that never overshoots them, and rests before and after.
pub fn keyed<const N: usize>(time: f32, keys: &[(i32, [f32; N])]) -> [f32; N] {
    let next = keys.partition_point(|key| key.0 as f32 <= time).clamp(1, keys.len() - 1);
    let span = |end: usize| (keys[end].0 - keys[end - 1].0) as f32;
    let t = ((time - keys[next - 1].0 as f32) / span(next)).clamp(0.0, 1.0);
    std::array::from_fn(|channel| {
        let slope = |end: usize| (keys[end].1[channel] - keys[end - 1].1[channel]) / span(end);
        let tangent = |key: usize| {
            if key == 0 || key + 1 == keys.len() || slope(key) * slope(key + 1) <= 0.0 {
                return 0.0;
            }
            2.0 / (slope(key).recip() + slope(key + 1).recip())
        };
        let bend = t * (1.0 - t) * (tangent(next - 1) * (1.0 - t) - tangent(next) * t);
        keys[next - 1].1[channel].lerp(keys[next].1[channel], ease(0.0, 1.0, t)) + bend * span(next)
    })
}

/// A number from 0 to 1 that depends only on its arguments.
pub fn random(a: i32, b: i32) -> f32 {
    let mut bits = (a as u32).wrapping_mul(0x9E37_79B1) ^ (b as u32).wrapping_mul(0x85EB_CA77);
    for multiplier in [0x2C1B_3C6D, 0x297A_2D39] {
        bits = (bits ^ (bits >> 15)).wrapping_add(1).wrapping_mul(multiplier);
    }
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Smooth noise from 0 to 1, with `cells` bumps to the unit square, after which it repeats.
pub fn noise(point: Vec2, cells: i32) -> f32 {
    let scaled = point * cells as f32;
    let corner = |x: i32, y: i32| {
        let cell = (scaled.floor().as_ivec2() + IVec2::new(x, y)).rem_euclid(IVec2::splat(cells));
        random(cell.x + 1000 * cells, cell.y)
    };
    let t = scaled.fract_gl().map(|t| ease(0.0, 1.0, t));
    corner(0, 0).lerp(corner(1, 0), t.x).lerp(corner(0, 1).lerp(corner(1, 1), t.x), t.y)
}

/// [`noise`] with three finer layers over it.
pub fn clouds(point: Vec2, cells: i32) -> f32 {
    (0..4).map(|layer| noise(point, cells << layer) * (8 >> layer) as f32 / 15.0).sum()
}
