//! A clip, measured and ready to play.

use glam::Vec3;

use super::footage::{Footage, Stride};
use super::rig::{MAX_LEGS, Rig};
use super::travel::Footwork;
use crate::motion::Pose;

/// No joint of a clip that is at rest gets further than this from where it starts.
const REST_SWAY: f32 = 48.0;
/// How far from its pivot a bone's tip is taken to be.
const TIP: f32 = 80.0;

pub struct Take {
    /// The level's animation that it is the whole of, whose state changes then apply.
    pub animation: Option<usize>,
    /// Whether its last frame leads back into it.
    pub is_loop: bool,
    /// The frame that a loop goes back to. Any before it are a lead-in.
    pub restart: usize,
    pub poses: Vec<Pose>,
    pub strides: Vec<Stride>,
    /// For each frame, which of the rig's legs stand still on the floor.
    pub planted: Vec<[bool; MAX_LEGS]>,
    /// In an average frame.
    pub velocity: Vec3,
    /// Whether it moves so little that it can be left at any frame.
    pub is_at_rest: bool,
    /// In each frame, how fast its fastest joint moves.
    pub paces: Vec<f32>,
    joints: Vec<Vec3>,
}

impl Take {
    pub fn new(Footage { poses, mut strides }: Footage, is_loop: bool, rig: &Rig) -> Self {
        let joints: Vec<_> = poses.iter().flat_map(|pose| rig.joints(pose)).collect();
        let footwork = Footwork::of(rig, &joints, &strides, is_loop);
        footwork.drive(&mut strides, is_loop);
        let planted = footwork.planted(&strides);
        let velocity = strides.iter().map(|it| it.travel).sum::<Vec3>() / strides.len() as f32;
        let mut take = Self {
            animation: None,
            is_loop,
            restart: 0,
            poses,
            strides,
            planted,
            velocity,
            is_at_rest: false,
            paces: Vec::new(),
            joints,
        };
        let frames = 0..take.frame_count();
        take.paces = frames.clone().map(|frame| take.pace(frame)).collect();
        let sway = frames.map(|frame| take.distance(frame, &take, 0)).fold(0.0, f32::max);
        take.is_at_rest = velocity == Vec3::ZERO && sway < REST_SWAY;
        take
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
        match time.checked_sub(count) {
            None => time,
            Some(past) if self.is_loop => self.restart + past % (count - self.restart),
            Some(_) => count - 1,
        }
    }

    /// Every bone's pivot.
    pub fn joints(&self, frame: usize) -> &[Vec3] {
        let bones = self.poses[0].rotations.len();
        &self.joints[frame * bones..][..bones]
    }

    /// The furthest that any joint or bone's tip is from its place in a frame of `other`.
    pub fn distance(&self, frame: usize, other: &Self, other_frame: usize) -> f32 {
        let joints = self.joints(frame).iter().zip(other.joints(other_frame));
        let turns = self.poses[frame].rotations.iter().zip(&other.poses[other_frame].rotations);
        let squares = joints.zip(turns).map(|((joint, &other), (turn, &other_turn))| {
            let chord_squared = 4.0 * (1.0 - turn.dot(other_turn).powi(2));
            joint.distance_squared(other).max(TIP * TIP * chord_squared)
        });
        squares.fold(0.0, f32::max).sqrt()
    }

    fn pace(&self, frame: usize) -> f32 {
        let after = frame.max(1).min(self.frame_count() - 1);
        self.distance(after, self, after.saturating_sub(1))
    }
}
