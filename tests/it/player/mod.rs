//! Sound, the clock, the transport and the window.

#[cfg(feature = "player")]
mod clock;
mod track;
#[cfg(feature = "player")]
mod transport;
#[cfg(feature = "player")]
mod voice;
#[path = "../../../tools/sync_rig/wav.rs"]
mod wav;
