//! Materials, with their images inside the file.

use std::collections::HashMap;
use std::io::Cursor;

use image::ImageFormat;
use serde_json::json;

use crate::clip::{Place, Result};
use crate::exchange::gltf;
use crate::exchange::studio::document::Document;
use crate::exchange::studio::textures::{self, Image};

pub struct Materials<'a> {
    source: &'a Document,
    /// For each of the source's materials.
    textures: Vec<Option<usize>>,
    /// By the source's material, and the texture that it is given.
    added: HashMap<(Option<usize>, Option<usize>), usize>,
}

impl<'a> Materials<'a> {
    /// Adds all of the source's materials, in their order.
    pub fn new(
        output: &mut gltf::Document,
        source: &'a Document,
        notices: &mut Vec<String>,
    ) -> Self {
        let add = |image| add_texture(output, image);
        let textures = textures::load(&source.materials, &mut source.folder(), notices, add);
        let mut materials = Self { source, textures, added: HashMap::new() };
        for material in 0..source.materials.len() {
            materials.index(output, Some(material), true);
        }
        materials
    }

    /// A mesh with no coordinates cannot show a texture, and gets a plain twin of the material.
    pub fn index(
        &mut self,
        output: &mut gltf::Document,
        index: Option<usize>,
        has_uvs: bool,
    ) -> usize {
        let texture = index.and_then(|index| self.textures[index]).filter(|_| has_uvs);
        *self.added.entry((index, texture)).or_insert_with(|| {
            let material = self.source.material(index);
            let colour =
                material.diffuse.map(|it| if texture.is_some() { 1.0 } else { linear(it) });
            let mut surface = json!({
                "baseColorFactor": colour.extend(1.0 - material.transparency).to_array(),
                "metallicFactor": 0,
            });
            if let Some(texture) = texture {
                surface["baseColorTexture"] = json!({ "index": texture });
            }
            let material = json!({
                "name": material.name,
                "pbrMetallicRoughness": surface,
                "doubleSided": material.two_sided,
                "alphaMode": if material.transparency > 0.0 { "BLEND" } else { "OPAQUE" },
            });
            output.add("materials", material)
        })
    }
}

/// glTF takes JPEG and PNG as they are. Any other image becomes a PNG.
fn add_texture(output: &mut gltf::Document, mut image: Image) -> Result<usize> {
    if !matches!(image.format, ImageFormat::Jpeg | ImageFormat::Png) {
        (image.format, image.bytes) = (ImageFormat::Png, Vec::new());
        let written = image.pixels.write_to(&mut Cursor::new(&mut image.bytes), image.format);
        written.map_err(|error| Place::File.invalid(error))?;
    }
    let (view, kind) = (output.add_view(image.bytes, None), image.format.to_mime_type());
    let image = json!({ "name": image.name, "bufferView": view, "mimeType": kind });
    let image = output.add("images", image);
    Ok(output.add("textures", json!({ "source": image })))
}

/// Undoes sRGB's curve, since glTF's factors are amounts of light.
fn linear(shown: f32) -> f32 {
    if shown <= 0.04045 { shown / 12.92 } else { ((shown + 0.055) / 1.055).powf(2.4).min(1.0) }
}
