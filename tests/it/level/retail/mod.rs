//! Real levels.

mod animations;
mod contents;
mod expected;
mod floors;
