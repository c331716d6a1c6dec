//! Lara's shadow: an octagon on the floor under her hips. Nobody else casts one.

use glam::{Vec2, Vec3, vec2};

use super::instant::Instant;
use crate::game::cues::Shadow;
use crate::stage::cast::{PosedFigure, anatomy};

const USUAL_SIZE: [u16; 2] = [196, 103];
/// From the middle, in sixths of its size.
const OUTLINE: [Vec2; 8] = [
    vec2(-1.0, 3.0),
    vec2(1.0, 3.0),
    vec2(3.0, 1.0),
    vec2(3.0, -1.0),
    vec2(1.0, -3.0),
    vec2(-1.0, -3.0),
    vec2(-3.0, -1.0),
    vec2(-3.0, 1.0),
];
const LIFT: f32 = 16.0;
/// A corner follows the floor up or down by at most this, so that it does not hang over a ledge.
const STEEPEST: f32 = 196.0;

/// Its corners, if Lara is drawn. `ground` is the height of the floor where there is no set.
pub fn outline(
    now: &Instant,
    figures: &[PosedFigure],
    ground: impl FnOnce() -> f32,
) -> Option<[Vec3; 8]> {
    let size = match now.cues.shadow {
        Shadow::Usual => USUAL_SIZE,
        Shadow::Sized(size) => size,
        Shadow::None => return None,
    };
    let lara = now.motion.cast().iter().position(anatomy::is_lara)?;
    if !figures[lara].visible {
        return None;
    }
    let hips = now.motion.pose(lara, now.time).position;
    let corners = OUTLINE.map(|corner| {
        let offset = corner * Vec2::from(size.map(f32::from)) / 6.0;
        hips + Vec3::new(offset.x, 0.0, offset.y)
    });
    let Some(set) = now.set else {
        let height = ground() - LIFT;
        return Some(corners.map(|corner| corner.with_y(height)));
    };
    let floors = set.floors(now.cues, now.frame());
    let room = set.room_near(hips, now.cues, now.frame())?;
    let under_hips = floors.floor(hips, room)?.height;
    Some(corners.map(|corner| {
        let own = floors.floor(corner, room).map(|floor| floor.height);
        corner.with_y(
            own.filter(|own| (own - under_hips).abs() <= STEEPEST).unwrap_or(under_hips) - LIFT,
        )
    }))
}
