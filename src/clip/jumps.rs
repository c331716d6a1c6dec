//! Cuts and teleports, which a change of frame rate must not blend.

use glam::Vec3;

use super::tree::{Clip, Snapshot};

/// A step between samples is a jump if it is this long in world units, and this many times those
/// beside it.
pub const LEAST_JUMP: f32 = 64.0;
const JUMP_RATIO: f32 = 4.0;

/// Whether a point jumps in this `step`. `beside` gives where it is a sample before and after.
pub fn is_jump([from, to]: [Vec3; 2], least: f32, beside: impl FnOnce() -> [Vec3; 2]) -> bool {
    let length = from.distance(to);
    length > least && {
        let [before, after] = beside();
        length > JUMP_RATIO * before.distance(from).max(to.distance(after))
    }
}

/// The time of `frame`, or of the next sample if the camera or a `watched` node is in mid-jump.
pub fn settled_time(clip: &Clip, frame: usize, watched: &[usize], least: f32) -> f64 {
    let Some([start, end]) = clip.samples_around(frame) else { return frame as f64 };
    let points = |time: f64| -> Vec<Vec3> {
        let Snapshot { nodes, camera } = clip.at(time);
        let camera = camera.into_iter().flat_map(|camera| [camera.eye, camera.target]);
        watched.iter().map(|&node| nodes[node].position).chain(camera).collect()
    };
    let beside = std::cell::LazyCell::new(|| [2.0 * start - end, 2.0 * end - start].map(points));
    let mut steps = points(start).into_iter().zip(points(end)).enumerate();
    let jumps =
        steps.any(|(at, step)| is_jump(step.into(), least, || [beside[0][at], beside[1][at]]));
    if jumps { end } else { frame as f64 }
}
