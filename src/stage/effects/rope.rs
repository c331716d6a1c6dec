//! Ropes, which hang still while nobody swings on them.

use super::instant::Instant;
use super::list::{Effects, Rope};
use crate::stage::set::Kind;

const SEGMENTS: u8 = 23;
const SEGMENT_LENGTH: f32 = 128.0;

pub fn add(effects: &mut Effects, now: &Instant) {
    let Some(set) = now.set else { return };
    for placed in now.running_items().filter(|placed| placed.kind == Kind::Rope) {
        let item = &placed.item;
        let Some(ceiling) = set.floors(now.cues, now.frame()).ceiling(item.position, item.room)
        else {
            continue;
        };
        effects.ropes.extend((0..SEGMENTS).map(|segment| Rope {
            top: item.position.with_y(ceiling.height + f32::from(segment) * SEGMENT_LENGTH),
            length: SEGMENT_LENGTH,
            width: 48.0,
            image: 16,
        }));
    }
}
