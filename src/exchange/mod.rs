//! Other programs' formats, in and out.

pub mod json;
pub mod studio;

mod bvh;
mod export;
mod file;
mod folder;
mod gltf;
mod import;
mod label;
mod vue;
mod words;

pub use bvh::write as write_bvh;
pub use export::ExportError;
pub use file::{Reading, is_animation, parse_clip, read_clip};
pub use gltf::write as write_glb;
pub use import::{BoneMap, Description, Imported, Options, describe, import, poses};
pub use vue::write as write_vue;
