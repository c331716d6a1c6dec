//! Mesh chunks.

use std::collections::HashMap;

use glam::{DAffine3, DVec3, Vec2};

use super::chunk::{self, Chunk, LARGEST, chunks};
use crate::bytes::{ReadError, Reader, Result};
use crate::exchange::studio::mesh::{Face, Mesh};

const VERTICES: u16 = 0x4110;
const FACES: u16 = 0x4120;
const FACE_MATERIAL: u16 = 0x4130;
const UVS: u16 = 0x4140;
const SMOOTHING: u16 = 0x4150;
const MATRIX: u16 = 0x4160;

/// The index of the material with each name.
pub type Materials = HashMap<String, usize>;

/// A mesh as the file has it: already moved to where it stood when it was saved.
pub struct StoredMesh {
    pub offset: usize,
    /// What moved it there. It has an inverse.
    pub matrix: DAffine3,
    pub mesh: Mesh,
}

impl StoredMesh {
    pub fn read(name: String, chunk: Chunk, materials: &Materials) -> Result<Self> {
        let (mut mesh, mut matrix) = (Mesh { name, ..Mesh::default() }, DAffine3::IDENTITY);
        let mut face_list = None;
        for chunk in chunks(chunk.data) {
            let Chunk { kind, mut data, .. } = chunk?;
            match kind {
                VERTICES => {
                    mesh.vertices = list(&mut data, 12, "vertices", |vertex| {
                        Ok(chunk::vector(vertex, "vertex")?.as_vec3())
                    })?;
                }
                UVS => mesh.uvs = list(&mut data, 8, "texture coordinates", uv)?,
                FACES => face_list = Some(data),
                MATRIX => matrix = read_matrix(data)?,
                _ => {}
            }
        }
        if let Some(data) = face_list {
            mesh.faces = faces(data, mesh.vertices.len(), materials)?;
        }
        if !mesh.uvs.is_empty() {
            mesh.uvs.resize(mesh.vertices.len(), Vec2::ZERO);
        }
        mesh.is_mirrored = matrix.matrix3.determinant() < 0.0;
        Ok(Self { offset: chunk.offset, matrix, mesh })
    }

    /// Undoes the matrix. The keyframer's matrices leave out a mirror, so the mesh keeps that.
    pub fn into_local(self) -> Result<Mesh> {
        let Self { offset, matrix, mut mesh } = self;
        let mirror = DVec3::new(matrix.matrix3.determinant().signum(), 1.0, 1.0);
        let to_local = DAffine3::from_scale(mirror) * matrix.inverse();
        for vertex in &mut mesh.vertices {
            *vertex = to_local.transform_point3(vertex.as_dvec3()).as_vec3();
            if !vertex.to_array().iter().all(|number| number.abs() <= LARGEST) {
                return Err(ReadError::malformed("mesh", offset, "its matrix is nearly flat"));
            }
        }
        Ok(mesh)
    }
}

fn list<T>(
    data: &mut Reader,
    size: usize,
    field: &'static str,
    mut read: impl FnMut(&mut Reader) -> Result<T>,
) -> Result<Vec<T>> {
    let count = data.u16(field)?.into();
    data.records(count, size, field)?.map(|mut record| read(&mut record)).collect()
}

/// Exporters leave rubbish in the coordinates of vertices that have no texture.
fn uv(record: &mut Reader) -> Result<Vec2> {
    let uv = Vec2::new(record.f32("u")?, record.f32("v")?);
    Ok(uv.map(|number| if number.abs() <= LARGEST { number } else { 0.0 }))
}

/// Some exporters write zeros here, and mean no change.
fn read_matrix(mut data: Reader) -> Result<DAffine3> {
    let mut numbers = [0.0; 12];
    for number in &mut numbers {
        *number = data.f32("mesh matrix")?.into();
    }
    let matrix = DAffine3::from_cols_array(&numbers);
    let is_usable = numbers.iter().all(|number| number.abs() <= LARGEST.into())
        && matrix.matrix3.determinant() != 0.0;
    Ok(if is_usable { matrix } else { DAffine3::IDENTITY })
}

fn faces(mut data: Reader, vertex_count: usize, materials: &Materials) -> Result<Vec<Face>> {
    let mut faces = list(&mut data, 8, "faces", |face| {
        let mut vertex = || index(face, vertex_count, "vertex of a face");
        Ok(Face { vertices: [vertex()?, vertex()?, vertex()?], material: None, groups: 0 })
    })?;
    for chunk in chunks(data) {
        let Chunk { kind, mut data, .. } = chunk?;
        match kind {
            FACE_MATERIAL => {
                let material = materials.get(&chunk::name(&mut data, "material name")?).copied();
                let face = |record: &mut Reader| index(record, faces.len(), "face of a material");
                for face in list(&mut data, 2, "faces of a material", face)? {
                    faces[usize::from(face)].material = material;
                }
            }
            SMOOTHING => {
                let count = data.rest().len() / 4;
                for face in faces.iter_mut().take(count) {
                    face.groups = data.u32("smoothing groups")?;
                }
            }
            _ => {}
        }
    }
    Ok(faces)
}

fn index(record: &mut Reader, count: usize, field: &'static str) -> Result<u16> {
    let (offset, index) = (record.offset(), record.u16(field)?);
    if usize::from(index) >= count {
        let why = format!("it is number {index}, but the mesh has {count}");
        return Err(ReadError::malformed(field, offset, why));
    }
    Ok(index)
}
