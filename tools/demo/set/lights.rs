//! The light on the set, where 1 leaves a texel unchanged.

use std::f32::consts::PI;

use glam::{Vec2, Vec3, vec3};
use rayon::prelude::*;

use super::bake::Occluders;
use super::places::{BOWL_HEIGHT, BRAZIERS, GATE_CENTRE, LANTERNS, PERCH};
use crate::math::{at, ease, noise};
use crate::model::{Atlas, Blend, Shape, rgb};
use crate::tr4::{Light, LightKind};

/// Towards the moon's light: higher and further left than its disc, to model the forms better.
const MOON: Vec3 = at(-0.5, 0.66, 0.56);
const MOONLIGHT: Vec3 = vec3(0.48, 0.62, 0.8);
const SKYLIGHT: Vec3 = vec3(0.25, 0.35, 0.58);
const FIRELIGHT: Vec3 = vec3(1.0, 0.52, 0.17);

struct Lamp {
    position: Vec3,
    strength: f32,
    reach: f32,
}

pub struct Lighting {
    pub ambient: Vec3,
    /// The spot that picks out the owl.
    spot: Vec3,
    lamps: Vec<Lamp>,
}

impl Lighting {
    pub fn moonlit() -> Self {
        let lamp =
            |spot| Lamp { position: spot + at(0.0, 610.0, 0.0), strength: 1.4, reach: 2300.0 };
        Self {
            ambient: vec3(0.36, 0.43, 0.62),
            spot: vec3(0.3, 0.4, 0.5),
            lamps: LANTERNS.map(lamp).into(),
        }
    }

    pub fn firelit() -> Self {
        let position = |spot| spot + at(0.0, BOWL_HEIGHT + 300.0, 0.0);
        let mut lamps = Self::moonlit().lamps;
        lamps.extend(BRAZIERS.map(|spot| Lamp {
            position: position(spot),
            strength: 0.55,
            reach: 3800.0,
        }));
        Self { ambient: vec3(0.36, 0.37, 0.5), spot: vec3(0.42, 0.38, 0.36), lamps }
    }

    pub fn at(&self, occluders: &Occluders, point: Vec3, normal: Vec3) -> Vec3 {
        let open =
            |towards, spread, reach| occluders.openness(point, normal, towards, spread, reach);
        let sky = SKYLIGHT * (0.85 - 0.15 * normal.y) * (0.38 + 0.72 * open(normal, 0.98, 800.0));
        let moon = MOONLIGHT * normal.dot(MOON).max(0.0) * open(MOON, 0.08, 4000.0);
        let lamp = |lamp: &Lamp| {
            let (towards, distance) = (lamp.position - point).normalize_and_length();
            let fall = (1.0 - distance / lamp.reach).max(0.0).powi(2);
            let facing = (0.25 + 0.75 * normal.dot(towards)).max(0.0);
            lamp.strength * fall * facing * (0.4 + 0.6 * open(towards, 0.12, distance - 420.0))
        };
        sky + moon + FIRELIGHT * 1.4 * self.lamps.iter().map(lamp).sum::<f32>()
    }

    /// The light at each vertex.
    pub fn bake(&self, occluders: &Occluders, shape: &Shape) -> Vec<Vec3> {
        let lit = shape.vertices.par_iter().map(|v| self.at(occluders, v.position, v.normal));
        let mut light: Vec<_> = lit.collect();
        for face in shape.faces.iter().filter(|face| face.material.blend == Blend::Additive) {
            face.corners.iter().for_each(|&corner| light[corner] = Vec3::ONE);
        }
        light
    }

    /// The same light as the game gives it to whatever moves, with a spot to pick out the owl and
    /// a shadow under the gate.
    pub fn for_actors(&self) -> Vec<Light> {
        let light = |position, colour, reach, kind| Light { position, colour, reach, kind };
        let spot = PERCH + at(-2200.0, 2000.0, -3400.0);
        let aim = (PERCH + at(0.0, 300.0, 0.0) - spot).normalize();
        let lamps = self.lamps.iter().map(|lamp| {
            light(lamp.position, FIRELIGHT * 0.3 * lamp.strength, lamp.reach, LightKind::Point)
        });
        let fixed = [
            light(at(0.0, 3000.0, 0.0), MOONLIGHT * 0.9, 0.0, LightKind::Sun(-MOON)),
            light(spot, self.spot, 9000.0, LightKind::Spot(aim)),
            light(GATE_CENTRE, Vec3::splat(0.12), 800.0, LightKind::Shadow),
        ];
        fixed.into_iter().chain(lamps).collect()
    }
}

/// Mist behind the owl. A fog bulb counts in whichever room it is listed.
pub fn mist() -> Light {
    let position = PERCH + at(0.0, -1300.0, 1200.0);
    Light { position, colour: Vec3::ZERO, reach: 3300.0, kind: LightKind::FogBulb(120) }
}

pub fn lantern_halos(atlas: &mut Atlas) -> Shape {
    let glow = |p: Vec2| rgb(0x6A3410) * ease(0.5, -0.1, p.distance(Vec2::splat(0.5))).powi(2);
    let halo = Shape::card(atlas.paint([64, 64], glow).additive(), 720.0, 720.0);
    halo.moved(at(0.0, 590.0, -10.0)).at_each(&LANTERNS)
}

/// Shafts of moonlight in the haze.
pub fn moonbeams(atlas: &mut Atlas) -> Shape {
    let haze = atlas.paint([64, 32], |p| {
        let streaks = 0.35 + 0.65 * noise(p.with_y(0.0), 7);
        rgb(0x1C283C) * streaks * (p.x * PI).sin().powi(2) * (p.y * PI).sin().powi(2)
    });
    let shaft = |foot: Vec3| {
        Shape::sheet(haze.additive(), [1, 1], |p| {
            foot + MOON * 4200.0 * (1.0 - p.y) + Vec3::X * 1300.0 * (p.x - 0.5)
        })
    };
    shaft(at(-700.0, 0.0, 3300.0))
}
