//! A room's own vertices, with the light of glows and the movement of water.

use std::f32::consts::TAU;

use glam::Vec3;

use super::furniture::LitVertex;
use super::rooms::Set;
use crate::game::cues::chance;
use crate::level::RoomVertex;
use crate::stage::light::{self, Glow};

impl Set {
    pub fn walls(
        &self,
        index: usize,
        glows: &[Glow],
        time: f64,
    ) -> impl Iterator<Item = LitVertex> {
        let (room, bounds) = (&self.level.rooms[index], self.bounds(index));
        let glows: Vec<Glow> = glows
            .iter()
            .copied()
            .filter(|glow| bounds.distance(glow.position) < glow.reach)
            .collect();
        let normals = if glows.is_empty() { &[] } else { self.normals(index) };
        let water = Water::of_scheme(room.water_scheme);
        room.vertices.iter().enumerate().map(move |(number, vertex)| {
            let RoomVertex { mut position, light, bobs, shimmers } = *vertex;
            let glow: Vec3 = glows.iter().map(|glow| glow.at(position, normals[number])).sum();
            let mut light = light::colour(light);
            if bobs {
                let dip = water.swell * wave(position, time);
                position.y += dip;
                // The game does not double the light of a surface, as it does all other.
                light = (light + (glow - dip).max(Vec3::ZERO)).min(Vec3::splat(255.0)) / 2.0;
            } else if shimmers {
                light += (glow + water.lift + water.shimmer * wave(position, time)).max(Vec3::ZERO);
            } else {
                light += glow;
            }
            LitVertex { position, light, normal: Vec3::ZERO }
        })
    }
}

/// How lively a room's water is.
struct Water {
    /// How far the surface rises and falls.
    swell: f32,
    /// How far the light of the shore swings, about `lift`.
    shimmer: f32,
    lift: f32,
}

impl Water {
    /// The game's schemes: 0 is under water, 1 to 4 are mist, and then each of four strengths of
    /// swell has four of shimmer.
    fn of_scheme(scheme: u8) -> Self {
        let (swell, shimmer, lift) = match usize::from(scheme) {
            0 => (16.0, 63.0, 0.0),
            mist @ 1..=4 => (0.0, 32.0 * mist as f32, [-24.0, 0.0, 32.0, 64.0][mist - 1]),
            scheme => {
                let (swell, shimmer) = ((scheme - 5) / 4 % 4, (scheme - 5) % 4 + 1);
                (16.0 + 37.0 * swell as f32, -32.0 * shimmer as f32, 32.0 * shimmer as f32)
            }
        };
        Self { swell, shimmer, lift }
    }
}

/// From −1 to 1 and back in 64 frames. Its phase goes by the place, so that rooms agree at a seam.
fn wave(position: Vec3, time: f64) -> f32 {
    const FRAMES: f64 = 64.0;
    let place = (position / Vec3::new(64.0, 64.0, 128.0)).as_i64vec3().element_sum();
    let phase = chance((place & 0xFC) as usize, 0);
    (((time / FRAMES).fract() as f32 + phase) * TAU).sin()
}
