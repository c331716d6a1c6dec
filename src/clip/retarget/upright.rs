//! Which way is up. A file may not say, and a figure may lie down.

use glam::Vec3;

use super::stance::Stance;
use crate::clip::geometry::{UP, agreement, directions, mean};

/// The axis that the figure's floor faces. `rest` is its rest pose if that is at attention, and
/// `is_stated` says that the format fixes [`UP`], where others only favour it.
pub fn up(looks: &[Stance], rest: Option<&Stance>, leg_length: f32, is_stated: bool) -> Vec3 {
    let standing = |up: Vec3| share(looks, |look| agreement(look.height(), up) > 0.8);
    // Nearly every file has its floor at zero.
    let grounded = |up: Vec3| {
        share(looks, |look| {
            let lowest = look.joints.iter().map(|joint| joint.dot(up)).fold(f32::MAX, f32::min);
            (-0.12..0.3).contains(&(lowest / leg_length))
        })
    };
    if standing(UP) > 0.0 && (is_stated || grounded(UP) > 0.5) {
        return UP;
    }
    let score = |up: Vec3| {
        let rests = rest.is_some_and(|rest| agreement(rest.height(), up) > 0.8);
        let favour = if is_stated && rests { 1.0 } else { 0.4 };
        standing(up).sqrt()
            + 0.5 * grounded(up) * (1.0 + standing(up))
            + 0.5 * f32::from(rests)
            + favour * f32::from(up == UP)
    };
    directions().max_by(|&a, &b| score(a).total_cmp(&score(b))).unwrap_or(UP)
}

/// The share of the stances of which something holds.
pub fn share(stances: &[Stance], holds: impl Fn(&Stance) -> bool) -> f32 {
    mean(stances.iter().map(|stance| f32::from(holds(stance))))
}
