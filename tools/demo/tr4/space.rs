//! From the generator's space to the level's.

use glam::Vec3;

/// Where the generator's own origin lies in the level, and the origin of both scenes.
pub const ORIGIN: Vec3 = Vec3::new(20480.0, 0.0, 20480.0);

pub fn heading(degrees: f32) -> u16 {
    (degrees.rem_euclid(360.0) / 360.0 * 65536.0) as u16
}
