//! From the window's events to actions.

mod action;
mod keys;
mod pointer;
mod reader;

pub use action::Action;
pub use keys::{BROWSING, Binding, STUDYING, WATCHING};
pub use pointer::{Target, Timeline};
pub use reader::{Input, Mode};
