//! Each kind of cue, handed to its effect.

use super::source::Source;
use super::{arc, blood, bubbles, explosion, flames, flash, gunfire, headlamp, lights};
use super::{shatter, smoke, sparks};
use crate::game::cues::{EffectKind, each};
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;

/// Once a moment has this many sprites and streaks, later cues add none.
const ENOUGH: usize = 8192;

pub fn add(effects: &mut Effects, now: &Instant) {
    for add in [lights::add, gunfire::add, flash::add, shatter::add] {
        add(effects, now);
    }
    for (number, cue) in each(&now.cues.effects).enumerate() {
        let has_particles = !matches!(cue.kind, EffectKind::Fire | EffectKind::Headlamp);
        if has_particles && effects.sprites.len() + effects.streaks.len() > ENOUGH {
            continue;
        }
        let add = match cue.kind {
            EffectKind::Flame => flames::flame,
            EffectKind::Fire => flames::fire,
            EffectKind::FireJet => flames::jet,
            EffectKind::Smoke => smoke::smoke,
            EffectKind::Dust => smoke::dust,
            EffectKind::Blood => blood::add,
            EffectKind::Sparks => sparks::add,
            EffectKind::Bubbles => bubbles::bubbles,
            EffectKind::Thruster => bubbles::thruster,
            EffectKind::Explosion => explosion::add,
            EffectKind::Arc => arc::arc,
            EffectKind::Beam => arc::beam,
            EffectKind::Headlamp => headlamp::add,
        };
        add(effects, &Source { cue, number, now });
    }
}
