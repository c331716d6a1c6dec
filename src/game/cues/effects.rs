//! Cues for what a scene adds to the picture.

use glam::Vec3;
use serde::Deserialize;

use super::frames::Frames;
use super::keys::{Key, Keys};
use super::need::{Cue, Need};
use super::place::Place;
use super::syntax::{Share, Three, Within};

/// Particles, or the like.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "WrittenEffect")]
pub struct Effect {
    pub kind: EffectKind,
    pub at: Place,
    /// The far end of what has one. Anything else starts anywhere on the way there.
    pub to: Option<Place>,
    /// How far each frame's lot may start from there, either way along each of the world's axes.
    pub spread: Vec3,
    /// How many start in each frame.
    pub count: usize,
    /// Of its usual size.
    pub scale: f32,
    /// In place of its usual one.
    pub colour: Option<Vec3>,
    pub frames: Frames,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum EffectKind {
    Flame,
    Fire,
    FireJet,
    Smoke,
    Dust,
    Blood,
    Sparks,
    Bubbles,
    Explosion,
    Arc,
    Beam,
    Headlamp,
    Thruster,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenEffect {
    kind: EffectKind,
    at: Place,
    to: Option<Place>,
    #[serde(default)]
    spread: Three<u16>,
    count: Option<Within<1, 64>>,
    scale: Option<f32>,
    colour: Option<Three<u8>>,
    #[serde(default)]
    frames: Frames,
}

impl TryFrom<WrittenEffect> for Effect {
    type Error = String;

    fn try_from(written: WrittenEffect) -> Result<Self, String> {
        use EffectKind::{Beam, Headlamp, Thruster};
        let WrittenEffect { kind, at, to, spread, count, scale, colour, frames } = written;
        if to.is_none() && matches!(kind, Beam | Headlamp | Thruster) {
            return Err("this kind of effect needs `to`, the place that it points at".into());
        }
        if colour.is_some() && matches!(kind, EffectKind::Fire) {
            return Err("a `fire` has the level's colours; a `flame` can have any".into());
        }
        let scale = scale.unwrap_or(1.0);
        if !(0.1..=10.0).contains(&scale) {
            return Err(format!("a scale of {scale} is not from 0.1 to 10"));
        }
        let count = count.map_or(1, |count| count.0 as usize);
        let (spread, colour) = (spread.vector(), colour.map(Three::vector));
        Ok(Self { kind, at, to, spread, count, scale, colour, frames })
    }
}

impl Cue for Effect {
    fn needs(&self) -> Vec<Need> {
        self.frames.needs(self.to.into_iter().chain([self.at]).filter_map(Place::need))
    }
}

/// A light that falls on rooms and figures.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Light {
    pub at: Place,
    /// In each frame it is anywhere on the way there.
    pub to: Option<Place>,
    #[serde(default = "white")]
    colour: Three<u8>,
    #[serde(default = "usual_reach")]
    reach: u16,
    /// How far each channel swings either way, at the light's own colour.
    #[serde(default)]
    flicker: Three<u8>,
    /// The share of its frames in which it shines.
    chance: Option<Share>,
    #[serde(default)]
    keys: Keys<LightKey>,
    #[serde(default)]
    pub frames: Frames,
}

/// What is left out is the light's own.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct LightKey {
    frame: usize,
    colour: Option<Three<u8>>,
    reach: Option<u16>,
}

impl Key for LightKey {
    fn frame(&self) -> usize {
        self.frame
    }
}

impl Light {
    /// Its mean colour and its reach.
    pub fn at_time(&self, time: f64) -> (Vec3, f32) {
        let Some((from, to, blend)) = self.keys.around(time) else {
            return (self.colour.vector(), self.reach.into());
        };
        let colour = |key: &LightKey| key.colour.unwrap_or(self.colour).vector();
        let reach = |key: &LightKey| f32::from(key.reach.unwrap_or(self.reach));
        (colour(from).lerp(colour(to), blend), reach(from) + (reach(to) - reach(from)) * blend)
    }

    /// How far each channel swings about a mean colour. A light that dims flickers less.
    pub fn flicker_at(&self, mean: Vec3) -> Vec3 {
        let dimming = mean.max_element() / self.colour.vector().max_element().max(1.0);
        self.flicker.vector() * dimming.min(1.0)
    }

    pub fn chance(&self) -> f32 {
        self.chance.map_or(1.0, |share| share.0)
    }
}

impl Cue for Light {
    fn needs(&self) -> Vec<Need> {
        let places = self.to.into_iter().chain([self.at]).filter_map(Place::need);
        self.frames.needs(places.chain(self.keys.needs()))
    }
}

/// A flickering orange light.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Firelight {
    pub near: [i32; 3],
    #[serde(default = "usual_reach")]
    pub reach: u16,
    #[serde(default)]
    pub frames: Frames,
}

impl Cue for Firelight {
    fn needs(&self) -> Vec<Need> {
        self.frames.needs([])
    }
}

/// The whole picture turns one colour, and fades back.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Flash {
    pub frame: usize,
    #[serde(default = "white")]
    pub colour: Three<u8>,
}

impl Cue for Flash {
    fn needs(&self) -> Vec<Need> {
        self.frame.needs()
    }
}

/// A line of text near the bottom of the picture.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Caption {
    pub text: String,
    #[serde(default)]
    pub frames: Frames,
}

impl Cue for Caption {
    fn needs(&self) -> Vec<Need> {
        self.frames.needs([])
    }
}

fn white() -> Three<u8> {
    Three([u8::MAX; 3])
}

fn usual_reach() -> u16 {
    2400
}
