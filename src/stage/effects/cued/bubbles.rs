//! Air under water.

use glam::{Vec3, vec3};

use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::Effects;
use crate::stage::effects::particle::{Particle, Spin};

const IMAGE: usize = 13;
const LONGEST_LIFE: f32 = 64.0;

pub fn bubbles(effects: &mut Effects, source: &Source) {
    source.emit(effects, LONGEST_LIFE, bubble);
}

/// The wake of a propeller, which is thrown from one place to about the other.
pub fn thruster(effects: &mut Effects, source: &Source) {
    const DRAG: f32 = 1.0 / 8.0;
    for mut birth in source.births(LONGEST_LIFE) {
        let way = birth.to.map_or(Vec3::ZERO, |to| to - birth.at) / source.cue.scale;
        let dice = &mut birth.dice;
        let mist = Particle {
            life: dice.within(16.0..24.0),
            velocity: way * DRAG + dice.around(Vec3::splat(4.0)),
            drag: DRAG,
            vertical_drag: DRAG,
            colours: [vec3(32.0, 32.0, 32.0), vec3(40.0, 52.0, 64.0)],
            ripened: 4.0,
            fading: 12.0,
            widths: [48.0, 192.0],
            spin: Spin::random(dice),
            ..Particle::default()
        };
        let has_bubble = dice.heads() && dice.heads();
        let bubble = has_bubble.then(|| Particle { velocity: mist.velocity, ..bubble(dice) });
        let particles = bubble.into_iter().chain([source.tinted(mist)]);
        effects.sprites.extend(particles.filter_map(|it| source.sprite(it, birth.at, birth.age)));
    }
}

pub fn bubble(dice: &mut Dice) -> Particle {
    let width = dice.within(24.0..56.0);
    Particle {
        life: dice.within(40.0..LONGEST_LIFE),
        position: dice.around(Vec3::splat(32.0)),
        velocity: dice.around(Vec3::splat(4.0)),
        drag: 1.0 / 8.0,
        vertical_drag: 1.0 / 8.0,
        gravity: -dice.within(1.0..2.0),
        colours: [Vec3::ZERO, Vec3::splat(dice.within(128.0..192.0))],
        ripened: 4.0,
        fading: 8.0,
        widths: [width / 2.0, width],
        image: Some(IMAGE),
        ..Particle::default()
    }
}
