//! All the effects of one moment.

use glam::Vec3;

use super::instant::Instant;
use super::list::Effects;
use super::{cued, flame, jet, lamp, lens_flare, rope};

/// The game has room for this many fires, and as many glows.
const MOST_FIRES: usize = 32;
const MOST_SPRITES: usize = 4096;

pub fn gather(now: &Instant) -> Effects {
    let mut effects = Effects::default();
    for add in [flame::add, jet::add, lamp::add, rope::add, cued::add, lens_flare::add] {
        add(&mut effects, now);
    }
    let eye = now.motion.camera(now.time).eye;
    keep_nearest(&mut effects.fires, MOST_FIRES, eye, |fire| fire.position);
    keep_nearest(&mut effects.glows, MOST_FIRES, eye, |glow| glow.position);
    keep_nearest(&mut effects.sprites, MOST_SPRITES, eye, |sprite| sprite.position);
    effects
}

fn keep_nearest<T>(things: &mut Vec<T>, most: usize, eye: Vec3, place: impl Fn(&T) -> Vec3) {
    if things.len() > most {
        things.sort_by(|a, b| {
            place(a).distance_squared(eye).total_cmp(&place(b).distance_squared(eye))
        });
        things.truncate(most);
    }
}
