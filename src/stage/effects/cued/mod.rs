//! The effects that cues ask for.

mod firelight;
mod gunfire;

use super::instant::Instant;
use super::list::Effects;

pub fn add(effects: &mut Effects, now: &Instant) {
    firelight::add(effects, now);
    gunfire::add(effects, now);
}
