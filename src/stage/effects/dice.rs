//! Random numbers that are the same whenever they are asked for.

use std::ops::Range;

use glam::Vec3;

use crate::game::cues::chance;

/// The first owner of each kind of cue, whose throws must differ. A level's items count from 0.
pub const GUNSHOTS: usize = 1 << 14;
pub const LIGHTS: usize = 1 << 15;
pub const EFFECTS: usize = 1 << 16;

/// The throws that belong to one thing in one frame, such as a particle at its birth.
pub struct Dice {
    frame: usize,
    throw: usize,
}

impl Dice {
    /// Things with different `owner`s get different throws. `frame` may lie before the scene.
    pub fn new(frame: i64, owner: usize) -> Self {
        const THROWS_EACH: usize = 256;
        Self { frame: frame as u32 as usize, throw: owner.wrapping_mul(THROWS_EACH) }
    }

    pub fn within(&mut self, range: Range<f32>) -> f32 {
        self.throw = self.throw.wrapping_add(1);
        range.start + (range.end - range.start) * chance(self.frame, self.throw)
    }

    /// Between two corners of a box, or two colours channel by channel.
    pub fn between(&mut self, low: Vec3, high: Vec3) -> Vec3 {
        Vec3::new(
            self.within(low.x..high.x),
            self.within(low.y..high.y),
            self.within(low.z..high.z),
        )
    }

    /// Up to `reach` either way along each axis.
    pub fn around(&mut self, reach: Vec3) -> Vec3 {
        self.between(-reach, reach)
    }

    pub fn heads(&mut self) -> bool {
        self.within(0.0..1.0) < 0.5
    }
}
