//! The camera, shot by shot.

mod aim;
mod clearance;
mod shot;
mod shots;

pub use shots::Shots;
