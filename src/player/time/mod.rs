//! Time and sound: where the scene has got to, and when and how well to draw it.

mod clock;
mod pacer;
mod playback;
mod quality;
mod sound;
mod transport;

pub use clock::{Clock, Pace};
pub use pacer::Pacer;
pub use playback::Playback;
pub use quality::{Governor, Quality};
pub use sound::Sound;
pub use transport::{Command, Transport};
