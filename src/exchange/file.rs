//! Reading an animation from a file, whose format is told from its content.

use std::path::Path;

use super::clip::{Clip, FPS};
use super::error::{ImportError, Place, Result};
use super::{bvh, gltf, vue, words};
use crate::bytes::{read_file, text};

/// The most that is read of an animation, and of a glTF's buffers together.
pub const MAX_BYTES: usize = 256 << 20;

/// What a file may leave open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading<'a> {
    /// The frames a second of a BVH or VUE file.
    pub rate: Option<f64>,
    /// The name or index of the one glTF animation to play.
    pub animation: Option<&'a str>,
}

impl Clip {
    /// Reads a glTF, BVH or VUE file.
    pub fn open(path: &Path, reading: Reading) -> std::result::Result<Self, ImportError> {
        let folder = path.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."));
        let bytes = read_file(path, MAX_BYTES as u64).map_err(|error| Place::File.invalid(error));
        let clip = bytes.and_then(|bytes| Self::from_bytes(&bytes, Some(folder), reading));
        clip.map_err(|fault| fault.in_file(path))
    }

    /// A glTF may refer to other files only if they are in `folder`.
    pub fn from_bytes(bytes: &[u8], folder: Option<&Path>, reading: Reading) -> Result<Self> {
        if gltf::is_binary(bytes) {
            return gltf::read_binary(bytes, folder, reading.animation);
        }
        if bytes.starts_with(b"Kaydara FBX") || bytes.starts_with(b"BLENDER") {
            return Err(Place::File.invalid("only glTF, BVH and VUE are read; export it as .glb"));
        }
        let text = text::decode(bytes);
        let (place, line) = words::lines(&text).next().ok_or(Place::File.invalid("it is empty"))?;
        match words::split_word(line).0.to_ascii_lowercase().as_str() {
            "hierarchy" => bvh::read(&text, reading.rate),
            "version" | "frame" => vue::read(&text, reading.rate.unwrap_or(FPS)),
            json if json.starts_with('{') => gltf::read(&text, None, folder, reading.animation),
            _ => Err(place.invalid(format!(
                "this is not glTF, BVH or VUE, which start with {{, HIERARCHY, VERSION or frame, \
                 but with {}",
                words::quoted(line)
            ))),
        }
    }
}
