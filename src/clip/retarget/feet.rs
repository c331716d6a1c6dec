//! Where a foot's sole is. Toes say which way it points, but rigs put them at any height.

use std::ops::Range;

use glam::{Quat, Vec3};

use super::floor::ankle_level;
use super::stance::Stance;
use crate::clip::geometry::{DOWN, agreement, degrees_apart, oriented};

/// From the ankle of a flat foot, when nothing shows otherwise: 25° down.
pub const USUAL_TOE: Vec3 = Vec3::new(0.0, 0.4226, 0.9063);

/// How far the toe of a flat foot may be below its ankle, in degrees.
const TOE_PITCH: Range<f32> = -15.0..55.0;
/// A foot that stands this many degrees steeper than at rest is on tiptoe.
const TIPTOE: f32 = 20.0;
/// An ankle is down within this share of a leg from its usual height.
const DOWN_WITHIN: f32 = 0.05;

/// How `foot` sits on its node, in whose axes `toe` is. The rest pose may have `stated` that, and
/// `usual` is a guess from the shin.
pub fn seat(
    foot: usize,
    stances: &[Stance],
    leg_length: f32,
    toe: Vec3,
    stated: Option<Quat>,
    usual: Quat,
) -> Quat {
    let otherwise = stated.unwrap_or(usual);
    let pitch = |down: Vec3| agreement(down, toe).asin().to_degrees();
    let is_flat = |&down: &Vec3| {
        TOE_PITCH.contains(&pitch(down))
            && stated.is_none_or(|seat| pitch(down) - pitch(seat * DOWN) < TIPTOE)
    };
    let planted = usual_down(foot, stances, leg_length).filter(is_flat);
    planted.map_or(otherwise, |down| oriented(down, toe.normalize_or(otherwise * Vec3::Z)))
}

/// The direction in the node's axes that points down while the figure stands on this foot.
fn usual_down(foot: usize, stances: &[Stance], leg_length: f32) -> Option<Vec3> {
    let level = ankle_level(stances, leg_length);
    let is_stood_on = |stance: &&Stance| {
        (stance.joints[foot].y - level).abs() < DOWN_WITHIN * leg_length
            && agreement(stance.bones[foot - 1], DOWN) > 0.8
    };
    let downs: Vec<_> =
        stances.iter().filter(is_stood_on).map(|it| it.rotations[foot].inverse() * DOWN).collect();
    // Each step rolls from heel to toe, but dwells on the flat. So the mean is drawn to the mode.
    let mut down = downs.iter().sum::<Vec3>().try_normalize()?;
    for _ in 0..6 {
        let pull = |&other: &Vec3| other / (0.003 + other.distance_squared(down));
        down = downs.iter().map(pull).sum::<Vec3>().try_normalize()?;
    }
    let flat = downs.iter().filter(|&&other| degrees_apart(other, down) < 8.0).count();
    (3 * flat >= downs.len()).then_some(down)
}
