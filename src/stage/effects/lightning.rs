//! Flashes in the sky.

use crate::game::cues::{Cues, chance, each};

/// How much brighter than usual the sky is, as a factor of at least 1.
pub fn lightning(cues: &Cues, frame: usize) -> f32 {
    const FRAMES: f32 = 64.0;
    let flashes =
        each(&cues.lightning_at).filter_map(|&strike| frame.checked_sub(strike)).map(|age| {
            let flicker = if age == 0 { 1.0 } else { chance(frame / 2, 0) };
            2.0 * flicker * (1.0 - age as f32 / FRAMES)
        });
    1.0 + flashes.fold(0.0, f32::max)
}
