//! Meshes, with a primitive for each material.

use std::collections::{BTreeMap, HashMap};

use glam::Vec3;
use serde_json::{Value, json};

use super::axes;
use super::materials::Materials;
use crate::exchange::gltf::{self, Usage};
use crate::exchange::studio::document::Document;
use crate::exchange::studio::mesh::Corner;

pub struct Meshes<'a> {
    source: &'a Document,
    materials: Materials<'a>,
    /// By the source's mesh and the pivot, so that instances share what they can.
    added: HashMap<(usize, [u32; 3]), usize>,
}

impl<'a> Meshes<'a> {
    pub fn new(source: &'a Document, materials: Materials<'a>) -> Self {
        Self { source, materials, added: HashMap::new() }
    }

    /// The mesh with its origin moved to `pivot`. `None` if it has no faces.
    pub fn index(
        &mut self,
        output: &mut gltf::Document,
        index: usize,
        pivot: Vec3,
    ) -> Option<usize> {
        let mesh = Some(&self.source.meshes[index]).filter(|mesh| !mesh.faces.is_empty())?;
        let key = (index, (pivot + 0.0).to_array().map(f32::to_bits));
        Some(*self.added.entry(key).or_insert_with(|| {
            let has_uvs = !mesh.uvs.is_empty();
            let primitives = mesh.surfaces().into_iter().map(|(index, triangles)| {
                let (corners, indices) = weld(triangles.as_flattened());
                let mut attributes = json!({
                    "POSITION": output.add_attribute(&corners, |it| axes::vector(it.position - pivot)),
                    "NORMAL": output.add_attribute(&corners, |it| axes::vector(it.normal)),
                });
                if has_uvs {
                    let material = self.source.material(index);
                    attributes["TEXCOORD_0"] =
                        output.add_attribute(&corners, |it| material.image_point(it.uv).to_array());
                }
                json!({
                    "attributes": attributes,
                    "indices": output.add_accessor(&indices, Some(Usage::Indices)),
                    "material": self.materials.index(output, index, has_uvs),
                })
            });
            let primitives: Vec<Value> = primitives.collect();
            output.add("meshes", json!({ "name": mesh.name, "primitives": primitives }))
        }))
    }
}

/// The distinct corners in the order of the file's vertices, and the index of each of `corners`.
fn weld(corners: &[Corner]) -> (Vec<Corner>, Vec<[u32; 1]>) {
    let key = |corner: &Corner| (corner.vertex, corner.normal.to_array().map(f32::to_bits));
    let distinct: BTreeMap<_, _> = corners.iter().map(|corner| (key(corner), *corner)).collect();
    let distinct: Vec<Corner> = distinct.into_values().collect();
    let index = |corner| [distinct.partition_point(|it| key(it) < key(corner)) as u32];
    let indices = corners.iter().map(index).collect();
    (distinct, indices)
}
