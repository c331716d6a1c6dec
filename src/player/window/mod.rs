//! All that the player needs of the system: pictures go out, and events come in.
//!
//! minifb opens the window and shows the pictures. It loses or never reports much of the input,
//! and knows nothing of display scaling, so each system has a file that asks for those itself.

mod event;
mod frame;
mod keyboard;
#[cfg(any(target_os = "macos", clippy))]
#[cfg_attr(not(target_os = "macos"), expect(dead_code, reason = "only here to be checked"))]
mod macos;
#[cfg(unix)]
mod unix;
#[cfg(windows)]
mod windows;
#[cfg(all(unix, not(target_os = "macos")))]
mod x11;

pub use event::{Button, Event, Key, Named};
pub use frame::{Window, WindowError};
#[cfg(unix)]
pub use unix::{alert, copy, started_from_desktop};
#[cfg(windows)]
pub use windows::{alert, copy, started_from_desktop};
