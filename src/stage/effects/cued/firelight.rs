//! A flickering orange light with no fire.

use glam::Vec3;

use crate::game::cues::each;
use crate::stage::effects::dice::Dice;
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;
use crate::stage::light::Glow;

pub fn add(effects: &mut Effects, now: &Instant) {
    const USUAL_REACH: u16 = 2400;
    const WANDER: Vec3 = Vec3::new(64.0, 0.0, 64.0);
    let fires = each(&now.cues.firelight).enumerate();
    for (number, fire) in fires.filter(|(_, fire)| fire.frames.contains(now.frame())) {
        let mut dice = Dice::new(now.frame() as i64 / 2, number);
        effects.glows.push(Glow {
            position: Vec3::from(fire.near.map(|axis| axis as f32)) + dice.around(WANDER),
            colour: dice.between(Vec3::new(176.0, 104.0, 8.0), Vec3::new(255.0, 159.0, 63.0)),
            reach: fire.reach.unwrap_or(USUAL_REACH).into(),
        });
    }
}
