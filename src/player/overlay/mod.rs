//! What is drawn over the scene.

mod canvas;
mod controls;
mod fade;
mod guides;
mod help;
mod icons;
mod list;
mod messages;
mod panel;

use crate::archive::FRAMES_PER_SECOND;
use crate::paint::Colour;

pub use canvas::{Canvas, Fonts};
pub use controls::Controls;
pub use fade::Fade;
pub use guides::guides;
pub use help::help;
pub use list::list;
pub use messages::{LOADING_DELAY, Toast, loading};
pub use panel::panel;

const GROUND: Colour = Colour::rgb(0x101216);
const TEXT: Colour = Colour::rgb(0xF2F2F0);
const QUIET: Colour = Colour::rgb(0xA4A9B2);
const FAINT: Colour = Colour::rgb(0x686E78);
const ACCENT: Colour = Colour::rgb(0xF5B544);
const GOOD: Colour = Colour::rgb(0x7FD18B);
const BAD: Colour = Colour::rgb(0xFF8272);
/// Laid over what the mouse is on.
const HIGHLIGHT: Colour = Colour::WHITE.faded(0.12);

pub fn on_or_off(name: &str, on: bool) -> String {
    format!("{name}: {}", if on { "on" } else { "off" })
}

pub fn speed_label(speed: f64) -> String {
    format!("{}×", (speed * 100.0).round() / 100.0)
}

/// Minutes and seconds.
fn timecode(frame: usize) -> String {
    let seconds = frame / FRAMES_PER_SECOND as usize;
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
