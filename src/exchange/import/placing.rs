//! Putting imported motion where it belongs, and filming it if the file does not.

use glam::{Quat, Vec3};

use crate::clip::{Rig, UP, middle};
use crate::motion::{Camera, Moment};

/// How far the lowest joint is above the floor, as a share of its distance below the root.
const ANKLE_HEIGHT: f32 = 0.14;
/// The frames in which a figure is taken to touch the floor at least once.
const FIRST_STEP: usize = 30;

/// The follow camera watches the average of the actor's positions this many frames either way.
const STEADYING: usize = 12;
/// It cuts when the actor moves further than this in a frame.
const TELEPORT: f32 = 512.0;
/// Its distance, in multiples of the actor's reach from its root, and at the least.
const DISTANCE_IN_REACHES: f32 = 3.8;
const LEAST_DISTANCE: f32 = 1024.0;

/// Keeps each actor over the spot where it starts. It still rises, falls and turns.
pub fn hold_in_place(frames: &mut [Moment]) {
    let Some((first, later)) = frames.split_first_mut() else { return };
    for (pose, start) in
        later.iter_mut().flat_map(|moment| moment.poses.iter_mut().zip(&first.poses))
    {
        pose.position = start.position.with_y(pose.position.y);
    }
}

/// The point on the floor where the first actor starts.
pub fn first_footing(frames: &[Moment], rig: &Rig) -> Vec3 {
    let joints = frames.iter().take(FIRST_STEP).flat_map(|moment| rig.joints(&moment.poses[0]));
    let lowest = joints.map(|joint| joint.y).fold(f32::MIN, f32::max);
    let legs = rig.skeleton.bones().iter().map(|bone| bone.pivot.y).fold(0.0, f32::max);
    frames[0].poses[0].position.with_y(lowest + ANKLE_HEIGHT * legs)
}

/// Gives the scene a camera that keeps the first actor in view, from in front and to one side.
pub fn follow(frames: &mut [Moment], rig: &Rig) {
    let reach = rig.skeleton.bones().iter().map(|bone| bone.pivot.length()).fold(0.0, f32::max);
    let distance = (DISTANCE_IN_REACHES * reach).max(LEAST_DISTANCE);
    let position = |moment: &Moment| moment.poses[0].position;
    for shot in frames.chunk_by_mut(|a, b| position(a).distance(position(b)) < TELEPORT) {
        // From the second frame, since libraries put a T-pose in the first.
        let facing = shot[1.min(shot.len() - 1)].poses[0].rotations[0] * Vec3::Z;
        let front = facing.with_y(0.0).normalize_or(Vec3::Z);
        let stand_off = (Quat::from_rotation_y(0.5) * front + 0.15 * UP) * distance;
        let path: Vec<_> = shot.iter().map(position).collect();
        for (frame, moment) in shot.iter_mut().enumerate() {
            let spread = STEADYING.min(frame).min(path.len() - 1 - frame);
            let target = middle(path[frame - spread..=frame + spread].iter().copied());
            moment.camera = Camera::new(target + stand_off, target);
        }
    }
}
