//! Reading an animation from a file, whose format is told from its content.

use std::path::Path;

use super::folder::{Folder, MAX_BYTES};
use super::{bvh, fbx, gltf, studio, vue, words};
use crate::bytes::{read_file, text};
use crate::clip::{Clip, FPS, Fault, ImportError, Place, Result, quoted};

/// As much of a file as is looked at to tell its format.
const START: usize = 4096;

/// What a file may leave open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading<'a> {
    /// The frames a second of a BVH or VUE file.
    pub rate: Option<f64>,
    /// The name or index of the one glTF animation or FBX take to play.
    pub animation: Option<&'a str>,
}

#[derive(Clone, Copy)]
enum Format {
    Glb,
    Gltf,
    Fbx,
    Studio,
    Bvh,
    Vue,
    Blend,
}

impl Format {
    fn of(bytes: &[u8]) -> Option<Self> {
        if gltf::is_binary(bytes) {
            return Some(Self::Glb);
        }
        if studio::is_studio(bytes) {
            return Some(Self::Studio);
        }
        if fbx::is_fbx(&bytes[..bytes.len().min(START)]) {
            return Some(Self::Fbx);
        }
        if bytes.starts_with(b"BLENDER") {
            return Some(Self::Blend);
        }
        let text = text::decode(&bytes[..bytes.len().min(START)]);
        match text.split_whitespace().next()?.to_ascii_lowercase().as_str() {
            "hierarchy" => Some(Self::Bvh),
            "version" | "frame" => Some(Self::Vue),
            json if json.starts_with('{') => Some(Self::Gltf),
            _ => None,
        }
    }
}

/// Whether a file that has this `start`, of 4 KiB or all of it, is for [`read_clip`].
pub fn is_animation(start: &[u8]) -> bool {
    Format::of(start).is_some()
}

/// Reads an animation of any format.
pub fn read_clip(path: &Path, reading: Reading) -> std::result::Result<Clip, ImportError> {
    let bytes = read_file(path, MAX_BYTES as u64).map_err(|error| Place::File.invalid(error));
    let clip = bytes.and_then(|bytes| parse(&bytes, Folder::of(path), reading));
    clip.map_err(|fault| fault.in_file(path))
}

/// Reads an animation that needs no other file.
pub fn parse_clip(bytes: &[u8], reading: Reading) -> Result<Clip> {
    parse(bytes, Folder::default(), reading)
}

fn parse(bytes: &[u8], mut folder: Folder, reading: Reading) -> Result<Clip> {
    let mut clip = match Format::of(bytes).ok_or_else(|| unknown(bytes))? {
        Format::Glb => gltf::read_binary(bytes, &mut folder, reading.animation),
        Format::Gltf => gltf::read(&text::decode(bytes), None, &mut folder, reading.animation),
        Format::Fbx => fbx::read(bytes, reading.animation),
        Format::Studio => studio::read(bytes),
        Format::Bvh => bvh::read(&text::decode(bytes), reading.rate),
        Format::Vue => vue::read(&text::decode(bytes), reading.rate.unwrap_or(FPS)),
        Format::Blend => {
            Err(Place::File.invalid("Blender's own files are not read; export it as .glb"))
        }
    }?;
    clip.files = folder.files;
    Ok(clip)
}

fn unknown(bytes: &[u8]) -> Fault {
    let text = text::decode(&bytes[..bytes.len().min(START)]);
    let Some((place, line)) = words::lines(&text).next() else {
        return Place::File.invalid("it is empty");
    };
    let start = quoted(line);
    place.invalid(format!("this is not glTF, FBX, BVH, VUE or 3D Studio; it starts with {start}"))
}
