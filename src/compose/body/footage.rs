//! Poses on the spot, with the travel that their source claims for them.

use std::f32::consts::PI;
use std::ops::RangeInclusive;

use glam::{Quat, Vec3};

use super::rig::Rig;
use crate::compose::compass::{heading_of, turn_between};
use crate::compose::smooth::{ease, smooth_points};
use crate::level::{Animation, Command};
use crate::motion::Pose;

/// A recording that ends nearer than this to its start, or turned by less, stays on the spot.
const LEAST_TRAVEL: f32 = 64.0;
const LEAST_TURN: f32 = PI / 9.0;

/// How an actor moves on reaching a frame: first the turn, then the travel in its own space.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stride {
    pub travel: Vec3,
    pub turn: f32,
}

impl Stride {
    pub fn lerp(self, other: Self, share: f32) -> Self {
        let turn = self.turn + (other.turn - self.turn) * share;
        Self { travel: self.travel.lerp(other.travel, share), turn }
    }
}

/// At least one frame. The floor is at zero, and the actor faces +Z.
pub struct Footage {
    pub poses: Vec<Pose>,
    pub strides: Vec<Stride>,
}

/// Moves `pose` a share of the way to `other`.
pub fn mix(pose: &mut Pose, other: &Pose, share: f32) {
    pose.position = pose.position.lerp(other.position, share);
    for (rotation, &other) in pose.rotations.iter_mut().zip(&other.rotations) {
        *rotation = rotation.lerp(other, share);
    }
}

/// One of an animation's poses, unless the level omits it.
pub fn pose_at(animation: &Animation, frame: usize) -> Option<Pose> {
    let pose = animation.pose(frame as f32)?;
    Some(Pose { position: pose.root, rotations: pose.rotations })
}

impl Footage {
    /// Frames of a level's animation, for a figure that is `scale` times the size of its own.
    pub fn of_animation(
        animation: &Animation,
        frames: RangeInclusive<usize>,
        scale: f32,
    ) -> Option<Self> {
        // The game moves the item at the end to where the poses have got. Here it gets there
        // gradually.
        let moves = animation.commands.iter().filter_map(|command| match command {
            Command::Move(by) => Some(by.with_y(0.0)),
            _ => None,
        });
        let drift = moves.sum::<Vec3>() / animation.frames as f32;
        let mut footage = Self { poses: Vec::new(), strides: Vec::new() };
        for frame in frames {
            let mut pose = pose_at(animation, frame)?;
            pose.position = (pose.position - drift * (frame + 1) as f32) * scale;
            footage.poses.push(pose);
            let turn = Command::Effect { frame, id: Command::TURN_AROUND };
            let turn = if animation.commands.contains(&turn) { PI } else { 0.0 };
            let travel = (animation.travel(frame) + drift) * scale;
            footage.strides.push(Stride { travel, turn });
        }
        Some(footage)
    }

    /// Takes the travel and the turning out of poses that move through the world. `upright` is
    /// how the root is turned when the figure faces +Z.
    pub fn of_recording(mut poses: Vec<Pose>, upright: Quat) -> Self {
        let path = path_under(&poses);
        let facing = |pose: &Pose| heading_of(pose.rotations[0] * upright.inverse() * Vec3::Z);
        let turned: f32 =
            poses.windows(2).map(|pair| turn_between(facing(&pair[0]), facing(&pair[1]))).sum();
        let turn = if turned.abs() < LEAST_TURN { 0.0 } else { turned / (poses.len() - 1) as f32 };

        let (start, mut strides) = (facing(&poses[0]), Vec::new());
        for (frame, pose) in poses.iter_mut().enumerate() {
            let into_own = Quat::from_rotation_y(-start - turn * frame as f32);
            pose.position = into_own * (pose.position - path[frame]);
            pose.rotations[0] = into_own * pose.rotations[0];
            let after = frame.max(1).min(path.len() - 1);
            let travel = into_own * (path[after] - path[after.saturating_sub(1)]);
            strides.push(Stride { travel, turn });
        }
        Self { poses, strides }
    }

    /// Eases from each of `keys` to the next. A loop also goes from the last back to the first.
    pub fn of_keys(keys: &[Pose], frames: usize, is_loop: bool) -> Self {
        let spans = keys.len() - usize::from(!is_loop);
        let pace = spans as f32 / (frames - usize::from(!is_loop)).max(1) as f32;
        let poses = (0..frames).map(|frame| {
            let time = frame as f32 * pace;
            let [mut pose, next] = [0, 1].map(|by| keys[(time as usize + by) % keys.len()].clone());
            mix(&mut pose, &next, ease(time.fract()));
            pose
        });
        Self { poses: poses.collect(), strides: vec![Stride::default(); frames] }
    }

    /// Puts its lowest foot on the floor, or with no feet starts its root at `root_y`.
    pub fn ground(&mut self, rig: &Rig, root_y: f32) {
        let soles = self.poses.iter().flat_map(|pose| {
            rig.legs.iter().map(move |leg| rig.place(pose, leg.foot).0.y + leg.sole())
        });
        let floor = soles.reduce(f32::max).unwrap_or(self.poses[0].position.y - root_y);
        self.poses.iter_mut().for_each(|pose| pose.position.y -= floor);
    }

    /// Bends it little by little, so that its last frame leads into its first.
    pub fn close_loop(&mut self) {
        let [first, second, .., before_last, last] = &self.poses[..] else { return };
        // The gap is from where the last frame was heading to where the first one came from.
        let mut gap = Pose {
            position: (first.position - last.position) * 1.5
                - (second.position - before_last.position) * 0.5,
            rotations: Vec::new(),
        };
        for (bone, &end) in last.rotations.iter().enumerate() {
            let start = first.rotations[bone];
            let onward = before_last.rotations[bone].lerp(end, 1.5);
            gap.rotations.push(second.rotations[bone].lerp(start, 1.5) * onward.inverse());
        }
        let count = self.poses.len() as f32;
        for (frame, pose) in self.poses.iter_mut().enumerate() {
            let share = frame as f32 / count;
            pose.position += gap.position * share;
            for (rotation, &gap) in pose.rotations.iter_mut().zip(&gap.rotations) {
                *rotation = Quat::IDENTITY.lerp(gap, share) * *rotation;
            }
        }
    }
}

/// The root's way along the floor, without its sway.
fn path_under(poses: &[Pose]) -> Vec<Vec3> {
    let roots: Vec<_> = poses.iter().map(|pose| pose.position.with_y(0.0)).collect();
    let (start, end) = (roots[0], roots[roots.len() - 1]);
    if roots.iter().all(|root| root.distance(start) < LEAST_TRAVEL) {
        return vec![start; roots.len()];
    }
    // Smoothing would slow the ends, so only the departures from a steady course are smoothed.
    let course = |frame: usize| start.lerp(end, frame as f32 / (roots.len() - 1) as f32);
    let departures: Vec<_> = (0..roots.len()).map(|frame| roots[frame] - course(frame)).collect();
    let departures = smooth_points(&departures, 6).into_iter().enumerate();
    departures.map(|(frame, departure)| course(frame) + departure).collect()
}
