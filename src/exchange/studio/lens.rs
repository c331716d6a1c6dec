//! 3D Studio's camera, in its own axes: Z is up.

use std::f32::consts::FRAC_PI_2;

use glam::{Quat, Vec3};

/// A file does not state the shape of its picture.
pub const ASPECT: f64 = 4.0 / 3.0;

/// The horizontal field of view, in degrees, of a lens that is given in millimetres.
pub fn fov_of_lens(lens: f64) -> f64 {
    2400.0 / lens
}

/// From horizontal degrees to vertical radians, within what can be drawn.
pub fn vertical_fov(horizontal: f64) -> f64 {
    let half = horizontal.clamp(0.01, 179.0).to_radians() / 2.0;
    2.0 * (half.tan() / ASPECT).atan()
}

/// A camera in one frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub eye: Vec3,
    pub target: Vec3,
    /// In radians. Positive lowers the right side.
    pub roll: f32,
    /// Vertical, in radians.
    pub fov: f32,
}

impl View {
    /// The turn from the camera's axes (X right, Y up, Z backward) to the world's.
    pub fn rotation(&self) -> Quat {
        let ahead = self.target - self.eye;
        let (heading, pitch) = (-ahead.x.atan2(ahead.y), ahead.z.atan2(ahead.truncate().length()));
        Quat::from_rotation_z(heading)
            * Quat::from_rotation_x(FRAC_PI_2 + pitch)
            * Quat::from_rotation_z(-self.roll)
    }
}
