//! Fog bulbs: balls of mist, measured along the line from the eye to each vertex.

use glam::{Vec3, Vec3A};

use super::instant::Instant;
use crate::game::cues::Fog;
use crate::level::{LightKind, TILE};
use crate::motion::Camera;
use crate::stage::light;

const RANGE: f32 = 20.0 * TILE;
const MOST_BULBS: usize = 5;

/// The bulbs that count for one camera.
#[derive(Clone, Debug, Default)]
pub struct Mist {
    bulbs: Vec<Bulb>,
}

#[derive(Clone, Copy, Debug)]
struct Bulb {
    /// From the eye.
    centre: Vec3A,
    distance: f32,
    /// How far the centre is ahead of the eye.
    depth: f32,
    radius: f32,
    /// From 0 to 1, as is `colour`.
    density: f32,
    colour: Vec3A,
}

impl Mist {
    pub fn around(camera: &Camera, now: &Instant) -> Self {
        let Some(set) = now.set else { return Self::default() };
        let Fog::Colour(usual) = set.fog(now.cues, now.frame()) else { return Self::default() };
        let ahead = camera.orientation() * Vec3::Z;
        let bulbs = set.fog_bulbs().iter().filter_map(|bulb| {
            let LightKind::FogBulb { density, radius, colour } = bulb.kind else { return None };
            let centre = bulb.position - camera.eye;
            Some(Bulb {
                centre: centre.into(),
                distance: centre.length().max(1.0),
                depth: centre.dot(ahead),
                radius,
                density: density / 255.0,
                colour: (light::colour(colour.unwrap_or(usual)) / 255.0).into(),
            })
        });
        let mut bulbs: Vec<Bulb> = bulbs.filter(|bulb| bulb.distance <= RANGE).collect();
        bulbs.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        bulbs.truncate(MOST_BULBS);
        Self { bulbs }
    }

    /// For a point at `offset` from the eye and `depth` ahead of it: the share of its own colour
    /// that gets through, and the colour that the mist adds.
    #[inline]
    pub fn veil(&self, offset: Vec3A, depth: f32) -> (f32, Vec3A) {
        let (mut thickness, mut haze) = (0.0, Vec3A::ZERO);
        for bulb in &self.bulbs {
            let share = bulb.thickness(offset, depth);
            thickness += share;
            haze += bulb.colour * share;
        }
        ((1.0 - thickness).max(0.0), haze / thickness.max(1.0))
    }
}

impl Bulb {
    #[inline]
    fn thickness(&self, offset: Vec3A, depth: f32) -> f32 {
        // What lies behind a bulb is seen through the whole of it.
        let offset = if depth > self.depth { offset * (self.distance / depth) } else { offset };
        let (outwards, away) = (offset - self.centre, self.centre / self.distance);
        let aside = outwards - away * outwards.dot(away).max(0.0);
        self.density * (1.0 - aside.length_squared() / (self.radius * self.radius)).max(0.0)
    }
}
