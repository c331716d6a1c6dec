//! Sound, the clock and the transport.

#[cfg(feature = "player")]
mod clock;
mod track;
#[cfg(feature = "player")]
mod transport;
#[cfg(feature = "player")]
mod voice;
#[path = "../../../tools/sync_rig/wav.rs"]
mod wav;
