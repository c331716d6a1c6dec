//! A clip, measured and ready to play.

use glam::Vec3;

use super::footage::{Footage, Stride};
use super::rig::{MAX_LEGS, Rig};
use super::travel::Footwork;
use crate::motion::Pose;

/// No joint of a clip that is at rest gets further than this from where it starts.
const REST_SWAY: f32 = 48.0;

pub struct Take {
    /// The level's animation that it is the whole of, whose state changes then apply.
    pub animation: Option<usize>,
    /// Whether its last frame leads into its first.
    pub is_loop: bool,
    pub poses: Vec<Pose>,
    pub strides: Vec<Stride>,
    /// For each frame, which of the rig's legs stand still on the floor.
    pub planted: Vec<[bool; MAX_LEGS]>,
    /// In an average frame.
    pub velocity: Vec3,
    /// Whether it moves so little that it can be left at any frame.
    pub is_at_rest: bool,
    joints: Vec<Vec3>,
}

impl Take {
    pub fn new(Footage { poses, mut strides }: Footage, is_loop: bool, rig: &Rig) -> Self {
        let joints: Vec<_> = poses.iter().flat_map(|pose| rig.joints(pose)).collect();
        let footwork = Footwork::of(rig, &joints, &strides, is_loop);
        footwork.drive(&mut strides, is_loop);
        let planted = footwork.planted(&strides);
        let velocity = strides.iter().map(|it| it.travel).sum::<Vec3>() / strides.len() as f32;
        let mut frames = joints.chunks(rig.bone_count());
        let is_at_rest = velocity == Vec3::ZERO
            && frames.all(|frame| furthest(frame, &joints[..frame.len()]) < REST_SWAY);
        Self { animation: None, is_loop, poses, strides, planted, velocity, is_at_rest, joints }
    }

    pub fn frame_count(&self) -> usize {
        self.poses.len()
    }

    /// In units a frame.
    pub fn speed(&self) -> f32 {
        self.velocity.length()
    }

    pub fn travels(&self) -> bool {
        self.speed() >= 1.0
    }

    /// The frame that shows at `time`. Past its end a loop starts again, and any other is held.
    pub fn frame_at(&self, time: usize) -> usize {
        let count = self.frame_count();
        if self.is_loop { time % count } else { time.min(count - 1) }
    }

    /// Every bone's pivot.
    pub fn joints(&self, frame: usize) -> &[Vec3] {
        let bones = self.poses[0].rotations.len();
        &self.joints[frame * bones..][..bones]
    }

    /// The furthest that any joint is from its place in a frame of `other`.
    pub fn distance(&self, frame: usize, other: &Self, other_frame: usize) -> f32 {
        furthest(self.joints(frame), other.joints(other_frame))
    }

    /// How fast its fastest joint moves at `frame`.
    pub fn pace(&self, frame: usize) -> f32 {
        let after = frame.max(1).min(self.frame_count() - 1);
        self.distance(after, self, after.saturating_sub(1))
    }
}

fn furthest(joints: &[Vec3], others: &[Vec3]) -> f32 {
    let squares = joints.iter().zip(others).map(|(joint, &other)| joint.distance_squared(other));
    squares.fold(0.0, f32::max).sqrt()
}
