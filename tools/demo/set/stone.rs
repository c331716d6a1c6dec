//! Paints the stonework. Each tile repeats, and has its relief lit from above.

use std::f32::consts::TAU;

use glam::{IVec2, Vec2, Vec3, vec2};

use crate::math::{bell, clouds, ease, noise, random};
use crate::model::{Atlas, Material, rgb};

pub struct Stone {
    pub paving: Material,
    pub masonry: Material,
    pub frieze: Material,
    pub fluting: Material,
    pub plain: Material,
}

impl Stone {
    pub fn new(atlas: &mut Atlas) -> Self {
        Self {
            paving: atlas.paint([256, 256], |p| weathered(p, flagstones, 0.52)),
            masonry: atlas.paint([256, 256], |p| weathered(p, courses, 0.58)),
            frieze: atlas.emboss(
                [64, 64],
                |p| unlit(p, rosette(p)),
                |p| 0.5 * chiselled(p, rosette),
            ),
            fluting: atlas.paint([64, 64], |p| {
                carved(p, |p| (p.x * 1.5 * TAU).sin().abs().sqrt() * ease(0.0, 0.04, p.y))
            }),
            plain: atlas.paint([64, 64], |p| carved(p, |p| 0.8 * ease(0.0, 0.04, p.x))),
        }
    }
}

/// How much brighter a slope is than level ground, under a light at the top left.
fn relief(p: Vec2, step: f32, height: impl Fn(Vec2) -> f32) -> f32 {
    height(p + vec2(0.5, 1.0) * step) - height(p - vec2(0.5, 1.0) * step)
}

/// `blocks` gives the distance to the nearest joint, and a number for the block.
fn weathered(p: Vec2, blocks: fn(Vec2) -> (f32, i32), dryness: f32) -> Vec3 {
    let worn = |p: Vec2| blocks(p + 0.012 * vec2(noise(p, 23) - 0.5, noise(p, 19) - 0.5));
    let height = |p: Vec2| ease(0.0, 0.016, worn(p).0) + 0.9 * clouds(p, 12);
    let (joint, block) = worn(p);
    let colour =
        rgb(0xB4B0A8).lerp(rgb(0xCDB898), random(block, 1)) * (0.78 + 0.26 * random(block, 2));
    let moss = ease(dryness, dryness + 0.12, clouds(p, 4) + 0.12 * bell(joint, 0.02) - 0.06);
    let colour = colour.lerp(rgb(0x62884A) * (0.75 + 0.5 * noise(p, 64)), 0.8 * moss);
    colour * (0.42 + 0.58 * ease(0.0, 0.011, joint)) * (1.0 + 0.42 * relief(p, 0.003, height))
}

fn flagstones(p: Vec2) -> (f32, i32) {
    const ACROSS: i32 = 5;
    let point = p * ACROSS as f32;
    let mut seeds: [(Vec2, i32); 9] = std::array::from_fn(|index| {
        let cell =
            point.floor().as_ivec2() + IVec2::new(index as i32 % 3 - 1, index as i32 / 3 - 1);
        let stone = cell.x.rem_euclid(ACROSS) + ACROSS * cell.y.rem_euclid(ACROSS);
        (cell.as_vec2() + 0.12 + 0.76 * vec2(random(stone, 3), random(stone, 4)) - point, stone)
    });
    seeds.sort_by(|a, b| a.0.length_squared().total_cmp(&b.0.length_squared()));
    let (nearest, stone) = seeds[0];
    let border =
        |&(other, _): &(Vec2, i32)| nearest.midpoint(other).dot((other - nearest).normalize());
    (seeds[1..].iter().map(border).fold(1.0, f32::min) / ACROSS as f32, stone)
}

fn courses(p: Vec2) -> (f32, i32) {
    let row = (p.y.rem_euclid(1.0) * 8.0) as i32;
    let count = 3.0 + (random(row, 5) * 3.0).floor();
    let along = (p.x + random(row, 6)).rem_euclid(1.0) * count;
    let to_edge = |position: f32| (position - position.round()).abs();
    ((to_edge(along) / count).min(to_edge(p.y * 8.0) / 8.0), 8 * row + along as i32)
}

fn carved(p: Vec2, depth: impl Fn(Vec2) -> f32) -> Vec3 {
    unlit(p, depth(p)) * chiselled(p, depth)
}

fn unlit(p: Vec2, depth: f32) -> Vec3 {
    let colour = rgb(0xCCC4B4).lerp(rgb(0x74905C), 0.6 * ease(0.55, 0.75, clouds(p, 2)));
    colour * (0.55 + 0.45 * depth)
}

/// The light on a carving, where 1 is that on a flat face.
fn chiselled(p: Vec2, depth: impl Fn(Vec2) -> f32) -> f32 {
    1.0 + 0.5 * relief(p, 0.01, |p| depth(p) + 0.5 * clouds(p, 5))
}

/// A flower of eight petals in a sunken panel.
fn rosette(p: Vec2) -> f32 {
    let p = 2.0 * p - 1.0;
    let petals = 0.36 + 0.26 * (4.0 * p.to_angle()).cos().abs();
    let flower = ease(0.05, -0.08, p.length() - petals) - 0.7 * bell(p.length() - 0.2, 0.05);
    let border = p.abs().max_element();
    flower.max(ease(0.7, 0.78, border) * ease(1.0, 0.92, border))
}
