//! A whole document as a `.glb`, in its own units, with Y up.

mod axes;
mod materials;
mod meshes;
mod nodes;

use std::path::Path;

use super::document::Document;
use crate::clip::{ImportError, Place};
use crate::exchange::gltf;
use materials::Materials;
use meshes::Meshes;

pub struct Glb {
    pub bytes: Vec<u8>,
    /// What could not be kept.
    pub notices: Vec<String>,
}

impl Document {
    /// Converts its meshes, materials, textures, hierarchy, cameras and animation.
    pub fn to_glb(&self) -> Result<Glb, ImportError> {
        let (mut output, mut notices) = (gltf::Document::default(), self.notices.clone());
        let materials = Materials::new(&mut output, self, &mut notices);
        nodes::add(&mut output, self, Meshes::new(self, materials));

        let name = self.path.as_deref().and_then(Path::file_stem).unwrap_or("Scene".as_ref());
        let mut bytes = Vec::new();
        let written = output.write(&name.to_string_lossy(), &mut bytes);
        written.map_err(|error| self.error(Place::File.invalid(error)))?;
        Ok(Glb { bytes, notices })
    }
}
