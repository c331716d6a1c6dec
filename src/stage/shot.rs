//! The stage at one time.

use glam::{Quat, Vec3, Vec3Swizzles};

use super::cast::PosedFigure;
use super::effects::{Effects, Instant, cued, fade, lightning};
use super::light::{self, NEUTRAL};
use super::staged::Stage;
use crate::motion::Camera;

#[derive(Clone, Debug)]
pub struct Shot {
    /// In frames, within the scene.
    pub time: f64,
    pub camera: Camera,
    /// One for each of the cast.
    pub figures: Vec<PosedFigure>,
    /// The fade: 0 is black.
    pub brightness: f32,
    pub letterbox: bool,
    pub sky_colour: Vec3,
    /// How many times brighter than usual the sky is.
    pub lightning: f32,
    pub effects: Effects,
}

impl Stage {
    /// Everything that depends on the time, which is in frames and is clamped to the scene.
    pub(crate) fn shot(&self, time: f64) -> Shot {
        let time = if time > 0.0 { time.min(self.last_frame() as f64) } else { 0.0 };
        let frame = time as usize;
        let (motion, cues, set) = (&self.motion, &self.cues, self.set.as_ref());
        let figures = self.figures.iter().enumerate();
        let figures =
            figures.map(|(position, figure)| figure.pose(motion, cues, position, time)).collect();
        let mut effects = Effects::default();
        cued::add(&mut effects, &Instant { time, motion, cues, figures: &self.figures, set });
        Shot {
            time,
            camera: self.motion.camera(time),
            figures,
            brightness: fade::brightness(&self.cues, time, self.motion.frame_count()),
            letterbox: self.cues.letterbox.unwrap_or(true),
            sky_colour: self.cues.sky_colour.map_or(Vec3::splat(NEUTRAL), light::colour),
            lightning: lightning::lightning(&self.cues, frame),
            effects,
        }
    }
}

impl Shot {
    /// The frame at or before its time, which is the one that cues go by.
    pub fn frame(&self) -> usize {
        self.time as usize
    }

    /// The light of fire and gunfire at a vertex.
    #[inline]
    pub fn flare_at(&self, position: Vec3, normal: Option<Vec3>) -> Vec3 {
        self.effects.glows.iter().map(|flare| flare.at(position, normal)).sum()
    }
}

/// The turn from a camera's axes (X right, Y down, Z ahead) to the world's.
pub fn orientation(camera: &Camera) -> Quat {
    let ahead = camera.target - camera.eye;
    let (heading, pitch) = (ahead.x.atan2(ahead.z), (-ahead.y).atan2(ahead.xz().length()));
    Quat::from_rotation_y(heading)
        * Quat::from_rotation_x(pitch)
        * Quat::from_rotation_z(camera.roll)
}
