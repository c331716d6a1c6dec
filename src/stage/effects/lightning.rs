//! Flashes in the sky, from the level's storm or on cue.

use super::dice::Dice;
use super::instant::Instant;
use crate::game::cues::each;

/// A storm strikes about once in this many frames.
const SPELL: usize = 170;

/// How many times brighter than usual the clouds are: from 1 to about 3.
pub fn brightening(now: &Instant) -> f32 {
    let frame = now.frame();
    let is_stormy =
        now.set.and_then(|set| set.settings()).is_some_and(|settings| settings.lightning);
    let spell = frame - frame % SPELL;
    let by_storm =
        is_stormy.then(|| spell + Dice::new(spell as i64, 0).within(0.0..100.0) as usize);
    let strikes = each(&now.cues.lightning_at).copied().chain(by_storm);
    1.0 + strikes
        .filter(|&strike| strike <= frame)
        .map(|strike| flash(strike, frame))
        .fold(0.0, f32::max)
}

/// A strike flickers, flares once more, and dies away.
fn flash(strike: usize, frame: usize) -> f32 {
    const DYING_FRAMES: usize = 18;
    let mut dice = Dice::new(strike as i64, 1);
    let (end, last_flare) = (strike + dice.within(16.0..48.0) as usize, dice.within(1.56..2.06));
    match frame.checked_sub(end) {
        None => (strike..=frame).fold(1.0, |level: f32, frame| {
            level.midpoint(Dice::new(frame as i64, 2).within(0.0..2.0))
        }),
        Some(since @ ..DYING_FRAMES) => (0..since).fold(last_flare, |level, _| level * 0.75),
        Some(_) => 0.0,
    }
}
