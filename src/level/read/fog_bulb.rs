//! TR5's fog bulbs, which have a table of their own.

use glam::Vec3;

use super::values::{float_vector, is_sane, is_sane_radius};
use crate::bytes::{Reader, Result};
use crate::level::light::{Light, LightKind};

/// `None` for a bulb whose numbers make no sense.
pub fn read(mut record: Reader) -> Result<Option<Light>> {
    let position = float_vector(&mut record, "fog bulb position")?;
    let [radius, _squared, thickness] = record.xyz(Reader::f32, "fog bulb")?;
    let colour = (float_vector(&mut record, "fog bulb colour")? * 255.0).as_u8vec3().to_array();

    // The game gives one level of fog for each such length of a ray inside the bulb.
    let length = ((90.0 - thickness / 1024.0) * 0.8 + 0.2).max(14.0);
    let density = (2.0 * radius / length).min(255.0);
    let kind = LightKind::FogBulb { density, radius, colour: Some(colour) };
    let makes_sense = is_sane(position) && is_sane_radius(radius);
    Ok(makes_sense.then_some(Light { position, colour: Vec3::ZERO, kind }))
}
