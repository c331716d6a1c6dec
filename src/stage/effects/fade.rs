//! Fades to and from black, and the bars that close in with the first.

use super::instant::Instant;
use crate::game::cues::each;

const FADE_FRAMES: f64 = 16.0;
const FADE_OUT_LEAD: f64 = 8.0;
/// The height of a bar that has closed, in 256ths of the picture's.
const BAR_STEPS: f64 = 28.0;
/// The bars start to close as the game fades out for the scene.
const BAR_STEPS_AT_START: f64 = 18.0;

/// How much of the picture shows: 0 is black.
pub fn brightness(now: &Instant) -> f32 {
    let until_black = now.motion.frame_count() as f64 - FADE_OUT_LEAD + FADE_FRAMES - now.time;
    let dips =
        each(&now.cues.fade_out_at).map(|&start| (start as f64 + FADE_FRAMES - now.time).abs());
    let frames_from_black = dips.fold((now.time + 1.0).min(until_black), f64::min);
    (frames_from_black / FADE_FRAMES).clamp(0.0, 1.0) as f32
}

/// The height of each bar, in 256ths of the picture's.
pub fn bars(now: &Instant) -> f32 {
    let has_bars = now.cues.letterbox.unwrap_or(!now.set.is_some_and(|set| set.is_title()));
    if has_bars { (BAR_STEPS_AT_START + now.time).min(BAR_STEPS) as f32 } else { 0.0 }
}
