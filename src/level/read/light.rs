//! Both games' light records, as one kind of [`Light`].

use glam::{U8Vec3, Vec3};

use super::values::{float_vector, is_sane, is_sane_radius, long_vector};
use crate::bytes::{Reader, Result};
use crate::level::format::Game;
use crate::level::light::{Light, LightKind};

const SUN: u8 = 0;
const POINT: u8 = 1;
const SPOT: u8 = 2;
const SHADOW: u8 = 3;
const FOG_BULB: u8 = 4;

/// Fields that a kind of light has no use for hold junk.
struct Record {
    kind: u8,
    position: Vec3,
    colour: Vec3,
    /// What a shadow takes from each channel.
    darkness: f32,
    /// TR5 keeps its fog bulbs elsewhere.
    fog_density: Option<f32>,
    /// Distances, or for a spot the cosines of its cones.
    inner: f32,
    outer: f32,
    /// The distances at which a spot starts to fade and has faded.
    length: f32,
    cutoff: f32,
    direction: Vec3,
}

/// `None` for a light whose numbers cannot light anything.
pub fn read(record: Reader, game: Game) -> Result<Option<Light>> {
    let record = match game {
        Game::Tr4 => read_tr4(record)?,
        Game::Tr5 => read_tr5(record)?,
    };
    Ok(record.into_light())
}

fn read_tr4(mut record: Reader) -> Result<Record> {
    const FULL_INTENSITY: f32 = 8191.0;
    let position = long_vector(&mut record, "light position")?;
    let colour = U8Vec3::from(record.xyz(Reader::u8, "light colour")?).as_vec3();
    let kind = record.u8("light type")?;
    let intensity = f32::from(record.i16("light intensity")?).abs() / FULL_INTENSITY;
    Ok(Record {
        kind,
        position,
        colour: colour * intensity,
        darkness: 255.0 * intensity,
        fog_density: Some(colour.x),
        inner: record.f32("light inner")?,
        outer: record.f32("light outer")?,
        length: record.f32("light length")?,
        cutoff: record.f32("light cutoff")?,
        // TR4 stores the way to the light, and TR5 the way from it.
        direction: -float_vector(&mut record, "light direction")?,
    })
}

fn read_tr5(mut record: Reader) -> Result<Record> {
    let position = float_vector(&mut record, "light position")?;
    let colour = float_vector(&mut record, "light colour")? * 255.0;
    let darkness = record.i32("shadow intensity")? as f32 / 2.0;
    let inner = record.f32("light inner")?;
    let outer = record.f32("light outer")?;
    record.skip(8, "light angles")?;
    let cutoff = record.f32("light range")?;
    let direction = float_vector(&mut record, "light direction")?;
    record.skip(24, "light position and direction as integers")?;
    let kind = record.u8("light type")?;
    Ok(Record {
        kind,
        position,
        colour,
        darkness,
        fog_density: None,
        inner,
        outer,
        length: 0.0,
        cutoff,
        direction,
    })
}

impl Record {
    fn into_light(self) -> Option<Light> {
        let kind = match self.kind {
            SUN => LightKind::Sun { direction: self.direction.try_normalize()? },
            POINT => reach(self.inner, self.outer)
                .map(|(inner, outer)| LightKind::Point { inner, outer })?,
            SHADOW => reach(self.inner, self.outer)
                .map(|(inner, outer)| LightKind::Shadow { inner, outer })?,
            SPOT if self.outer.is_finite() => {
                let (inner, outer) = reach(self.length, self.cutoff)?;
                let direction = self.direction.try_normalize()?;
                LightKind::Spot { direction, inner, outer, cone: self.outer.clamp(0.0, 1.0) }
            }
            FOG_BULB => {
                let (_, radius) = reach(0.0, self.outer)?;
                LightKind::FogBulb { density: self.fog_density?, radius, colour: None }
            }
            _ => return None,
        };
        let colour = if self.kind == SHADOW { Vec3::splat(self.darkness) } else { self.colour };
        // A sun is nowhere, and its position is junk.
        let position = if self.kind == SUN { Vec3::ZERO } else { self.position };
        (is_sane(position) && is_sane(colour)).then(|| Light {
            position,
            colour: colour.abs(),
            kind,
        })
    }
}

/// The distances between which a light fades, with some room between them.
fn reach(inner: f32, outer: f32) -> Option<(f32, f32)> {
    is_sane_radius(outer).then(|| (inner.max(0.0).min(outer * 0.99), outer))
}
