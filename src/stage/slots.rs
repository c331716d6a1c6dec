//! The slots to which the games give a meaning.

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
