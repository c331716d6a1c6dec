//! Materials, and the texture pages that they use.

use std::collections::HashMap;
use std::io;

use glam::{U8Vec3, Vec2, Vec3, Vec4};
use serde_json::{Value, json};

use super::document::Document;
use crate::level::{Face, FaceBlend, Level, Page, Texture};

/// The share of an actor's colour that shows without a lamp. The set's light is baked in, so the
/// file has no lamps, and actors would otherwise be black against it.
const AMBIENT: f32 = 0.5;
/// The game scales colours as they are stored, and glTF scales linear ones.
const GAMMA: f32 = 2.2;

const LINEAR_FILTER: u32 = 9729;
const CLAMP_TO_EDGE: u32 = 33071;

/// How faces get their colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Paint {
    /// Textures, in whatever light there is.
    Lit,
    /// Textures, with the light that their vertices carry.
    Baked,
    Plain([u8; 3]),
}

/// What faces must have in common to share a material.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Look {
    pub page: Option<usize>,
    paint: Paint,
    blend: FaceBlend,
    two_sided: bool,
}

impl Look {
    pub fn is_lit(self) -> bool {
        self.paint != Paint::Baked && self.blend != FaceBlend::Additive
    }

    /// The colour of a vertex that has this light, where 1 leaves a texel unchanged.
    pub fn vertex_colour(self, light: Vec3) -> Vec4 {
        let light = light.min(Vec3::ONE);
        let colour =
            if self.blend == FaceBlend::Additive { glow(light) } else { light.extend(1.0) };
        colour.truncate().powf(GAMMA).extend(colour.w)
    }
}

pub struct Materials<'a> {
    pages: &'a [Page],
    level_textures: &'a [Texture],
    materials: HashMap<Look, usize>,
    /// By page, and whether it is for additive faces.
    textures: HashMap<(usize, bool), usize>,
    sampler: Option<usize>,
}

impl<'a> Materials<'a> {
    pub fn new(level: Option<&'a Level>) -> Self {
        let (pages, level_textures) =
            level.map(|it| (&it.pages[..], &it.textures[..])).unwrap_or_default();
        Self {
            pages,
            level_textures,
            materials: HashMap::new(),
            textures: HashMap::new(),
            sampler: None,
        }
    }

    /// The face's look, and where its corners are on the page.
    pub fn look(&self, face: &Face, paint: Paint) -> (Look, [Vec2; 4]) {
        let texture =
            (!matches!(paint, Paint::Plain(_))).then(|| &self.level_textures[face.texture]);
        let look = Look {
            page: texture.map(|it| it.page),
            paint,
            blend: face.blend,
            two_sided: face.two_sided,
        };
        (look, texture.map(inset_corners).unwrap_or_default())
    }

    /// The look's material, which is added when it is first used.
    pub fn index(&mut self, document: &mut Document, look: Look) -> io::Result<usize> {
        if let Some(&index) = self.materials.get(&look) {
            return Ok(index);
        }
        let material = self.material(document, look)?;
        Ok(*self.materials.entry(look).or_insert(document.add("materials", material)))
    }

    fn material(&mut self, document: &mut Document, look: Look) -> io::Result<Value> {
        let colour = match look.paint {
            Paint::Plain(colour) => colour.map(|channel| (f32::from(channel) / 255.0).powf(GAMMA)),
            _ => [1.0; 3],
        };
        let mut material = json!({
            "name": look.page.map_or("mannequin".into(), |page| format!("page {page}")),
            "pbrMetallicRoughness": {
                "baseColorFactor": [colour[0], colour[1], colour[2], 1.0],
                "metallicFactor": 0,
            },
            "doubleSided": look.two_sided,
            "alphaMode": match look.blend {
                FaceBlend::Opaque => "OPAQUE",
                FaceBlend::AlphaTest => "MASK",
                FaceBlend::Additive => "BLEND",
            },
        });
        if let Some(page) = look.page {
            let index = self.texture(document, page, look.blend == FaceBlend::Additive)?;
            let texture = json!({ "index": index });
            if look.is_lit() {
                material["emissiveTexture"] = texture.clone();
            }
            material["pbrMetallicRoughness"]["baseColorTexture"] = texture;
        }
        if look.is_lit() {
            material["emissiveFactor"] = json!(colour.map(|channel| channel * AMBIENT));
        } else {
            material["extensions"] = document.extension("KHR_materials_unlit", json!({}));
        }
        Ok(material)
    }

    fn texture(
        &mut self,
        document: &mut Document,
        page: usize,
        is_additive: bool,
    ) -> io::Result<usize> {
        if let Some(&index) = self.textures.get(&(page, is_additive)) {
            return Ok(index);
        }
        let view = document.add_view(png(&self.pages[page], is_additive)?, None);
        let name = format!("page {page}{}", if is_additive { " glow" } else { "" });
        let image = document
            .add("images", json!({ "name": name, "bufferView": view, "mimeType": "image/png" }));
        // Without mipmaps, which would mix the textures on a page.
        let sampler = *self.sampler.get_or_insert_with(|| {
            let (filter, wrap) = (LINEAR_FILTER, CLAMP_TO_EDGE);
            document.add(
                "samplers",
                json!({ "magFilter": filter, "minFilter": filter, "wrapS": wrap, "wrapT": wrap }),
            )
        });
        let texture = document.add("textures", json!({ "source": image, "sampler": sampler }));
        Ok(*self.textures.entry((page, is_additive)).or_insert(texture))
    }
}

/// From 0 to 1, and half a texel inside the texture, so that filtering stays clear of the next.
fn inset_corners(texture: &Texture) -> [Vec2; 4] {
    let [min, max] = texture.extent();
    let first = min + 0.5;
    let last = (max - 0.5).max(first);
    texture.corners.map(|corner| corner.clamp(first, last) / Page::SIDE as f32)
}

fn png(page: &Page, is_additive: bool) -> io::Result<Vec<u8>> {
    let texels: Vec<u8> = page.0.iter().flat_map(|&texel| rgba(texel, is_additive)).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, Page::SIDE as u32, Page::SIDE as u32);
    encoder.set_color(png::ColorType::Rgba);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&texels)?;
    writer.finish()?;
    Ok(file)
}

fn rgba(texel: u32, is_additive: bool) -> [u8; 4] {
    match texel.to_be_bytes() {
        [_, colour @ ..] if is_additive => {
            (glow(U8Vec3::from(colour).as_vec3() / 255.0) * 255.0).round().as_u8vec4().into()
        }
        [alpha, red, green, blue] => [red, green, blue, alpha],
    }
}

/// glTF cannot add one colour to another. The nearest is its hue, as opaque as it is bright.
fn glow(colour: Vec3) -> Vec4 {
    let brightness = colour.max_element().max(f32::MIN_POSITIVE);
    (colour / brightness).extend(brightness.powf(GAMMA))
}
