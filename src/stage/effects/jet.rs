//! Jets of flame, which roar without end or in bursts.

use glam::{Quat, Vec3, vec3};

use super::dice::Dice;
use super::flame::{self, REACH_STEP};
use super::instant::Instant;
use super::list::{Effects, Fire, MOST_FIRES, keep_nearest};
use super::particle::{Particle, Spin, generations};
use crate::level::{Item, TILE};
use crate::stage::set::Kind;

/// The game shows none that is further away.
const RANGE: f32 = 16.0 * TILE;

pub fn add(effects: &mut Effects, now: &Instant) {
    let eye = now.motion.camera(now.time).eye;
    let jets =
        now.running_items().filter(|placed| placed.kind == Kind::Blaze && placed.item.ocb < 0);
    let mut jets: Vec<&Item> = jets.map(|placed| &placed.item).collect();
    keep_nearest(&mut jets, MOST_FIRES, eye, |item| item.position);
    for item in jets.into_iter().filter(|item| item.position.distance(eye) < RANGE) {
        let roars = is_roaring(item, now.frame() as i64);
        let reach = if roars { 22.0 } else { 10.0 } * REACH_STEP;
        effects.glows.push(flame::light(
            &mut Dice::new(now.frame() as i64, item.index),
            nozzle(item),
            reach,
        ));
        if !roars {
            effects.fires.push(Fire { position: item.position, scale: 0.25, strength: 1.0 });
        }
        let tongues = generations(now.time, 1, 40.0).filter(|&(birth, _)| is_roaring(item, birth));
        effects.sprites.extend(tongues.filter_map(|(birth, age)| tongue(item, birth).at(age)));
    }
}

/// A jet of kind 7 comes out of the wall behind its item.
fn nozzle(item: &Item) -> Vec3 {
    let back = if item.ocb.unsigned_abs() & 7 == 7 { TILE / 2.0 } else { 0.0 };
    item.position + Quat::from_rotation_y(item.heading) * Vec3::Z * back
}

/// The low three bits of minus the OCB are the kind, and the rest are the seconds between bursts.
fn is_roaring(item: &Item, frame: i64) -> bool {
    const BURST: i64 = 180;
    let code = i64::from(item.ocb.unsigned_abs());
    let pause = if code >> 3 == 0 { 90 } else { 16 + 30 * (code >> 3) };
    matches!(code & 7, 2 | 7) || frame.rem_euclid(BURST + pause) < BURST
}

fn tongue(item: &Item, birth: i64) -> Particle {
    let mut dice = Dice::new(birth, item.index);
    let speed = dice.within(16.0..24.0) + 32.0 * (3 * birth).rem_euclid(8) as f32;
    let (start, way, lift) = if item.ocb.unsigned_abs() & 7 == 1 {
        (Vec3::ZERO, Vec3::NEG_Y, dice.within(0.5..1.5))
    } else {
        (
            Vec3::NEG_Y * 64.0,
            Quat::from_rotation_y(item.heading) * Vec3::NEG_Z * 0.75,
            speed / 256.0,
        )
    };
    let width = dice.within(64.0..128.0) + 2.0 * speed;
    Particle {
        life: dice.within(16.0..23.0) + speed / 16.0,
        position: nozzle(item) + start + dice.around(Vec3::splat(16.0)),
        velocity: way * speed + dice.around(Vec3::splat(4.0)),
        drag: 1.0 / 8.0,
        vertical_drag: 1.0 / 8.0,
        gravity: -lift,
        colours: [
            dice.between(vec3(48.0, 48.0, 192.0), vec3(79.0, 79.0, 255.0)),
            dice.between(vec3(192.0, 128.0, 32.0), vec3(255.0, 191.0, 32.0)),
        ],
        ripened: 8.0,
        fading: 8.0,
        widths: [width / 2.0, width],
        spin: Spin::random(&mut dice),
        ..Particle::default()
    }
}
