//! What everything in one picture is drawn with.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec3A};

use super::projection::{Frustum, Projection};
use super::tiles::Tiles;
use crate::level::TILE;
use crate::raster::Rect;
use crate::stage::{Mist, NEUTRAL};

/// Things fade to black between these depths, and are not drawn beyond.
const DUSK: f32 = 12.0 * TILE;
pub const NIGHT: f32 = 20.0 * TILE;

#[derive(Clone, Copy)]
pub struct Optics<'a> {
    pub projection: Projection,
    /// The part of the picture between the bars.
    pub drawn: Rect,
    pub tiles: &'a Tiles,
    /// The fade: 0 is black.
    pub brightness: f32,
    /// `None` for a clear view to any distance.
    pub mist: Option<&'a Mist>,
    /// How often what is added or darkened is drawn: twice behind the game's menu.
    pub coats: u8,
    /// The time, if the camera is under water.
    pub under_water: Option<f64>,
    pub wireframe: bool,
}

impl Optics<'_> {
    /// All that is between the bars.
    pub fn viewport(&self) -> Frustum {
        self.through(self.projection.whole())
    }

    pub fn through(&self, opening: Rect) -> Frustum {
        self.projection.frustum(opening, self.drawn, self.mist.map_or(f32::INFINITY, |_| NIGHT))
    }

    /// The share of its light that reaches the eye from a depth.
    #[inline]
    pub fn clarity(&self, depth: f32) -> f32 {
        self.mist.map_or(1.0, |_| ((NIGHT - depth) * (1.0 / (NIGHT - DUSK))).clamp(0.0, 1.0))
    }

    /// Splits a vertex's light into what scales its texels and what is added to them.
    #[inline]
    pub fn shade(&self, light: Vec3A, depth: f32) -> (Vec3A, Vec3A) {
        let light = light.min(Vec3A::splat(255.0));
        let excess = (light - NEUTRAL).max(Vec3A::ZERO);
        ((light - excess) * (self.clarity(depth) / NEUTRAL), excess * (0.5 / 255.0))
    }

    /// The tint that adds a colour, in which 255 leaves a texel unchanged.
    pub fn added(&self, colour: Vec3) -> Vec3 {
        colour * (f32::from(self.coats) / 255.0)
    }

    /// What light from the air is scaled by.
    pub fn air_tint(&self) -> Vec3 {
        const THROUGH_WATER: Vec3 = Vec3::new(0.5, 0.875, 1.0);
        self.under_water.map_or(Vec3::ONE, |_| THROUGH_WATER)
    }

    /// Under water the whole view sways by two pixels.
    #[inline]
    pub fn swayed(&self, seen: Vec3A) -> Vec3A {
        let Some(time) = self.under_water.filter(|_| seen.z > Frustum::NEAR) else { return seen };
        let phase = (time / 64.0).fract() as f32 + Vec2::new(seen.x, seen.y) / seen.z;
        let sway = |phase: f32| (phase * TAU).sin() * 2.0 * self.projection.game_pixel(seen.z);
        seen + self.projection.across(Vec2::new(sway(phase.y), sway(phase.x)))
    }
}
