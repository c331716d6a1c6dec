//! Where the floor is: the lowest level on which a figure rests.

use super::build::Build;
use super::stance::Stance;
use crate::clip::geometry::mean;
use crate::clip::humanoid::FEET;
use crate::motion::Pose;

/// Heights within this share of a leg are one level.
const LEVEL: f32 = 0.03;
/// A level is one to rest on if it is held for this many frames, or a third as long as any.
const REST: usize = 15;
/// How far a figure may sink, as a share of a leg, before it is lifted out of the floor.
const SINKING: f32 = 0.015;
/// One that goes deeper than this, and not for an instant, has gone over an edge.
const FALLING: f32 = 0.5;

/// The height of an ankle whose foot is on the floor.
pub fn ankle_level(stances: &[Stance], leg_length: f32) -> f32 {
    let lower = |stance: &Stance| stance.joints[FEET[0]].y.max(stance.joints[FEET[1]].y);
    resting_level(stances.iter().map(lower).collect(), leg_length)
}

/// Finds the floor, and lifts the poses that dip into it, as a T-pose before the motion may.
pub fn settle(poses: &mut [Pose], build: &Build) -> f32 {
    let leg = build.leg_length;
    let lowest: Vec<_> = poses.iter().map(|pose| build.lowest_point(pose)).collect();
    let floor = resting_level(lowest.clone(), leg);
    let depths: Vec<_> = lowest.iter().map(|y| (y - floor - SINKING * leg).max(0.0)).collect();
    let mut poses = poses.iter_mut();
    for dip in depths.chunk_by(|a, b| a.min(*b) > 0.0) {
        let is_fall = dip.len() > 2 && dip.iter().any(|&depth| depth > FALLING * leg);
        for (depth, pose) in dip.iter().zip(&mut poses) {
            // What sinks far is lifted all the way.
            pose.position.y -= if is_fall { 0.0 } else { depth + (0.5 * depth).min(SINKING * leg) };
        }
    }
    floor
}

/// There must be at least one height. They grow downwards.
pub fn resting_level(mut heights: Vec<f32>, leg_length: f32) -> f32 {
    heights.sort_by(f32::total_cmp);
    let reach = 0.5 * LEVEL * leg_length;
    let around = |level: f32| {
        let above = &heights[..heights.partition_point(|&height| height <= level + reach)];
        &above[above.partition_point(|&height| height < level - reach)..]
    };
    let longest = heights.iter().map(|&level| around(level).len()).max().unwrap_or(0);
    let enough = (longest / 3).clamp(2, REST).min(longest);
    let lowest = heights.iter().rfind(|&&level| around(level).len() >= enough);
    // That is the lower edge of a cluster, so move to its middle.
    (0..8).fold(*lowest.unwrap_or(&0.0), |level, _| mean(around(level).iter().copied()))
}
