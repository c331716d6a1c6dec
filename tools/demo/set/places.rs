//! Where things stand.

use glam::Vec3;

use super::plan::COURT_DROP;
use crate::math::at;

/// Where the owl stands.
pub const PERCH: Vec3 = at(0.0, 570.0, 4401.0);
pub const BRAZIERS: [Vec3; 2] = [at(-1400.0, 0.0, 3400.0), at(1400.0, 0.0, 3400.0)];
pub const BOWL_HEIGHT: f32 = 480.0;
pub const LANTERNS: [Vec3; 5] = [
    at(-1250.0, 0.0, -620.0),
    at(1250.0, 0.0, -620.0),
    at(1750.0, 0.0, 1050.0),
    at(-1350.0, -COURT_DROP, -8600.0),
    at(2600.0, -COURT_DROP, -7700.0),
];
pub const TRAY_HEIGHT: f32 = 500.0;
pub const GATE_CENTRE: Vec3 = at(0.0, 720.0, 0.0);
pub const GATE_HEIGHT: f32 = 2240.0;

pub const HALF_WIDTH: f32 = 3072.0;
/// The gate is at Z = 0, the forecourt before it and the shrine beyond.
pub const FORECOURT_DEPTH: f32 = 3072.0;
pub const SHRINE_DEPTH: f32 = 6144.0;
/// The lower court runs from the forecourt to this Z.
pub const COURT_END: f32 = -9216.0;
