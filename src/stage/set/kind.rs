//! What the games make of an item, by its slot.

use crate::level::Game;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It stands in the first frame of its animation.
    Scenery,
    /// Scenery that rests on its position.
    Pickup,
    /// It plays its animation while it runs.
    Animating,
    /// It opens when it runs.
    Door,
    /// Its texture flows.
    Waterfall,
    /// Only a cue shows it: a creature, or something that has yet to rise.
    Dormant,
    /// A marker, or one of Lara's parts.
    Unseen,
    /// A large fire, or a jet of flame.
    Blaze,
    /// A small fire.
    Torch,
    Lamp(Lamp),
    LensFlare,
    Rope,
}

/// A light that has no model, unless it blinks or revolves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lamp {
    pub rhythm: Rhythm,
    /// `None` if the item's OCB gives it.
    pub colour: Option<[u8; 3]>,
    /// In the game's steps.
    pub reach: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rhythm {
    Steady,
    /// It swells and dies away once in this many frames.
    Pulse(u8),
    /// It stutters into life, and then hums.
    Fluorescent,
    Blink,
    Revolve,
}

impl Kind {
    pub fn of(game: Game, slot: u16) -> Self {
        match game {
            Game::Tr4 => Self::in_tr4(slot),
            Game::Tr5 => Self::in_tr5(slot),
        }
    }

    /// Whether its model is ever drawn.
    pub fn has_body(self) -> bool {
        match self {
            Self::Unseen | Self::Blaze | Self::Torch | Self::LensFlare | Self::Rope => false,
            Self::Lamp(lamp) => matches!(lamp.rhythm, Rhythm::Blink | Rhythm::Revolve),
            _ => true,
        }
    }

    fn in_tr4(slot: u16) -> Self {
        match slot {
            143 => Self::Blaze,
            144 => Self::Torch,
            146 => Self::Rope,
            391 => lamp(Rhythm::Steady, Some([255, 0, 0]), 24),
            392 => lamp(Rhythm::Steady, Some([0, 255, 0]), 24),
            393 => lamp(Rhythm::Steady, Some([0, 0, 255]), 24),
            394 => lamp(Rhythm::Pulse(16), Some([64, 255, 255]), 18),
            395 => lamp(Rhythm::Fluorescent, None, 16),
            396 => lamp(Rhythm::Blink, Some([255, 192, 16]), 16),
            397 => Self::LensFlare,
            423..=425 => Self::Waterfall,
            // Lara's parts, darts, emitters, markers, spare meshes and the sky.
            0..=30 | 114..=116 | 142 | 145 | 380..=408 | 417..=419 | 421..=422 | 459.. => {
                Self::Unseen
            }
            // The gaps among the creatures are people and animals that only stand about.
            33..=56 | 59..=64 | 67..=96 | 102..=107 | 132..=133 | 147 | 151..=153 => Self::Dormant,
            122..=128 | 322..=329 => Self::Door,
            175..=246 | 248..=259 | 296 | 300 | 349..=371 | 373 | 375 => Self::Pickup,
            135..=137 | 140 | 260..=283 | 312..=313 | 339 | 427..=458 => Self::Animating,
            _ => Self::Scenery,
        }
    }

    fn in_tr5(slot: u16) -> Self {
        match slot {
            121 => Self::Blaze,
            122 => Self::Torch,
            126 => Self::Rope,
            372 => lamp(Rhythm::Steady, None, 24),
            373 => lamp(Rhythm::Blink, None, 16),
            374 => lamp(Rhythm::Pulse(32), None, 24),
            375 => lamp(Rhythm::Revolve, None, 8),
            376 => lamp(Rhythm::Fluorescent, None, 24),
            377 => Self::LensFlare,
            410..=415 => Self::Waterfall,
            // Each creature's second slot is put to use as scenery.
            32..=92 if slot.is_multiple_of(2) => Self::Animating,
            31..=95 | 117 | 127 | 134..=136 => Self::Dormant,
            // Lara's parts, darts, emitters, markers, lasers, spare meshes and the sky.
            0..=30 | 96 | 99..=101 | 120..=124 | 147 | 149..=150 | 154..=158 => Self::Unseen,
            363..=388 | 390..=394 | 396 | 405..=409 | 454.. => Self::Unseen,
            106..=112 | 284..=299 => Self::Door,
            172..=240 | 334..=353 | 355 => Self::Pickup,
            129..=130 | 242..=257 | 416..=447 => Self::Animating,
            _ => Self::Scenery,
        }
    }
}

fn lamp(rhythm: Rhythm, colour: Option<[u8; 3]>, reach: u8) -> Kind {
    Kind::Lamp(Lamp { rhythm, colour, reach })
}
