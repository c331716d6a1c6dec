//! Fires: where the level has them, their light, and the flames and smoke that all of them share.

use glam::{Quat, Vec3, vec3};

use super::dice::Dice;
use super::instant::Instant;
use super::list::{Effects, Fire, Sprite};
use super::particle::{Particle, Spin, generations};
use crate::level::Item;
use crate::stage::light::Glow;
use crate::stage::set::Kind;

/// The game gives a light's reach in steps of this many units.
pub const REACH_STEP: f32 = 160.0;

pub fn add(effects: &mut Effects, now: &Instant) {
    for placed in now.running_items() {
        let item = &placed.item;
        let mut dice = Dice::new(now.frame() as i64, item.index);
        let (position, scale, reach) = match (placed.kind, item.ocb) {
            (Kind::Blaze, 0..) => {
                (item.position, 1.0, Some(if dice.heads() { 15.0 } else { 16.0 }))
            }
            (Kind::Torch, 0) => (wick(item, 256.0), 0.5, Some(10.0)),
            (Kind::Torch, 1) => (wick(item, 256.0), 0.25, None),
            (Kind::Torch, 123) => (wick(item, 0.0), 0.5, None),
            _ => continue,
        };
        effects.fires.push(Fire { position, scale, strength: 1.0 });
        effects.glows.extend(reach.map(|steps| light(&mut dice, position, steps * REACH_STEP)));
    }
}

/// A torch burns a little above its item, and out from the wall.
fn wick(item: &Item, ahead: f32) -> Vec3 {
    item.position + Quat::from_rotation_y(item.heading) * vec3(0.0, -64.0, ahead)
}

/// The light of a fire, which is thrown anew in each frame.
pub fn light(dice: &mut Dice, position: Vec3, reach: f32) -> Glow {
    Glow { position, colour: dice.between(vec3(192.0, 96.0, 0.0), vec3(255.0, 127.0, 0.0)), reach }
}

/// The flames and smoke of a full-sized fire that burns at zero.
pub fn sprites(time: f64) -> Vec<Sprite> {
    let flames = generations(time, 4, 40.0).map(|(birth, age)| (flame(Dice::new(birth, 1)), age));
    let smoke = generations(time, 8, 73.0).map(|(birth, age)| (smoke(Dice::new(birth, 2)), age));
    let all = flames.chain(smoke).chain([(core(Dice::new(time as i64, 0)), 0.0)]);
    // The game adds each of them twice.
    let sprites = all.filter_map(|(particle, age)| particle.at(age));
    sprites.map(|sprite| Sprite { colour: 2.0 * sprite.colour, ..sprite }).collect()
}

fn core(mut dice: Dice) -> Particle {
    Particle {
        life: 1.0,
        position: dice.around(vec3(4.0, 0.0, 4.0)),
        colours: [dice.between(vec3(192.0, 96.0, 64.0), vec3(255.0, 159.0, 64.0)); 2],
        widths: [dice.within(512.0..636.0); 2],
        ..Particle::default()
    }
}

fn flame(mut dice: Dice) -> Particle {
    let width = dice.within(512.0..636.0);
    Particle {
        life: dice.within(32.0..39.0),
        position: dice.around(vec3(64.0, 0.0, 64.0)),
        velocity: dice.between(vec3(-8.0, -1.5, -8.0), vec3(8.0, -1.0, 8.0)),
        drag: 1.0 / 32.0,
        gravity: -dice.within(1.0..2.0),
        top_speed: Some(-dice.within(16.0..23.0)),
        colours: [
            dice.between(vec3(255.0, 48.0, 48.0), vec3(255.0, 79.0, 48.0)),
            dice.between(vec3(192.0, 128.0, 32.0), vec3(255.0, 191.0, 32.0)),
        ],
        ripened: dice.within(8.0..11.0),
        fading: 8.0,
        widths: [width, width / 16.0],
        spin: spin(&mut dice),
        ..Particle::default()
    }
}

fn smoke(mut dice: Dice) -> Particle {
    let width = dice.within(512.0..1020.0);
    Particle {
        life: dice.within(57.0..72.0),
        position: dice.between(vec3(-8.0, -383.0, -8.0), vec3(8.0, -256.0, 8.0)),
        velocity: dice.between(vec3(-4.0, -1.5, -4.0), vec3(4.0, -1.0, 4.0)),
        drag: 1.0 / 16.0,
        gravity: -dice.within(0.5..1.0),
        top_speed: Some(-dice.within(8.0..15.0)),
        colours: [Vec3::ZERO, Vec3::splat(32.0)],
        ripened: dice.within(32.0..39.0),
        fading: 16.0,
        widths: [width / 4.0, width],
        spin: spin(&mut dice),
        ..Particle::default()
    }
}

fn spin(dice: &mut Dice) -> Spin {
    if dice.heads() { Spin::random(dice) } else { Spin::default() }
}
