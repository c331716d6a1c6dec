//! The colour of fog bulbs.

use serde::Deserialize;

use super::need::{Cue, Need};

/// The colours that a level's triggers choose from, as `0xRRGGBB`.
const PALETTE: [u32; 28] = [
    0x000000, 0xF5C83C, 0x78C470, 0xCACCE6, 0x804000, 0x404040, 0xF3E8EC, 0x0040C0, 0x008000,
    0x96AC9D, 0x808080, 0xCCA37B, 0xB1A28C, 0x00DFBF, 0x6FFFDF, 0xF4D898, 0xF8C03C, 0xFC0000,
    0xC65F57, 0xE29776, 0xF8EBCE, 0x001E10, 0xFADEA7, 0xDAAF75, 0xE1BF4E, 0x4D8C8D, 0x04B59A,
    0xFFAE00,
];
const NO_BULBS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "toml::Value")]
pub enum Fog {
    Colour([u8; 3]),
    /// Bulbs are not drawn.
    Off,
}

impl Fog {
    /// What the trigger that sets the fog means by its timer.
    pub fn numbered(number: usize) -> Option<Self> {
        if number == NO_BULBS {
            return Some(Self::Off);
        }
        let [_, red, green, blue] = PALETTE.get(number)?.to_be_bytes();
        Some(Self::Colour([red, green, blue]))
    }
}

impl TryFrom<toml::Value> for Fog {
    type Error = &'static str;

    fn try_from(value: toml::Value) -> Result<Self, Self::Error> {
        let fog = match &value {
            toml::Value::Integer(number) => usize::try_from(*number).ok().and_then(Self::numbered),
            toml::Value::String(word) if word == "none" => Some(Self::Off),
            toml::Value::Array(rgb) if rgb.len() == 3 => value.try_into().ok().map(Self::Colour),
            _ => None,
        };
        fog.ok_or("a fog's colour is [r, g, b], one of the game's from 0 to 27, or \"none\"")
    }
}

/// The fog from a frame on.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FogChange {
    #[serde(default)]
    pub frame: usize,
    pub colour: Fog,
}

impl Cue for FogChange {
    fn needs(&self) -> Vec<Need> {
        self.frame.needs()
    }
}
