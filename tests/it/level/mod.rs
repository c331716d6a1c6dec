//! The level reader.

mod animations;
mod contents;
mod faults;
pub mod fixture;
mod floors;
mod invariants;
mod remaster;
mod retail;
