//! The overlay's colours.

use crate::paint::Colour;

pub const GROUND: Colour = Colour::rgb(0x101216);
pub const TEXT: Colour = Colour::rgb(0xF2F2F0);
pub const QUIET: Colour = Colour::rgb(0xA4A9B2);
pub const FAINT: Colour = Colour::rgb(0x686E78);
pub const ACCENT: Colour = Colour::rgb(0xF5B544);
pub const GOOD: Colour = Colour::rgb(0x7FD18B);
pub const BAD: Colour = Colour::rgb(0xFF8272);
/// Laid over what the mouse is on.
pub const HIGHLIGHT: Colour = Colour::WHITE.faded(0.12);
