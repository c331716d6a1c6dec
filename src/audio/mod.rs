//! Tracks, and the sound device. Nothing here knows about Tomb Raider: time is in seconds.

#[cfg(feature = "player")]
mod device;
#[cfg(feature = "player")]
mod stream;
mod track;
#[cfg(feature = "player")]
mod voice;
pub mod wav;

#[cfg(feature = "player")]
pub use device::{Device, Status};
#[cfg(feature = "player")]
pub use stream::Progress;
pub use track::{Track, TrackError};
#[cfg(feature = "player")]
pub use voice::{Mark, Order, Run, Voice};
