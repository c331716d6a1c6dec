//! Sparks that fly out white, and cool.

use glam::{Vec3, vec3};

use super::source::Source;
use crate::stage::effects::list::{Effects, Streak};
use crate::stage::effects::particle::Particle;

const LIFE: f32 = 12.0;
/// A spark is drawn from where it is to where it was this many frames before.
const TRAIL: f32 = 2.0;

pub fn add(effects: &mut Effects, source: &Source) {
    let scale = source.cue.scale;
    for mut birth in source.births(LIFE).filter(|birth| birth.age < LIFE) {
        let (start, age, dice) = (birth.somewhere(), birth.age, &mut birth.dice);
        let ember = dice.between(vec3(96.0, 0.0, 0.0), vec3(160.0, 96.0, 16.0));
        let spark = Particle {
            life: LIFE,
            velocity: dice.around(Vec3::splat(32.0)),
            drag: 1.0 / 8.0,
            vertical_drag: 1.0 / 8.0,
            gravity: 0.5,
            colours: [Vec3::splat(dice.within(192.0..256.0)), source.cue.colour.unwrap_or(ember)],
            ripened: 8.0,
            fading: 4.0,
            ..Particle::default()
        };
        effects.streaks.push(Streak {
            ends: [age, (age - TRAIL).max(0.0)].map(|age| start + spark.place(age) * scale),
            colours: [spark.colour(age), spark.colour(age) / 2.0],
            width: 4.0 * scale,
        });
    }
}
