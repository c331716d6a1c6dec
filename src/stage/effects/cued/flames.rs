//! Fire that no item of the level stands for. None of it gives light.

use glam::{Vec3, vec3};

use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::{Effects, Fire};
use crate::stage::effects::particle::{Particle, Spin};

const DRAG: f32 = 1.0 / 8.0;

/// The same as the level's fires, but carried along with its place.
pub fn fire(effects: &mut Effects, source: &Source) {
    const KINDLING_FRAMES: f32 = 8.0;
    let burns_from_the_start = source.cue.frames.since(source.now.frame()) == Some(0);
    for mut birth in source.present() {
        let kindled = if burns_from_the_start { 1.0 } else { (birth.age + 1.0) / KINDLING_FRAMES };
        let (position, scale) = (birth.somewhere(), source.cue.scale);
        effects.fires.push(Fire { position, scale, strength: kindled.min(1.0) });
    }
}

/// A torch's, which trails behind it.
pub fn flame(effects: &mut Effects, source: &Source) {
    source.emit(effects, 40.0, tongue);
    source.emit(effects, 40.0, halo);
}

/// A tall column, blue at its foot.
pub fn jet(effects: &mut Effects, source: &Source) {
    source.emit(effects, 154.0, |dice| {
        let width = dice.within(96.0..160.0);
        Particle {
            life: dice.within(90.0..154.0),
            position: dice.around(Vec3::splat(128.0)),
            velocity: dice.around(vec3(4.0, 0.0, 4.0)).with_y(-16.0),
            colours: [dice.between(vec3(48.0, 48.0, 192.0), vec3(79.0, 79.0, 255.0)), orange(dice)],
            ripened: 8.0,
            widths: [width / 2.0, width * 1.25],
            ..rising(dice)
        }
    });
}

fn tongue(dice: &mut Dice) -> Particle {
    let width = dice.within(64.0..128.0);
    Particle {
        life: dice.within(32.0..40.0),
        colours: [vec3(255.0, dice.within(48.0..80.0), 48.0), orange(dice)],
        ripened: dice.within(16.0..20.0),
        widths: [width, width / 16.0],
        ..rising(dice)
    }
}

fn halo(dice: &mut Dice) -> Particle {
    let width = dice.within(64.0..128.0);
    let colour = dice.between(vec3(192.0, 192.0, 16.0), vec3(255.0, 255.0, 32.0));
    Particle {
        life: dice.within(24.0..40.0),
        position: dice.around(Vec3::splat(32.0)),
        colours: [colour, colour / 8.0],
        ripened: 8.0,
        widths: [width / 2.0, width * 1.25],
        ..rising(dice)
    }
}

fn orange(dice: &mut Dice) -> Vec3 {
    dice.between(vec3(192.0, 128.0, 32.0), vec3(255.0, 191.0, 32.0))
}

fn rising(dice: &mut Dice) -> Particle {
    Particle {
        velocity: dice.between(vec3(-4.0, -1.0, -4.0), vec3(4.0, -0.5, 4.0)),
        drag: DRAG,
        vertical_drag: DRAG,
        gravity: -dice.within(0.5..1.5),
        fading: 8.0,
        spin: Spin::random(dice),
        image: Some(0),
        ..Particle::default()
    }
}
