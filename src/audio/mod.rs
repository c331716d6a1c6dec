//! Tracks, and the sound device. Nothing here knows about Tomb Raider: time is in seconds.

#[cfg(feature = "player")]
mod device;
mod track;
#[cfg(feature = "player")]
mod voice;

#[cfg(feature = "player")]
pub use device::{Device, Progress};
pub use track::{Track, TrackError};
#[cfg(feature = "player")]
pub use voice::{Order, Run, Voice};
