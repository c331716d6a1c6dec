//! Puffs that billow out and are soon gone.

use glam::{Vec3, vec3};

use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::Effects;
use crate::stage::effects::particle::{Particle, Spin};

pub fn smoke(effects: &mut Effects, source: &Source) {
    source.emit(effects, 15.0, |dice| Particle {
        life: dice.within(11.0..15.0),
        position: dice.around(Vec3::splat(256.0)),
        colours: [Vec3::splat(128.0), Vec3::splat(64.0)],
        fading: 8.0,
        ..puff(dice.within(352.0..480.0), dice)
    });
}

pub fn dust(effects: &mut Effects, source: &Source) {
    source.emit(effects, 28.0, |dice| Particle {
        life: dice.within(20.0..28.0),
        position: dice.around(Vec3::splat(64.0)),
        colours: [vec3(50.0, 45.0, 40.0), vec3(40.0, 35.0, 30.0)],
        fading: 5.0,
        ..puff(dice.within(160.0..288.0), dice)
    });
}

fn puff(width: f32, dice: &mut Dice) -> Particle {
    Particle {
        velocity: dice.around(vec3(16.0, 4.0, 16.0)),
        drag: 1.0 / 4.0,
        gravity: -dice.within(0.1..0.2),
        top_speed: Some(-dice.within(4.0..8.0)),
        ripened: 2.0,
        widths: [width / 4.0, width],
        spin: Spin::random(dice),
        image: Some(0),
        ..Particle::default()
    }
}
