//! Materials as a level has them: a page for each image, and a texel for each plain colour.

use glam::{UVec2, Vec2, Vec3};
use image::imageops::FilterType;

use crate::exchange::folder::Folder;
use crate::exchange::studio::document::Document;
use crate::exchange::studio::textures::{self, Image};
use crate::level::{Face, FaceBlend, Level, Page, Texture};

const SIDE: u32 = Page::SIDE as u32;

#[derive(Clone, Copy)]
pub struct Paint {
    /// A face in the plain colour, for any vertices.
    pub plain: Face,
    /// The page that its image fills.
    pub page: Option<usize>,
}

/// One for each material, and then that of faces which have none.
pub struct Paints(Vec<Paint>);

impl Paints {
    pub fn new(
        document: &Document,
        level: &mut Level,
        folder: &mut Folder,
        notices: &mut Vec<String>,
    ) -> Self {
        let pages = textures::load(&document.materials, folder, notices, |image| {
            level.pages.push(page(&image));
            Ok(level.pages.len() - 1)
        });
        let mut palette = Page(vec![0; Page::SIDE * Page::SIDE]);
        let indices = (0..document.materials.len()).map(Some).chain([None]);
        let paints = indices.zip(0..).map(|(index, spot)| {
            let material = document.material(index);
            // Nothing can be drawn half-clear. What is mostly clear adds a little of its colour.
            let (blend, strength) = match material.transparency {
                ..0.5 => (FaceBlend::Opaque, 1.0),
                clear => (FaceBlend::Additive, 1.0 - clear),
            };
            palette.0[spot as usize] = texel(material.diffuse * strength * 255.0);
            let middle = UVec2::new(spot % SIDE, spot / SIDE).as_vec2() + Vec2::splat(0.5);
            level.textures.push(Texture { page: level.pages.len(), corners: [middle; 4] });
            let (texture, two_sided) = (level.textures.len() - 1, material.two_sided);
            let plain = Face { texture, blend, two_sided, ..Face::plain([0; 4]) };
            Paint { plain, page: index.and_then(|index| pages[index]) }
        });
        let paints = paints.collect();
        level.pages.push(palette);
        Self(paints)
    }

    pub fn get(&self, material: Option<usize>) -> Paint {
        self.0[material.unwrap_or(self.0.len() - 1)]
    }
}

fn page(image: &Image) -> Page {
    let pixels = image.pixels.resize_exact(SIDE, SIDE, FilterType::Triangle).into_rgb8();
    Page(pixels.pixels().map(|pixel| texel(Vec3::from(pixel.0.map(f32::from)))).collect())
}

fn texel(colour: Vec3) -> u32 {
    let [red, green, blue] = colour.round().as_u8vec3().to_array();
    u32::from_be_bytes([0xFF, red, green, blue])
}
