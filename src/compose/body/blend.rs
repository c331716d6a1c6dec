//! Several takes played as one.

use std::sync::Arc;

use super::footage::{Footage, Stride, mix};
use super::rig::Rig;
use super::take::Take;

/// Stretches the takes to one length and mixes them, by weights that add up to 1. Loops that
/// travel are put in step.
pub fn blend(weighted: &[(Arc<Take>, f32)], is_loop: bool, rig: &Rig) -> Arc<Take> {
    if let [(only, _)] = weighted {
        return only.clone();
    }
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
    Take::new(footage, is_loop, rig).into()
}

/// The blend of two of the gaits that goes at `speed`, or else half way between the extremes.
pub fn by_speed(
    mut gaits: Vec<Arc<Take>>,
    speed: Option<f32>,
    is_loop: bool,
    rig: &Rig,
) -> Result<Arc<Take>, String> {
    const LEEWAY: f32 = 1.2;
    const HALVINGS: usize = 7;
    gaits.sort_by(|a, b| a.speed().total_cmp(&b.speed()));
    let (slowest, fastest) = (gaits[0].speed(), gaits[gaits.len() - 1].speed());
    let speed = speed.unwrap_or(slowest.midpoint(fastest));
    if !(slowest / LEEWAY..=fastest * LEEWAY).contains(&speed) {
        return Err(format!("goes at {slowest:.0} to {fastest:.0} units a frame, not {speed}"));
    }
    let (below, share) = bracket(gaits.iter().map(|gait| gait.speed()), speed);
    let mut nearest = gaits[below].clone();
    // It is the blend's own feet that give its speed, so the share has to be searched for.
    let (mut least, mut most) = (0.0, 1.0);
    for _ in (0..HALVINGS).filter(|_| share > 0.0) {
        let tried = f32::midpoint(least, most);
        let weighted = [(gaits[below].clone(), 1.0 - tried), (gaits[below + 1].clone(), tried)];
        nearest = blend(&weighted, is_loop, rig);
        *(if nearest.speed() < speed { &mut least } else { &mut most }) = tried;
    }
    Ok(nearest)
}

/// The last of some rising `marks` that `value` has reached, and how far it is to the next.
pub fn bracket(marks: impl Iterator<Item = f32> + Clone, value: f32) -> (usize, f32) {
    let below = marks.clone().filter(|&mark| mark <= value).count().saturating_sub(1);
    let mut around = marks.skip(below);
    match (around.next(), around.next()) {
        (Some(low), Some(high)) if high > low => (below, ((value - low) / (high - low)).max(0.0)),
        _ => (below, 0.0),
    }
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
