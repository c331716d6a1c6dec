//! What is drawn over the scene.

mod canvas;
mod controls;
mod fade;
mod games;
mod guides;
mod help;
mod icons;
mod layers;
mod loading;
mod messages;
mod panel;
mod scenes;
mod table;
mod theme;

pub use layers::{Overlay, Subject};
pub use messages::{Messages, Terminal};
