//! Drops that are thrown up and fall.

use std::f32::consts::TAU;

use glam::{Quat, Vec3};

use super::source::Source;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::list::Effects;
use crate::stage::effects::particle::{Particle, Spin};

const IMAGE: usize = 15;

pub fn add(effects: &mut Effects, source: &Source) {
    source.emit(effects, 32.0, drop);
}

fn drop(dice: &mut Dice) -> Particle {
    let (width, spin) = (dice.within(64.0..120.0), Spin::random(dice));
    let outward = Quat::from_rotation_y(dice.within(0.0..TAU)) * Vec3::Z * dice.within(0.0..16.0);
    Particle {
        life: dice.within(24.0..32.0),
        position: dice.around(Vec3::splat(16.0)),
        velocity: outward.with_y(-dice.within(4.0..12.0)),
        drag: 1.0 / 16.0,
        gravity: dice.within(1.0..2.0),
        colours: [Vec3::ZERO, Vec3::X * dice.within(48.0..112.0)],
        ripened: 4.0,
        fading: 8.0,
        widths: [width, width / 4.0],
        spin: Spin { per_frame: 4.0 * spin.per_frame, ..spin },
        image: Some(IMAGE),
        ..Particle::default()
    }
}
