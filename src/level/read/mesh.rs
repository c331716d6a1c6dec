//! The meshes of models and statics.

use std::collections::HashMap;

use glam::Vec3;

use super::face::read_faces;
use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::table::Table;
use super::texture::Textures;
use super::values::short_vector;
use crate::bytes::{ReadError, Reader, Result};
use crate::level::model::{Mesh, MeshLighting};

const MAX_MESH_POINTERS: u64 = 1 << 17;
/// Pointers can make meshes overlap, so the size of the mesh data does not bound their total.
const MAX_MESH_BYTES: u64 = 32 << 20;

/// Each distinct mesh once: about half of a level's pointers repeat another.
pub struct Meshes {
    distinct: Vec<Mesh>,
    by_pointer: Vec<usize>,
}

impl Meshes {
    pub fn read(
        sections: &Sections,
        textures: &Textures,
        omissions: &mut Omissions,
    ) -> Result<Self> {
        let pointers = &sections.mesh_pointers;
        let table_offset = pointers.reader().offset();
        ReadError::check_limit(
            "mesh pointers",
            table_offset,
            pointers.len() as u64,
            MAX_MESH_POINTERS,
        )?;

        let mut distinct = Vec::new();
        let mut by_start = HashMap::new();
        let mut total_bytes = 0;
        let by_pointer = pointers.map(|mut pointer| {
            let offset = pointer.offset();
            let start = pointer.u32("mesh pointer")? as usize;
            let index = *by_start.entry(start).or_insert(distinct.len());
            if index == distinct.len() {
                let record = sections.mesh_data.ahead(start, "mesh").and_then(Record::find).ok();
                total_bytes += record.as_ref().map_or(0, |record| record.size as u64);
                ReadError::check_limit(
                    "total size of meshes",
                    offset,
                    total_bytes,
                    MAX_MESH_BYTES,
                )?;
                distinct.push(match omissions.note(record, Omission::Mesh, offset) {
                    Some(record) => record.read(textures, omissions)?,
                    None => empty_mesh(),
                });
            }
            Ok(index)
        })?;
        Ok(Self { distinct, by_pointer })
    }

    pub fn index_of(&self, pointer: usize) -> Option<usize> {
        self.by_pointer.get(pointer).copied()
    }

    pub fn into_vec(self) -> Vec<Mesh> {
        self.distinct
    }
}

fn empty_mesh() -> Mesh {
    let lighting = MeshLighting::Normals(Vec::new());
    Mesh { vertices: Vec::new(), lighting, faces: Vec::new(), centre: Vec3::ZERO, radius: 0.0 }
}

struct Record<'a> {
    size: usize,
    bounds: Reader<'a>,
    vertices: Table<'a>,
    has_shades: bool,
    lighting: Table<'a>,
    quads: Table<'a>,
    triangles: Table<'a>,
}

impl<'a> Record<'a> {
    fn find(mut data: Reader<'a>) -> Result<Self> {
        let start = data.offset();
        let bounds = data.record(10, "mesh bounds")?;
        let vertices = Table::after_u16(&mut data, 6, "mesh vertices")?;
        let signed_count = data.i16("mesh lighting")?;
        let has_shades = signed_count < 0;
        let (count, size) = (signed_count.unsigned_abs(), if has_shades { 2 } else { 6 });
        let lighting = Table::take(&mut data, count.into(), size, "mesh lighting")?;
        let quads = Table::after_u16(&mut data, 12, "mesh quads")?;
        let triangles = Table::after_u16(&mut data, 10, "mesh triangles")?;
        let size = data.offset() - start;
        Ok(Self { size, bounds, vertices, has_shades, lighting, quads, triangles })
    }

    fn read(mut self, textures: &Textures, omissions: &mut Omissions) -> Result<Mesh> {
        let faces = [&self.quads, &self.triangles];
        Ok(Mesh {
            vertices: self.vertices.map(|mut vertex| short_vector(&mut vertex, "mesh vertex"))?,
            lighting: self.read_lighting()?,
            faces: read_faces(faces, 0..self.vertices.len(), textures, omissions)?,
            centre: short_vector(&mut self.bounds, "mesh centre")?,
            radius: self.bounds.i16("mesh radius")?.max(0).into(),
        })
    }

    fn read_lighting(&self) -> Result<MeshLighting> {
        const DARKEST: f32 = 8192.0;
        if self.has_shades {
            let mut shades = self.lighting.map(|mut shade| {
                Ok((1.0 - f32::from(shade.i16("mesh shade")?) / DARKEST).clamp(0.0, 1.0))
            })?;
            shades.resize(self.vertices.len(), 0.5);
            return Ok(MeshLighting::Shades(shades));
        }
        let mut normals = self
            .lighting
            .map(|mut normal| Ok(short_vector(&mut normal, "mesh normal")?.normalize_or_zero()))?;
        normals.resize(self.vertices.len(), Vec3::ZERO);
        Ok(MeshLighting::Normals(normals))
    }
}
