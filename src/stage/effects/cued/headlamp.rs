//! A lamp, which lights its own surroundings and the wall that it points at.

use glam::{Vec3, vec3};

use super::source::Source;
use crate::stage::effects::list::Effects;
use crate::stage::light::Glow;

const REACH: f32 = 3072.0;
/// A light that lay in the wall would only graze it.
const CLEARANCE: f32 = 512.0;

pub fn add(effects: &mut Effects, source: &Source) {
    let (now, reach) = (source.now, REACH * source.cue.scale);
    let colour = source.cue.colour.unwrap_or(vec3(255.0, 255.0, 127.0));
    for lamp in source.present() {
        let spot = || -> Option<Vec3> {
            let set = now.set?;
            let room = set.room_near(lamp.at, now.cues, now.frame())?;
            let wall = set.floors(now.cues, now.frame()).obstacle(lamp.at, room, lamp.to?)?;
            (wall != lamp.at).then(|| wall.move_towards(lamp.at, CLEARANCE))
        };
        let places = [lamp.at].into_iter().chain(spot());
        effects.glows.extend(places.map(|position| Glow { position, colour, reach }));
    }
}
