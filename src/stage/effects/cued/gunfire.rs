//! The light of a shot.

use glam::Vec3;

use crate::game::cues::Side;
use crate::stage::cast::anatomy::{self, MUZZLE};
use crate::stage::effects::dice::Dice;
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;
use crate::stage::light::Glow;

pub fn add(effects: &mut Effects, now: &Instant) {
    let Some(lara) = now.motion.cast().iter().position(anatomy::is_lara) else { return };
    for side in [Side::Left, Side::Right] {
        if now.cues.is_firing(side, now.frame()) {
            let bones = now.figures[lara].bones(now.motion, lara, now.time);
            let mut dice = Dice::new(now.frame() as i64, 0);
            effects.glows.push(Glow {
                position: bones[anatomy::hand(side)].transform_point3(MUZZLE),
                colour: dice.between(Vec3::new(176.0, 104.0, 8.0), Vec3::new(255.0, 159.0, 63.0)),
                reach: 1600.0,
            });
        }
    }
}
