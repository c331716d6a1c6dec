//! The effects that cues ask for.

mod all;
mod arc;
mod blood;
mod bubbles;
mod explosion;
mod flames;
mod flash;
mod gunfire;
mod headlamp;
mod lights;
mod shatter;
mod smoke;
mod source;
mod sparks;

pub use all::add;
