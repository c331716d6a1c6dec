//! The sprites with which the game draws its effects, under the numbers that it knows them by.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3};

use crate::math::{bell, clouds, ease, noise};
use crate::model::{Atlas, Material, rgb};

const COUNT: usize = 33;

pub fn paint(atlas: &mut Atlas) -> Vec<Material> {
    // `brightness` is given the point, and its distance from the middle: 1 at the nearest edge.
    let mut round = |side: usize, brightness: &dyn Fn(Vec2, f32) -> f32| {
        atlas.paint([side; 2], |p| {
            let radius = 2.2 * p.distance(Vec2::splat(0.5));
            Vec3::splat(brightness(p, radius) * ease(1.0, 0.85, radius))
        })
    };
    let spark = round(16, &|_, radius| ease(1.0, 0.3, radius));
    let mut all = vec![spark; COUNT];
    // Flame and smoke, ever thinner.
    for (number, gaps) in [0.1, 0.25, 0.4].into_iter().enumerate() {
        all[number] = round(32, &|p, radius| {
            0.24 * ease(gaps, gaps + 0.6, clouds(p, 4) + 0.25 - 0.6 * radius)
        });
    }
    // A highlight, and the glow of a flare.
    all[11] = round(64, &|_, radius| 0.3 * bell(radius, 0.5));
    // Drops.
    all[15] = round(16, &|p, _| ease(0.5, 0.8, noise(p, 5)));
    // The ghosts of a flare, and its star.
    all[29] = round(32, &|_, radius| 0.12 * bell(radius - 0.75, 0.1));
    all[30] = round(32, &|_, radius| 0.12 * bell(radius - 0.55, 0.3));
    all[31] = round(32, &|_, radius| 0.16 * ease(1.0, 0.5, radius));
    all[32] = round(64, &|p, radius| {
        let from_axes = (p - 0.5).abs().min_element();
        bell(radius, 0.1) + bell(from_axes, 0.014) * (1.0 - radius).max(0.0).powi(2)
    });
    // Rope.
    all[16] =
        atlas.paint([16, 32], |p| rgb(0xB89058) * (0.75 + 0.25 * ((4.0 * p.y + p.x) * TAU).sin()));
    all
}
