//! The slots to which the games give a meaning.

use std::ops::RangeInclusive;

use crate::level::Game;

pub const LARA: u16 = 0;
pub const PISTOLS: u16 = 1;
pub const SKIN: u16 = 8;
pub const SKIN_JOINTS: u16 = 9;
pub const EMPTY_HOLSTERS: u16 = 13;
pub const FULL_HOLSTERS: u16 = 14;
pub const HAIR: u16 = 30;

pub fn muzzle_flash(game: Game) -> u16 {
    match game {
        Game::Tr4 => 388,
        Game::Tr5 => 371,
    }
}

pub fn horizon(game: Game) -> u16 {
    match game {
        Game::Tr4 => 459,
        Game::Tr5 => 454,
    }
}

/// Whether the game draws an item of this slot before anything has triggered it.
pub fn is_scenery(game: Game, slot: u16) -> bool {
    let unseen = match game {
        Game::Tr4 => TR4_UNSEEN,
        Game::Tr5 => TR5_UNSEEN,
    };
    slot < horizon(game) && !unseen.iter().any(|slots| slots.contains(&slot))
}

const TR4_UNSEEN: &[RangeInclusive<u16>] = &[
    0..=30,    // Lara and her parts
    33..=56,   // Creatures; the gaps are people and animals that only stand about
    59..=64,   //
    67..=96,   //
    102..=107, //
    114..=116, // Darts
    132..=133, // Spikes, drawn in
    142..=147, // Flames and ropes
    151..=153, // Blocks that have yet to rise
    380..=408, // Emitters, lights and markers
    417..=419, // Spare meshes
    421..=422, // Debris and camera targets
];

const TR5_UNSEEN: &[RangeInclusive<u16>] = &[
    0..=96,    // Lara, her parts and creatures
    99..=101,  // Darts
    117..=117, // Spikes, drawn in
    120..=124, // Flames
    126..=127, // Ropes
    134..=136, // Blocks that have yet to rise
    149..=150, // Explosions and lightning
    154..=158, // Markers for tightropes, bars and portals
    363..=388, // Emitters, lights and markers
    390..=394, // Lasers and triggers
    405..=409, // Spare meshes, debris and camera targets
];
