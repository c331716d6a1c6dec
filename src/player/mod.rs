//! The window: watching, browsing and studying scenes.

mod clock;
mod transport;

pub use clock::{Clock, Pace};
pub use transport::{Command, Transport};
