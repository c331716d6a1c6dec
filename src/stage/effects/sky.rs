//! The clouds and the horizon.

use glam::Vec3;

use super::instant::Instant;
use super::lightning;
use crate::game::{CloudLayer, LevelSettings};
use crate::stage::{light, slots};

/// For a level that no script describes.
const USUAL_CLOUDS: CloudLayer = CloudLayer { colour: [128; 3], speed: 7 };

#[derive(Clone, Debug)]
pub struct Sky {
    /// Among the level's meshes.
    pub horizon: usize,
    /// The horizon's top edge is added to the clouds, rather than darkening them.
    pub adds_horizon: bool,
    /// The second is added to the first.
    pub layers: [Option<Clouds>; 2],
}

#[derive(Clone, Copy, Debug)]
pub struct Clouds {
    /// 128 leaves a texel unchanged.
    pub light: Vec3,
    /// How far they have drifted along X.
    pub drift: f64,
}

impl Sky {
    /// `None` for a level that has none.
    pub fn over(now: &Instant) -> Option<Self> {
        let (level, settings) = now.set.map(|set| (set.level(), set.settings()))?;
        let slot = now.cues.horizon_slot.unwrap_or(slots::horizon(level.game));
        let horizon = level.models.get(&slot)?.bones[0].mesh;
        let usual = LevelSettings {
            horizon: true,
            layers: [Some(USUAL_CLOUDS), None],
            ..LevelSettings::default()
        };
        let LevelSettings { horizon: has_horizon, additive_horizon, mut layers, .. } =
            *settings.unwrap_or(&usual);
        if let Some(colour) = now.cues.sky_colour {
            layers[0] = Some(CloudLayer { colour, ..layers[0].unwrap_or(USUAL_CLOUDS) });
        }
        // The game turns the layers about when there is a first one.
        let way = if layers[0].is_some() { -1.0 } else { 1.0 };
        let mut layers = layers.map(|layer| {
            layer.map(|CloudLayer { colour, speed }| Clouds {
                light: light::colour(colour),
                drift: way * f64::from(speed) * now.time,
            })
        });
        if let Some(first) = &mut layers[0] {
            first.light *= lightning::brightening(now);
        }
        let is_cued = now.cues.horizon_slot.is_some() || now.cues.sky_colour.is_some();
        (has_horizon || is_cued).then_some(Self { horizon, adds_horizon: additive_horizon, layers })
    }
}
