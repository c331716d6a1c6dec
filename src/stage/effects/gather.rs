//! All the effects of one moment.

use super::instant::Instant;
use super::list::{Effects, MOST_FIRES, keep_nearest};
use super::{cued, flame, jet, lamp, lens_flare, rope};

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
