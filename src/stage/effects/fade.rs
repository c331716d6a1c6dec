//! Fades to and from black.

use crate::game::cues::{Cues, each};

const FADE_FRAMES: f64 = 16.0;
const FADE_OUT_LEAD: f64 = 8.0;

/// How much of the picture shows: 0 is black.
pub fn brightness(cues: &Cues, time: f64, frame_count: usize) -> f32 {
    let until_black = frame_count as f64 - FADE_OUT_LEAD + FADE_FRAMES - time;
    let dips = each(&cues.fade_out_at).map(|&start| (start as f64 + FADE_FRAMES - time).abs());
    let frames_from_black = dips.fold(time.min(until_black), f64::min);
    (frames_from_black / FADE_FRAMES).clamp(0.0, 1.0) as f32
}
