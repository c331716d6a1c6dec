//! Directions and rotations, in the game's axes: X right, Y down, Z forward.

use glam::{Mat3, Quat, Vec3, Vec4};

pub const UP: Vec3 = Vec3::NEG_Y;
pub const DOWN: Vec3 = Vec3::Y;

pub fn middle(points: impl ExactSizeIterator<Item = Vec3>) -> Vec3 {
    let count = points.len() as f32;
    points.sum::<Vec3>() / count
}

pub fn mean(values: impl ExactSizeIterator<Item = f32>) -> f32 {
    let count = values.len() as f32;
    values.sum::<f32>() / count
}

/// 0 up to `from` and 1 from `to`, rising evenly between.
pub fn ramp(value: f32, from: f32, to: f32) -> f32 {
    ((value - from) / (to - from)).clamp(0.0, 1.0)
}

/// The cosine of the angle between two directions, or 0 if either has no length.
pub fn agreement(a: Vec3, b: Vec3) -> f32 {
    a.normalize_or_zero().dot(b.normalize_or_zero())
}

pub fn degrees_apart(a: Vec3, b: Vec3) -> f32 {
    a.cross(b).length().atan2(a.dot(b)).to_degrees()
}

/// The six directions along the axes.
pub fn directions() -> impl Iterator<Item = Vec3> {
    Vec3::AXES.into_iter().flat_map(|axis| [axis, -axis])
}

/// The least rotation that points `from` along `to`, or none if either has no direction.
pub fn swing(from: Vec3, to: Vec3) -> Quat {
    let directions = from.try_normalize().zip(to.try_normalize());
    directions.map_or(Quat::IDENTITY, |(from, to)| Quat::from_rotation_arc(from, to))
}

/// `rotation`, swung so that it points its own `axis` along `to`.
pub fn aimed(rotation: Quat, axis: Vec3, to: Vec3) -> Quat {
    (swing(rotation * axis, to) * rotation).normalize()
}

/// The rotation that points Y along `down`, and Z as near to `ahead` as it then can.
pub fn oriented(down: Vec3, ahead: Vec3) -> Quat {
    let y = down.normalize_or(DOWN);
    let x = y.cross(ahead).try_normalize().unwrap_or_else(|| y.any_orthonormal_vector());
    Quat::from_mat3(&Mat3::from_cols(x, y, x.cross(y))).normalize()
}

/// The weighted mean of some rotations.
pub struct MeanRotation {
    pub rotation: Quat,
    /// How far they stray from it, in degrees.
    pub spread: f32,
}

impl MeanRotation {
    /// `None` if nothing has any weight.
    pub fn of(weighted: impl Iterator<Item = (Quat, f32)>) -> Option<Self> {
        let (mut sum, mut total) = (Vec4::ZERO, 0.0);
        for (rotation, weight) in weighted {
            // A rotation and its negative are the same, but would cancel.
            let rotation = Vec4::from(rotation);
            sum += rotation * weight.copysign(rotation.dot(sum));
            total += weight;
        }
        let spread = 2.0 * (sum.length() / total).min(1.0).acos().to_degrees();
        Some(Self { rotation: Quat::from_vec4(sum.try_normalize()?), spread })
    }
}
