//! The explorer: her models, in the slots where the game keeps Lara's, and her performance.

pub mod acting;
mod body;
pub mod gait;
mod head;
pub mod legs;
mod rig;
mod wardrobe;

pub use body::models;
pub use rig::*;
