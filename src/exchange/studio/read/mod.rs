//! Bytes into a document.

mod animate;
mod chunk;
mod contents;
mod keys;
mod link;
mod material;
mod mesh;
mod record;
mod spline;

use std::path::Path;

use super::document::Document;
use crate::archive::MAX_COUNT;
use crate::bytes::{Reader, read_file};
use crate::clip::{ImportError, MAX_NODES, Place, Result};
use crate::exchange::folder::MAX_BYTES;
use contents::Contents;
use mesh::StoredMesh;

/// With those of every instance.
const MAX_FACES: usize = 2_000_000;

/// Whether a file that starts with these bytes is a `.3ds` or a `.prj`.
pub fn is_studio(start: &[u8]) -> bool {
    const MESH_FILE: u16 = 0x4D4D;
    const PROJECT: u16 = 0xC23D;
    // The kind of a mesh file is also "MM", with which a TIFF or a text may start. Their next
    // bytes make no size for a chunk, or none with a chunk inside it.
    let mut header = Reader::new(start);
    let mut chunk = || Some((header.u16("kind").ok()?, header.u32("size").ok()? as usize));
    match (chunk(), chunk()) {
        (Some((MESH_FILE | PROJECT, size)), first) => {
            size <= 2 * MAX_BYTES && first.is_none_or(|(_, first)| first < size)
        }
        _ => false,
    }
}

impl Document {
    pub fn open(path: &Path) -> std::result::Result<Self, ImportError> {
        let bytes = read_file(path, MAX_BYTES as u64).map_err(|error| Place::File.invalid(error));
        let document = bytes.and_then(|bytes| Self::from_bytes(&bytes));
        Ok(Self { path: Some(path.into()), ..document.map_err(|fault| fault.in_file(path))? })
    }

    /// Having no folder, it finds no textures.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self> {
        if !is_studio(bytes) {
            return Err(Place::File.invalid("it does not start as a 3D Studio file does"));
        }
        let mut contents = Contents::read(bytes).map_err(|error| Place::File.invalid(error))?;
        let order = link::link(&mut contents)?;
        let frame_count = frame_count(&contents);
        let Contents { materials, meshes, records, mut notices, .. } = contents;
        if records.is_empty() {
            return Err(Place::File.invalid("it has no mesh, camera or other node"));
        }
        let faces = records.iter().filter_map(|it| Some(meshes[it.mesh?].mesh.faces.len()));
        Place::File.check_limit("faces", faces.sum(), MAX_FACES)?;
        Place::File.check_limit("nodes", records.len(), MAX_NODES)?;
        Place::File.check_limit("frames", frame_count, MAX_COUNT)?;

        let meshes = meshes.into_iter().map(StoredMesh::into_local);
        let meshes = meshes.collect::<std::result::Result<_, _>>();
        let meshes = meshes.map_err(|error| Place::File.invalid(error))?;
        let nodes = animate::nodes(&records, &order, frame_count, &mut notices)?;
        Ok(Self { path: None, frame_count, materials, meshes, nodes, notices })
    }
}

/// The file's own length. If it states none, or 0, it lasts until its last key.
fn frame_count(contents: &Contents) -> usize {
    let last_key = || contents.records.iter().flat_map(|it| it.last_keys()).fold(0.0, f64::max);
    let stated = contents.last_frame.filter(|&last| last > 0);
    stated.map_or_else(last_key, f64::from) as usize + 1
}
