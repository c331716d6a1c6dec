//! Making an actor move as a figure of another build does.
//!
//! A humanoid is followed by where its joints are. Any other skeleton is followed by how its bones
//! turn from their rest pose.

mod alignment;
mod build;
mod feet;
mod fidelity;
mod floor;
mod perform;
mod planting;
mod stance;
mod tree_fit;
mod turns;
mod upright;

pub use build::Build;
pub use fidelity::{Limb, LimbError, largest_error};
pub use perform::{Bearing, Casting, Role, STRAY_START, perform};
