//! The light of a shot, and a pistol's smoke. The flash at the muzzle is part of the figure.

use glam::{Affine3A, Vec3, vec3};

use crate::game::cues::{Gun, Gunshots, each};
use crate::level::Game;
use crate::stage::cast::anatomy;
use crate::stage::effects::dice::{self, Dice};
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;
use crate::stage::effects::particle::{Particle, Spin, generations};
use crate::stage::light::Glow;

/// For how many frames a pistol smokes after a shot.
const SMOKING: usize = 16;
const SMOKE_LIFE: f32 = 21.0;

pub fn add(effects: &mut Effects, now: &Instant) {
    for (cue, owner) in each(&now.cues.gunshots).zip((dice::GUNSHOTS..).step_by(2)) {
        for (position, actor) in now.motion.cast().iter().enumerate() {
            let Some((mesh, muzzle)) = anatomy::muzzle(cue.gun, actor) else { continue };
            let hand = |time| now.figures[position].bone(now.motion, position, mesh, time);
            if cue.flashes(now.frame()) {
                let mut dice = Dice::new(now.frame() as i64, owner);
                effects.glows.push(Glow {
                    position: hand(now.time).transform_point3(muzzle),
                    colour: dice.between(vec3(192.0, 128.0, 0.0), vec3(255.0, 159.0, 63.0)),
                    reach: reach(cue.gun, now),
                });
            }
            if matches!(cue.gun, Gun::Pistol(_)) {
                smoke(effects, cue, now.time, owner + 1, hand);
            }
        }
    }
}

fn reach(gun: Gun, now: &Instant) -> f32 {
    match (gun, now.set.map(|set| set.level().game)) {
        (Gun::Held { .. }, _) => 4096.0,
        (Gun::Pistol(_), Some(Game::Tr5)) => 2560.0,
        (Gun::Pistol(_), _) => 1600.0,
    }
}

fn smoke(
    effects: &mut Effects,
    cue: &Gunshots,
    time: f64,
    owner: usize,
    hand: impl Fn(f64) -> Affine3A,
) {
    const BARREL: Vec3 = vec3(0.0, 128.0, 40.0);
    let puffs = generations(time, 1, SMOKE_LIFE).filter_map(|(birth, age)| {
        let since_shot = cue.age(birth.try_into().ok()?).filter(|&frames| frames < SMOKING)?;
        let dice = &mut Dice::new(birth, owner);
        let width = dice.within(96.0..160.0);
        let puff = Particle {
            life: SMOKE_LIFE,
            position: hand(birth as f64).transform_point3(BARREL) + dice.around(Vec3::splat(16.0)),
            velocity: dice.around(vec3(4.0, 2.0, 4.0)),
            drag: 1.0 / 16.0,
            gravity: -0.08,
            top_speed: Some(-2.5),
            colours: [Vec3::ZERO, Vec3::splat(4.0 * (SMOKING - since_shot) as f32)],
            ripened: 2.0,
            fading: 16.0,
            widths: [width / 4.0, width],
            spin: Spin::random(dice),
            ..Particle::default()
        };
        puff.at(age)
    });
    effects.sprites.extend(puffs);
}
