//! Vectors, angles and colours, as a level stores them.

use std::f32::consts::TAU;

use glam::{I16Vec3, IVec3, Vec3};

use crate::bytes::{Reader, Result};

/// Far beyond any real place, size or colour, and small enough to compute with.
const MAX_MAGNITUDE: f32 = 1e9;

pub fn short_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    Ok(I16Vec3::from(reader.xyz(Reader::i16, field)?).as_vec3())
}

pub fn long_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    Ok(IVec3::from(reader.xyz(Reader::i32, field)?).as_vec3())
}

pub fn float_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    reader.xyz(Reader::f32, field).map(Vec3::from)
}

pub fn is_sane(vector: Vec3) -> bool {
    vector.abs().cmple(Vec3::splat(MAX_MAGNITUDE)).all()
}

pub fn is_sane_radius(radius: f32) -> bool {
    (1.0..=MAX_MAGNITUDE).contains(&radius)
}

pub fn heading(angle: u16) -> f32 {
    f32::from(angle) * (TAU / 65536.0)
}

/// The light of a room's vertex, with red in the highest five bits.
pub fn rgb555(colour: u16) -> [u8; 3] {
    [10, 5, 0].map(|shift| ((colour >> shift & 31) << 3) as u8)
}

/// The light of a static or an item, with red in the lowest five bits.
pub fn shade(colour: u16) -> [u8; 3] {
    let [blue, green, red] = rgb555(colour);
    [red, green, blue]
}

pub fn bgra(reader: &mut Reader, field: &'static str) -> Result<[u8; 3]> {
    let [blue, green, red, _] = reader.u32(field)?.to_le_bytes();
    Ok([red, green, blue])
}

/// The five activation bits among the flags of an item or a trigger.
pub fn activation(flags: u16) -> u8 {
    (flags >> 9 & 31) as u8
}
