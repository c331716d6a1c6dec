//! The window: watching, browsing and studying scenes.
//!
//! One thread reads the window's events, acts on them and draws. Scenes load, tracks decode and
//! the sound device runs on others, so that none of them can hold up the picture.
//!
//! Each folder owns its state. `state` passes word between them, and `run` is the loop.

mod input;
mod library;
mod overlay;
mod projector;
mod run;
mod screenshot;
mod settings;
mod state;
mod study;
mod time;
mod window;
mod words;
mod worker;

pub use library::Shelf;
pub use overlay::Terminal;
pub use run::play;
pub use settings::{Opening, Settings};
pub use time::{Clock, Command, Pace, Transport};
pub use window::{WindowError, alert, started_from_desktop};
