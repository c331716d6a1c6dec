//! What effects add to a moment of the scene.

use glam::{Vec2, Vec3};

use crate::level::Face;
use crate::stage::light::Glow;

/// The game measures some effects in pixels. They are drawn as it draws them in a picture of this
/// height, and scaled, so that they look alike at any size.
pub const GAME_HEIGHT: f32 = 540.0;
/// The game has room for this many fires, and as many glows.
pub const MOST_FIRES: usize = 32;

/// Colours are from 0 to 255, where 255 leaves a texel unchanged.
#[derive(Clone, Debug, Default)]
pub struct Effects {
    pub glows: Vec<Glow>,
    pub fires: Vec<Fire>,
    pub sprites: Vec<Sprite>,
    pub streaks: Vec<Streak>,
    pub ropes: Vec<Rope>,
    pub shards: Vec<Shard>,
    pub glints: Vec<Glint>,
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

/// A line that is added to what is behind it, such as a spark's trail or a beam.
#[derive(Clone, Copy, Debug)]
pub struct Streak {
    pub ends: [Vec3; 2],
    pub colours: [Vec3; 2],
    /// It is never thinner than a hairline.
    pub width: f32,
}

/// A length of rope that hangs straight down.
#[derive(Clone, Copy, Debug)]
pub struct Rope {
    pub top: Vec3,
    pub length: f32,
    pub width: f32,
    pub image: usize,
}

/// A face that has broken off a mesh.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Gives the texture.
    pub face: Face,
    /// A triangle's fourth repeats its third.
    pub corners: [Vec3; 4],
    /// 128 leaves a texel unchanged.
    pub light: Vec3,
}

/// A part of a lens flare, which is added to the picture.
#[derive(Clone, Copy, Debug)]
pub struct Glint {
    /// In pixels from the picture's centre.
    pub place: Vec2,
    /// As a share of the picture's.
    pub width: f32,
    pub image: usize,
    pub colour: Vec3,
    /// It shows only when this room does.
    pub room: Option<usize>,
    /// It lies behind all but the sky.
    pub is_in_sky: bool,
}

/// Leaves out all but the `most` that are nearest to `eye`.
pub fn keep_nearest<T>(things: &mut Vec<T>, most: usize, eye: Vec3, place: impl Fn(&T) -> Vec3) {
    if things.len() > most {
        things.sort_by(|a, b| {
            place(a).distance_squared(eye).total_cmp(&place(b).distance_squared(eye))
        });
        things.truncate(most);
    }
}
