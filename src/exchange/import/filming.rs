//! A camera for a file that has none.

use std::f32::consts::PI;

use glam::{Quat, Vec3};

use crate::clip::{UP, middle};
use crate::level::{Level, Skeleton};
use crate::motion::{Camera, Moment};

/// The camera watches the average of the actor's positions this many frames either way.
const STEADYING: usize = 12;
/// It cuts when the actor moves further than this in a frame.
const TELEPORT: f32 = 512.0;
/// Its distance, in multiples of the actor's reach from its root, and at the least.
const DISTANCE_IN_REACHES: f32 = 3.8;
const LEAST_DISTANCE: f32 = 1024.0;
/// Where it may stand, in radians from straight in front, and best first.
const ANGLES: [f32; 8] = [0.5, -0.5, 0.0, 1.2, -1.2, 2.2, -2.2, PI];
/// It comes no nearer than this share of its distance to get clear of a wall.
const NEAREST: f32 = 0.4;

/// Keeps the first actor in view, from in front and to one side if the walls allow.
pub fn follow(frames: &mut [Moment], skeleton: &Skeleton, level: Option<&Level>) {
    let reach = skeleton.bones().iter().map(|bone| bone.pivot.length()).fold(0.0, f32::max);
    let distance = (DISTANCE_IN_REACHES * reach).max(LEAST_DISTANCE);
    let position = |moment: &Moment| moment.poses[0].position;
    for shot in frames.chunk_by_mut(|a, b| position(a).distance(position(b)) < TELEPORT) {
        // From the second frame, since libraries put a T-pose in the first.
        let facing = shot[1.min(shot.len() - 1)].poses[0].rotations[0] * Vec3::Z;
        let front = facing.with_y(0.0).normalize_or(Vec3::Z);
        let path: Vec<_> = shot.iter().map(position).collect();
        let choices = ANGLES.map(|angle| {
            let stand_off = (Quat::from_rotation_y(angle) * front + 0.15 * UP) * distance;
            (stand_off, level.map_or(1.0, |level| clear_share(level, &path, stand_off)))
        });
        let clearer =
            |best: (Vec3, f32), next: (Vec3, f32)| if next.1 > best.1 + 0.1 { next } else { best };
        let (stand_off, clear) = choices.into_iter().fold(choices[0], clearer);
        for (frame, moment) in shot.iter_mut().enumerate() {
            let spread = STEADYING.min(frame).min(path.len() - 1 - frame);
            let target = middle(path[frame - spread..=frame + spread].iter().copied());
            moment.camera = Camera::new(target + stand_off * clear.max(NEAREST), target);
        }
    }
}

/// How much of `stand_off` is in the open, from wherever the path is.
fn clear_share(level: &Level, path: &[Vec3], stand_off: Vec3) -> f32 {
    const MARGIN: f32 = 1.1;
    let floors = level.floors();
    let clear = path.iter().step_by(STEADYING).filter_map(|&point| {
        let stop = floors.obstacle(point, floors.find_room(point)?, point + stand_off * MARGIN)?;
        Some(stop.distance(point) / (stand_off.length() * MARGIN))
    });
    clear.fold(1.0, f32::min)
}
