//! Several takes played as one.

use std::sync::Arc;

use super::footage::{Footage, Stride, mix};
use super::rig::Rig;
use super::take::Take;

/// Stretches the takes to one length and mixes them, by weights that add up to 1. Loops that
/// travel are put in step.
pub fn blend(weighted: &[(Arc<Take>, f32)], is_loop: bool, rig: &Rig) -> Footage {
    let length: f32 = weighted.iter().map(|(take, share)| take.frame_count() as f32 * share).sum();
    let count = (length.round() as usize).max(1);
    let poses = vec![weighted[0].0.poses[0].clone(); count];
    let mut footage = Footage { poses, strides: vec![Stride::default(); count] };

    let mut total = 0.0;
    for (take, weight) in weighted.iter().filter(|(_, weight)| *weight > 0.0) {
        total += weight;
        let spans = |count: usize| (count - usize::from(!is_loop)) as f32;
        let pace = spans(take.frame_count()) / spans(count).max(1.0);
        let start = if is_loop { first_step(take, rig) } else { 0 };
        for frame in 0..count {
            let time = start as f32 + frame as f32 * pace;
            let [before, after] = [0, 1].map(|by| take.frame_at(time as usize + by));
            let mut pose = take.poses[before].clone();
            mix(&mut pose, &take.poses[after], time.fract());
            mix(&mut footage.poses[frame], &pose, weight / total);

            let Stride { travel, turn } = take.strides[after];
            let stride = Stride { travel: travel * pace, turn: turn * pace };
            footage.strides[frame] = footage.strides[frame].lerp(stride, weight / total);
        }
    }
    footage
}

/// The share of `fast` in a blend with `slow` that travels at `speed`.
pub fn share_for_speed(slow: &Take, fast: &Take, speed: f32) -> f32 {
    // The lengths are blended too, so it is the distances of whole cycles that mix evenly.
    let excess = |take: &Take| (take.speed() - speed) * take.frame_count() as f32;
    (excess(slow) / (excess(slow) - excess(fast)).min(-f32::EPSILON)).clamp(0.0, 1.0)
}

/// The frame in which the first foot is furthest ahead of the last.
fn first_step(take: &Take, rig: &Rig) -> usize {
    let ([first, .., last], true) = (&rig.legs[..], take.travels() && take.is_loop) else {
        return 0;
    };
    let lead = |&frame: &usize| {
        let joints = take.joints(frame);
        (joints[first.foot] - joints[last.foot]).dot(take.velocity)
    };
    (0..take.frame_count()).max_by(|a, b| lead(a).total_cmp(&lead(b))).unwrap_or(0)
}
