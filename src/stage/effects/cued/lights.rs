//! Lights with nothing to be seen at their source.

use glam::{IVec3, Vec3, vec3};

use super::source::locate;
use crate::game::cues::{Firelight, Light, each};
use crate::stage::effects::dice::{self, Dice};
use crate::stage::effects::instant::Instant;
use crate::stage::effects::list::Effects;
use crate::stage::light::Glow;

pub fn add(effects: &mut Effects, now: &Instant) {
    let frame = now.frame();
    let lights = each(&now.cues.lights).zip(dice::LIGHTS..);
    effects.glows.extend(
        lights
            .filter(|(cue, _)| cue.frames.contains(frame))
            .filter_map(|(cue, owner)| light(cue, now, &mut Dice::new(frame as i64, owner))),
    );
    let fires = each(&now.cues.firelight).zip(0..);
    effects.glows.extend(
        fires
            .filter(|(cue, _)| cue.frames.contains(frame))
            .map(|(cue, owner)| firelight(cue, &mut Dice::new(frame as i64 / 2, owner))),
    );
}

fn light(cue: &Light, now: &Instant, dice: &mut Dice) -> Option<Glow> {
    if dice.within(0.0..1.0) >= cue.chance() {
        return None;
    }
    let at = locate(cue.at, now, now.time, dice)?;
    let to = cue.to.and_then(|to| locate(to, now, now.time, dice)).unwrap_or(at);
    let (mean, reach) = cue.at_time(now.time);
    let colour = (mean + dice.around(cue.flicker_at(mean))).clamp(Vec3::ZERO, Vec3::splat(255.0));
    (reach > 0.0).then(|| Glow { position: at.lerp(to, dice.within(0.0..1.0)), colour, reach })
}

fn firelight(cue: &Firelight, dice: &mut Dice) -> Glow {
    const WANDER: Vec3 = vec3(64.0, 0.0, 64.0);
    Glow {
        position: IVec3::from(cue.near).as_vec3() + dice.around(WANDER),
        colour: dice.between(vec3(176.0, 104.0, 8.0), vec3(255.0, 159.0, 63.0)),
        reach: cue.reach.into(),
    }
}
