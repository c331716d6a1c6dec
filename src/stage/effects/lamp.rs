//! The light of the level's lamps: steady, pulsing, stuttering, blinking or revolving.

use std::f32::consts::{PI, TAU};

use glam::{Quat, Vec3};

use super::dice::Dice;
use super::flame::REACH_STEP;
use super::instant::Instant;
use super::list::Effects;
use crate::game::cues::Running;
use crate::stage::light::{self, Glow};
use crate::stage::set::{Kind, Lamp, Rhythm, SetItem};

pub fn add(effects: &mut Effects, now: &Instant) {
    for placed in now.running_items() {
        let Kind::Lamp(Lamp { rhythm, colour, reach }) = placed.kind else { continue };
        let item = &placed.item;
        let from_ocb = || [0, 5, 10].map(|shift| (item.ocb.unsigned_abs() >> shift << 3) as u8);
        let mut position = item.position;
        let strength = match rhythm {
            Rhythm::Steady => 1.0,
            Rhythm::Pulse(frames) => {
                // The phase goes by the height, so that a pulse runs up a column of lamps.
                let phase = item.position.y / 16384.0 * TAU;
                (phase - (now.time / f64::from(frames)).fract() as f32 * PI).sin().abs() / 2.0
            }
            Rhythm::Fluorescent => stutter(placed, now),
            Rhythm::Blink if placed.blinks(now.cues, now.frame()) => 1.0,
            Rhythm::Blink => continue,
            Rhythm::Revolve => {
                let beam =
                    Quat::from_rotation_y(placed.heading(now.cues, now.time) + TAU * 11.0 / 32.0);
                position += beam * Vec3::new(0.0, -768.0, 256.0);
                1.0
            }
        };
        let colour = light::colour(colour.unwrap_or_else(from_ocb)) * strength;
        effects.glows.push(Glow { position, colour, reach: f32::from(reach) * REACH_STEP });
    }
}

fn stutter(placed: &SetItem, now: &Instant) -> f32 {
    let age = match placed.running(now.cues, now.frame()) {
        Running::Since(start) => now.frame() - start,
        _ => usize::MAX,
    };
    let mut dice = Dice::new(now.frame() as i64, placed.item.index);
    match age {
        0..16 => dice.within(0.0..1.0),
        16..96 if dice.within(0.0..1.0) < 0.18 => dice.within(0.5..0.75),
        16..96 => dice.within(0.0..0.25),
        96..144 => dice.within(0.25..0.375),
        _ => dice.within(0.875..1.0),
    }
}
