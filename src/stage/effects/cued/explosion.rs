//! A ball of fire and its light. Under water it leaves bubbles.

use glam::{Vec3, vec3};

use super::bubbles::bubble;
use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::Effects;
use crate::stage::effects::particle::{Particle, Spin};
use crate::stage::light::Glow;

const FIREBALLS: usize = 6;
const BUBBLES: usize = 8;
const LIGHT_FRAMES: f32 = 16.0;
const REACH: f32 = 4096.0;

pub fn add(effects: &mut Effects, source: &Source) {
    for mut birth in source.births(64.0) {
        let (centre, age, dice) = (birth.somewhere(), birth.age, &mut birth.dice);
        for _ in 0..FIREBALLS {
            effects.sprites.extend(source.sprite(source.tinted(fireball(dice)), centre, age));
        }
        if source.now.cues.under_water {
            for _ in 0..BUBBLES {
                let thrown = Particle { velocity: dice.around(Vec3::splat(48.0)), ..bubble(dice) };
                effects.sprites.extend(source.sprite(thrown, centre, age));
            }
        }
        if age < LIGHT_FRAMES {
            let colour = source.cue.colour.unwrap_or(vec3(255.0, 160.0, 48.0));
            effects.glows.push(Glow {
                position: centre,
                colour: colour * (1.0 - age / LIGHT_FRAMES),
                reach: REACH * source.cue.scale,
            });
        }
    }
}

fn fireball(dice: &mut Dice) -> Particle {
    let width = dice.within(640.0..1024.0);
    Particle {
        life: dice.within(16.0..24.0),
        position: dice.around(Vec3::splat(32.0)),
        velocity: dice.around(Vec3::splat(48.0)),
        drag: 1.0 / 8.0,
        vertical_drag: 1.0 / 8.0,
        colours: [vec3(255.0, 192.0, 96.0), vec3(192.0, dice.within(64.0..128.0), 0.0)],
        ripened: 7.0,
        fading: 10.0,
        widths: [width / 3.0, width],
        spin: Spin::random(dice),
        ..Particle::default()
    }
}
