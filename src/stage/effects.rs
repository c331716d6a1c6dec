//! Fades, fire and lightning, each a function of the time.

use glam::Vec3;

use super::light::Flare;
use crate::game::cues::{Cues, chance, each};

const FADE_FRAMES: f64 = 16.0;
const FADE_OUT_LEAD: f64 = 8.0;

/// How much of the picture shows: 0 is black.
pub fn brightness(cues: &Cues, time: f64, frame_count: usize) -> f32 {
    let until_black = frame_count as f64 - FADE_OUT_LEAD + FADE_FRAMES - time;
    let dips = each(&cues.fade_out_at).map(|&start| (start as f64 + FADE_FRAMES - time).abs());
    let frames_from_black = dips.fold(time.min(until_black), f64::min);
    (frames_from_black / FADE_FRAMES).clamp(0.0, 1.0) as f32
}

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

pub fn firelight(cues: &Cues, frame: usize) -> impl Iterator<Item = Flare> {
    const USUAL_REACH: u16 = 2400;
    const WANDER: f32 = 128.0;
    let burning =
        each(&cues.firelight).enumerate().filter(move |(_, fire)| fire.frames.contains(frame));
    burning.map(move |(number, fire)| {
        let [x, z, heat] = [0, 1, 2].map(|purpose| chance(frame / 2, 3 * number + purpose));
        Flare {
            position: Vec3::from(fire.near.map(|axis| axis as f32))
                + Vec3::new(x - 0.5, 0.0, z - 0.5) * WANDER,
            colour: flame(heat),
            reach: fire.reach.unwrap_or(USUAL_REACH).into(),
        }
    })
}

pub fn gunfire(muzzle: Vec3, frame: usize) -> Flare {
    Flare { position: muzzle, colour: flame(chance(frame, 0)), reach: 1600.0 }
}

fn flame(heat: f32) -> Vec3 {
    Vec3::new(176.0, 104.0, 8.0).lerp(Vec3::new(255.0, 159.0, 63.0), heat)
}
