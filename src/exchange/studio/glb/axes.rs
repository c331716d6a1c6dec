//! From Z up to Y up: `(x, y, z)` becomes `(x, z, -y)`.

use glam::{Quat, Vec3};

pub fn vector(Vec3 { x, y, z }: Vec3) -> [f32; 3] {
    [x, z, -y]
}

pub fn scale(Vec3 { x, y, z }: Vec3) -> [f32; 3] {
    [x, z, y]
}

pub fn rotation(rotation: Quat) -> [f32; 4] {
    let [x, y, z] = vector(rotation.xyz());
    [x, y, z, rotation.w]
}
