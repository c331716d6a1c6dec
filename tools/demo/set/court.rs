//! The lower court, behind the forecourt: a ledge, steps, a ramp and a pool for screenplays to use.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, vec2};

use super::plan::{COURT_DROP, Plan};
use super::stone::Stone;
use crate::math::{at, bell, noise};
use crate::model::{Atlas, Material, Shape, rgb};
use crate::tr4::{CLICK, TILE};

const WATER_FRAMES: u8 = 8;

/// The floor of each tile, and the walls that stand between it and higher ones.
pub fn ground(stone: &Stone, plan: &Plan, surroundings: impl Fn(Vec3) -> f32) -> Shape {
    let tile = |middle: Vec3| {
        let floor = |point: Vec3| point.with_y(plan.floor(middle, point.z));
        let top = Shape::tiled(stone.paving, [4, 4], [4, 4], |p| {
            floor(middle + at(p.x - 0.5, 0.0, 0.5 - p.y) * TILE)
        });
        let riser = |outwards: Vec3| {
            let edge =
                |x: f32| middle + (outwards * 0.5 + Vec3::Y.cross(outwards) * (x - 0.5)) * TILE;
            let beyond = middle + outwards * TILE;
            let above = |point: Vec3| match plan.holds(beyond) {
                true => plan.floor(beyond, point.z),
                false => surroundings(beyond),
            };
            let rise = |x: f32| (floor(edge(x)).y - above(edge(x))).max(0.0);
            let rows = (rise(0.0).max(rise(1.0)) / CLICK).round() as usize;
            (rows > 0).then(|| {
                Shape::tiled(stone.masonry, [4, rows], [4, 4], |p| {
                    floor(edge(p.x)) + at(0.0, rise(p.x) * (1.0 - p.y), 0.0)
                })
            })
        };
        let risers = [Vec3::X, Vec3::NEG_X, Vec3::Z, Vec3::NEG_Z].into_iter().filter_map(riser);
        risers.sum::<Shape>() + if plan.is_open(middle) { Shape::default() } else { top }
    };
    plan.middles().map(tile).sum()
}

/// The frames of the water's animated texture.
pub fn water(atlas: &mut Atlas) -> Vec<Material> {
    let frame = |index: u8| {
        let drift = Vec2::from_angle(f32::from(index) / f32::from(WATER_FRAMES) * TAU) * 0.04;
        let ripples =
            |p: Vec2| bell(noise(p + drift, 3) - noise(p - drift + vec2(0.3, 0.1), 4), 0.09);
        atlas.paint([32, 32], |p| rgb(0x0C2C38).lerp(rgb(0x387080), ripples(p))).water()
    };
    (0..WATER_FRAMES).map(frame).collect()
}

pub fn surface(water: Material, pool: &Plan) -> Shape {
    let tile = Shape::tiled(water, [2, 2], [1, 1], |p| at(p.x - 0.5, 0.0, 0.5 - p.y) * TILE);
    tile.moved(Vec3::Y * (COURT_DROP + 40.0)).at_each(&pool.middles().collect::<Vec<_>>())
}
