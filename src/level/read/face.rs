//! The faces of rooms and meshes.

use std::ops::Range;

use super::omissions::{Omission, Omissions};
use super::table::Table;
use super::texture::Textures;
use crate::bytes::{Reader, Result};
use crate::level::model::{Face, FaceBlend};

const TWO_SIDED: u16 = 0x8000;
const ADDITIVE_EFFECT: u16 = 1;
const SHINY_EFFECT: u16 = 2;

/// Reads faces whose stored indices count from the start of `vertices`.
pub fn read_faces(
    [quads, triangles]: [&Table; 2],
    vertices: Range<usize>,
    textures: &Textures,
    omissions: &mut Omissions,
) -> Result<Vec<Face>> {
    let mut read_all = |table: &Table, is_quad| {
        table.filter_map(|record| {
            let offset = record.offset();
            let face = read_face(record, is_quad, &vertices, textures)?;
            Ok(omissions.note(face, Omission::Face, offset))
        })
    };
    let mut faces = read_all(quads, true)?;
    faces.extend(read_all(triangles, false)?);
    Ok(faces)
}

fn read_face(
    mut record: Reader,
    is_quad: bool,
    vertices: &Range<usize>,
    textures: &Textures,
) -> Result<Option<Face>> {
    let [a, b, c] = record.xyz(Reader::u16, "face vertex")?;
    let d = if is_quad { record.u16("face vertex")? } else { c };
    let texture_field = record.u16("face texture")?;
    // The faces of TR4's rooms end here.
    let effects = if record.rest().is_empty() { 0 } else { record.u16("face effects")? };

    let indices = [a, b, c, d].map(|index| vertices.start + usize::from(index));
    let end = vertices.end.min(1 << u16::BITS);
    let in_range = indices.iter().all(|&index| index < end);
    Ok(textures.of_face(texture_field).filter(|_| in_range).map(|(texture, blend)| Face {
        vertices: indices.map(|index| index as u16),
        is_quad,
        texture,
        blend: if effects & ADDITIVE_EFFECT == 0 { blend } else { FaceBlend::Additive },
        two_sided: texture_field & TWO_SIDED != 0,
        shine: if effects & SHINY_EFFECT == 0 { 0 } else { (effects >> 2 & 31) as u8 },
    }))
}
