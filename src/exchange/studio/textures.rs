//! The images that materials name. One that cannot be had is a notice, and never an error.

use std::collections::HashMap;
use std::io::Cursor;

use image::{DynamicImage, ImageFormat, ImageReader, Limits};

use super::material::Material;
use crate::clip::{Place, Result, quoted};
use crate::exchange::folder::{Folder, MAX_BYTES};

const MAX_IMAGES: usize = 512;
const MAX_SIDE: u32 = 8192;

pub struct Image {
    pub name: String,
    /// The file as it is.
    pub bytes: Vec<u8>,
    pub format: ImageFormat,
    pub pixels: DynamicImage,
}

/// For each material, what `keep` makes of its image. Each file is read once, and only one is
/// held at a time.
pub fn load<T: Copy>(
    materials: &[Material],
    folder: &mut Folder,
    notices: &mut Vec<String>,
    mut keep: impl FnMut(Image) -> Result<T>,
) -> Vec<Option<T>> {
    let (mut known, mut bytes_read) = (HashMap::new(), 0);
    let load = |material: &Material| {
        let name = &material.map.as_ref()?.file;
        let count = known.len() + 1;
        *known.entry(name.to_lowercase()).or_insert_with(|| {
            let kept = Place::File.check_limit("textures", count, MAX_IMAGES).and_then(|()| {
                Place::File.check_limit("bytes of textures", bytes_read, MAX_BYTES)?;
                let bytes = find(name, folder)?;
                bytes_read += bytes.len();
                keep(decode(name, bytes)?)
            });
            let material = quoted(&material.name);
            let note = |fault| notices.push(format!("material {material} has no texture: {fault}"));
            kept.map_err(note).ok()
        })
    };
    materials.iter().map(load).collect()
}

/// A name may still have the path from its maker's disk.
fn find(name: &str, folder: &mut Folder) -> Result<Vec<u8>> {
    folder.read(name, &Place::File).or_else(|fault| match name.rsplit_once(['/', '\\', ':']) {
        Some((_, last)) => folder.read(last, &Place::File),
        None => Err(fault),
    })
}

fn decode(name: &str, bytes: Vec<u8>) -> Result<Image> {
    // TGA alone has no signature.
    let format = image::guess_format(&bytes).or_else(|_| ImageFormat::from_path(name));
    let format = format.ok().filter(ImageFormat::reading_enabled).ok_or_else(|| {
        Place::File.invalid(format!("{} is not JPEG, PNG, BMP, TGA or GIF", quoted(name)))
    })?;
    let mut limits = Limits::default();
    (limits.max_image_width, limits.max_image_height) = (Some(MAX_SIDE), Some(MAX_SIDE));
    let mut reader = ImageReader::with_format(Cursor::new(&bytes), format);
    reader.limits(limits);
    let unusable = |why: String| Place::File.invalid(format!("{}: {why}", quoted(name)));
    let pixels = reader.decode().map_err(|error| unusable(error.to_string().trim().into()))?;
    if pixels.width() == 0 || pixels.height() == 0 {
        return Err(unusable("it has no pixels".into()));
    }
    Ok(Image { name: name.into(), bytes, format, pixels })
}
