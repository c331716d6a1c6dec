//! Electricity: crooked arcs, and straight beams with an arc around them.

use std::f32::consts::TAU;

use glam::{Quat, Vec3, vec3};

use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::{Effects, Sprite, Streak};

const BLUE: Vec3 = vec3(0.0, 96.0, 255.0);

/// To the cue's other place, or else half a tile in any level direction.
pub fn arc(effects: &mut Effects, source: &Source) {
    const LIFE: f32 = 8.0;
    let (colour, scale) = (source.cue.colour.unwrap_or(BLUE), source.cue.scale);
    for mut birth in source.births(LIFE).filter(|birth| birth.age < LIFE) {
        let anywhere = Quat::from_rotation_y(birth.dice.within(0.0..TAU)) * Vec3::Z * 512.0 * scale;
        let ends = [birth.at, birth.to.unwrap_or(birth.at + anywhere)];
        let colour = colour * (1.0 - birth.age / LIFE);
        zigzag(effects, ends, colour, scale, birth.age / LIFE, &mut birth.dice);
    }
}

pub fn beam(effects: &mut Effects, source: &Source) {
    const LIFE: f32 = 17.0;
    const GLOW_IMAGE: usize = 11;
    let (colour, scale) = (source.cue.colour.unwrap_or(BLUE), source.cue.scale);
    for mut birth in source.births(LIFE).filter(|birth| birth.age < LIFE) {
        let (ends, spent) = ([birth.at, birth.to.unwrap_or(birth.at)], birth.age / LIFE);
        let colour = colour * (1.0 - spent);
        let width = scale * (40.0 + 40.0 * spent);
        effects.streaks.push(Streak { ends, colours: [colour / 2.0, colour / 4.0], width });
        let core = Vec3::splat(colour.max_element() / 2.0);
        effects.streaks.push(Streak { ends, colours: [core, core / 2.0], width: width / 4.0 });
        zigzag(effects, ends, colour, scale, spent, &mut birth.dice);
        effects.sprites.push(Sprite {
            position: birth.at,
            image: GLOW_IMAGE,
            width: 256.0 * scale,
            most_pixels: 256.0 * scale,
            angle: 0.0,
            colour,
        });
    }
}

/// A crooked line, which writhes from one shape to another as it is `spent`.
fn zigzag(
    effects: &mut Effects,
    [from, to]: [Vec3; 2],
    colour: Vec3,
    scale: f32,
    spent: f32,
    dice: &mut Dice,
) {
    const STEPS: u8 = 12;
    let reach = Vec3::splat(40.0 * scale);
    let mut last = from;
    for step in 1..=STEPS {
        let stray = dice.around(reach).lerp(dice.around(reach), spent);
        let next = if step == STEPS {
            to
        } else {
            from.lerp(to, f32::from(step) / f32::from(STEPS)) + stray
        };
        effects.streaks.push(Streak {
            ends: [last, next],
            colours: [colour; 2],
            width: 8.0 * scale,
        });
        last = next;
    }
}
