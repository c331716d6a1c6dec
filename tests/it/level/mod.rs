//! The level reader.

mod contents;
mod faults;
pub mod fixture;
mod invariants;
mod retail;
