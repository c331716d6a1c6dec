//! The level's animations for figures on Lara's skeleton.

mod gestures;
mod repertoire;
mod stance;
mod stride;

pub use repertoire::{keeper, lara};
