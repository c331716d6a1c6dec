//! The stage at one time.

use glam::Vec3;

use super::cast::PosedFigure;
use super::effects::{self, Effects, Instant, Mist, Sky, Sprite, fade, flame, shadow};
use super::staged::Stage;
use crate::motion::Camera;

/// Where everybody is.
#[derive(Clone, Debug)]
pub struct Shot {
    /// In frames, within the scene.
    pub time: f64,
    pub camera: Camera,
    /// One for each of the cast.
    pub figures: Vec<PosedFigure>,
}

/// What a picture has besides the set and the cast.
#[derive(Clone, Debug)]
pub struct Atmosphere {
    /// The fade: 0 is black.
    pub brightness: f32,
    /// The height of each bar, in 256ths of the picture's.
    pub bars: f32,
    pub sky: Option<Sky>,
    pub mist: Mist,
    pub shadow: Option<[Vec3; 8]>,
    pub effects: Effects,
    /// What each of the effects' fires is made of.
    pub flames: Vec<Sprite>,
}

impl Stage {
    /// `time` is in frames, and is clamped to the scene.
    pub(crate) fn shot(&self, time: f64) -> Shot {
        let time = if time > 0.0 { time.min(self.last_frame() as f64) } else { 0.0 };
        let figures = self.figures.iter().enumerate();
        let figures =
            figures.map(|(position, figure)| figure.pose(&self.motion, &self.cues, position, time));
        Shot { time, camera: self.motion.camera(time), figures: figures.collect() }
    }

    pub(crate) fn atmosphere(&self, shot: &Shot) -> Atmosphere {
        let Self { motion, cues, figures, .. } = self;
        let now = &Instant { time: shot.time, motion, cues, figures, set: self.set.as_ref() };
        let effects = effects::gather(now);
        Atmosphere {
            brightness: fade::brightness(now),
            bars: fade::bars(now),
            sky: Sky::over(now),
            mist: Mist::around(&shot.camera, now),
            shadow: shadow::outline(now, &shot.figures, || self.ground(shot.frame()).y),
            flames: if effects.fires.is_empty() { Vec::new() } else { flame::sprites(shot.time) },
            effects,
        }
    }
}

impl Shot {
    /// The frame at or before its time, which is the one that cues go by.
    pub fn frame(&self) -> usize {
        self.time as usize
    }
}
