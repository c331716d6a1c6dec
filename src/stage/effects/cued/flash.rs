//! The whole picture flashes, and recovers.

use crate::game::cues::each;
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;

const FRAMES: f64 = 16.0;

pub fn add(effects: &mut Effects, now: &Instant) {
    for cue in each(&now.cues.flashes).filter(|cue| cue.frame <= now.frame()) {
        let left = 1.0 - (now.time - cue.frame as f64) / FRAMES;
        effects.flash = effects.flash.max(cue.colour.vector() * left as f32);
    }
}
