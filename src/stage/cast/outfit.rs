//! The ways in which the games put Lara together.

use super::hair::Hairstyle;
use crate::level::{Level, Mesh};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outfit {
    Classic,
    Young,
    Catsuit,
    DivingSuit,
}

impl Outfit {
    /// Without a script to say that she `is_young`, her head tells as much.
    pub fn of(level: &Level, head: &Mesh, is_young: Option<bool>) -> Self {
        match level.outfit {
            3 => Self::Catsuit,
            4 => Self::DivingSuit,
            _ if is_young.unwrap_or_else(|| Hairstyle::Pigtails.suits(head)) => Self::Young,
            _ => Self::Classic,
        }
    }

    /// `None` inside a suit, which has no skin at its joints either.
    pub fn hairstyle(self) -> Option<Hairstyle> {
        match self {
            Self::Classic | Self::Catsuit => Some(Hairstyle::Braid),
            Self::Young => Some(Hairstyle::Pigtails),
            Self::DivingSuit => None,
        }
    }
}
