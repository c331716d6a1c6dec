//! Studying a scene: the free camera, the chosen actor, what is drawn, and lines to paste.

mod action;
mod orbit;
pub mod paste;
mod tools;

pub use action::StudyAction;
pub use tools::Study;
