//! What effects add to a moment of the scene.

use glam::Vec3;

use crate::stage::light::Glow;

/// Colours are from 0 to 255, where 255 leaves a texel unchanged.
#[derive(Clone, Debug, Default)]
pub struct Effects {
    pub glows: Vec<Glow>,
    pub fires: Vec<Fire>,
    pub sprites: Vec<Sprite>,
    pub streaks: Vec<Streak>,
    /// Added to the whole picture, which is first darkened by as much as the blue.
    pub flash: Vec3,
}

/// A fire's flames and smoke. Its light is a [`Glow`] of its own.
#[derive(Clone, Copy, Debug)]
pub struct Fire {
    pub position: Vec3,
    /// 1 for a blaze, a half for a torch and a quarter for a candle.
    pub scale: f32,
    /// From 0 to 1.
    pub strength: f32,
}

/// A square that faces the camera, and is added to what is behind it.
#[derive(Clone, Copy, Debug)]
pub struct Sprite {
    pub position: Vec3,
    /// Its number among the level's sprites for effects.
    pub image: usize,
    pub width: f32,
    /// The game lets a sprite that comes close grow only to this many pixels.
    pub most_pixels: f32,
    /// In radians.
    pub angle: f32,
    pub colour: Vec3,
}

/// A hairline that is added to what is behind it, such as a spark's trail.
#[derive(Clone, Copy, Debug)]
pub struct Streak {
    pub ends: [Vec3; 2],
    pub colours: [Vec3; 2],
}
