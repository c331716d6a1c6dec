//! The camera and the poses at any time, blended between frames.

use std::f32::consts::{PI, TAU};

use glam::{IVec3, Quat, Vec3, Vec3Swizzles};

use super::angles::{TURN, rotation};
use super::decoded::Motion;
use super::frame::{Frame, Lens};

/// The games' vertical field of view in radians: 11488/65536 of a turn across a 4:3 picture.
pub const GAME_FOV: f32 = 0.863_186_2;

const ROLL_PER_RADIAN: f32 = TURN as f32 / TAU;
const FOV_PER_RADIAN: f32 = Lens::FOV_PER_DEGREE * 180.0 / PI;

/// Where a picture is taken from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where it is.
    pub eye: Vec3,
    /// The point that it looks at.
    pub target: Vec3,
    /// About the line of sight, in radians.
    pub roll: f32,
    /// The vertical field of view, in radians.
    pub fov: f32,
}

/// How an actor stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Pose {
    /// Where its first mesh is.
    pub position: Vec3,
    /// How each mesh is turned on its parent.
    pub rotations: Vec<Quat>,
}

/// A scene at one time.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    /// The scene's own camera.
    pub camera: Camera,
    /// In the order of the cast.
    pub poses: Vec<Pose>,
}

impl Moment {
    /// Moves the camera and every actor.
    pub fn shift(&mut self, by: Vec3) {
        self.camera.eye += by;
        self.camera.target += by;
        self.poses.iter_mut().for_each(|pose| pose.position += by);
    }
}

impl Camera {
    /// A camera with the games' field of view and no roll.
    pub fn new(eye: Vec3, target: Vec3) -> Self {
        Self { eye, target, roll: 0.0, fov: GAME_FOV }
    }

    /// The turn from its own axes (X right, Y down, Z ahead) to the world's.
    pub fn orientation(&self) -> Quat {
        let ahead = self.target - self.eye;
        let (heading, pitch) = (ahead.x.atan2(ahead.z), (-ahead.y).atan2(ahead.xz().length()));
        Quat::from_rotation_y(heading)
            * Quat::from_rotation_x(pitch)
            * Quat::from_rotation_z(self.roll)
    }

    fn of(frame: Frame<'_>) -> Self {
        let plain = Self::new(to_vec3(frame.eye()), to_vec3(frame.target()));
        frame.lens().map_or(plain, |lens| Self {
            roll: f32::from(lens.roll) / ROLL_PER_RADIAN,
            // No picture can be drawn outside this range, whatever the file says.
            fov: (f32::from(lens.fov) / FOV_PER_RADIAN).clamp(PI / 180.0, PI * 179.0 / 180.0),
            ..plain
        })
    }

    /// The nearest that the format can hold to its roll and field of view.
    pub fn lens(&self) -> Lens {
        let roll = (short_way_round(self.roll) * ROLL_PER_RADIAN).round() as i16;
        Lens { roll, fov: (self.fov * FOV_PER_RADIAN).round() as i16 }
    }
}

impl Motion {
    /// The camera and every actor at `time`, which is in frames and is clamped to the scene.
    ///
    /// Between two frames they are blended, but never across a cut or a teleport.
    #[doc(hidden)]
    pub fn moment(&self, time: f64) -> Moment {
        let poses = (0..self.cast().len()).map(|cast_position| self.pose(cast_position, time));
        Moment { camera: self.camera(time), poses: poses.collect() }
    }

    /// The camera alone, as in [`moment`](Self::moment).
    #[doc(hidden)]
    pub fn camera(&self, time: f64) -> Camera {
        let (frame, blend) = self.split_time(time);
        let from = Camera::of(self.frame(frame));
        if blend == 0.0 {
            return from;
        }
        let to = Camera::of(self.frame(frame + 1));
        Camera {
            eye: from.eye.lerp(to.eye, blend),
            target: from.target.lerp(to.target, blend),
            roll: from.roll + short_way_round(to.roll - from.roll) * blend,
            fov: from.fov + (to.fov - from.fov) * blend,
        }
    }

    /// The actor at a position in the cast alone, as in [`moment`](Self::moment).
    #[doc(hidden)]
    pub fn pose(&self, cast_position: usize, time: f64) -> Pose {
        let (frame, blend) = self.split_time(time);
        let from = self.frame(frame).actor(cast_position);
        let (position, rotations) = (to_vec3(from.position()), from.rotations().map(rotation));
        if blend == 0.0 || self.teleports(cast_position, frame + 1) {
            return Pose { position, rotations: rotations.collect() };
        }
        let to = self.frame(frame + 1).actor(cast_position);
        let rotations = rotations.zip(to.rotations());
        Pose {
            position: position.lerp(to_vec3(to.position()), blend),
            rotations: rotations.map(|(from, to)| from.slerp(rotation(to), blend)).collect(),
        }
    }

    /// The frame at or before `time`, and how far to blend into the next.
    fn split_time(&self, time: f64) -> (usize, f32) {
        let time = if time > 0.0 { time.min((self.frame_count() - 1) as f64) } else { 0.0 };
        let (frame, blend) = (time as usize, time.fract() as f32);
        (frame, if blend > 0.0 && self.is_cut(frame + 1) { 0.0 } else { blend })
    }
}

fn to_vec3(point: [i32; 3]) -> Vec3 {
    IVec3::from(point).as_vec3()
}

fn short_way_round(radians: f32) -> f32 {
    radians - (radians / TAU).round() * TAU
}
