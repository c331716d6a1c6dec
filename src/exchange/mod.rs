//! Other programs' formats, in and out.

pub mod json;
pub mod studio;

mod bvh;
mod cameras;
mod export;
mod fbx;
mod file;
mod folder;
mod gltf;
mod import;
mod label;
mod numbers;
mod rest;
mod takes;
mod vue;
mod words;

pub use bvh::write as write_bvh;
pub use export::ExportError;
pub use file::{Reading, is_animation, parse_clip, read_clip};
pub use gltf::write as write_glb;
pub use import::{BoneMap, Description, Imported, Options, describe, import, own_origin, poses};
pub use numbers::whole;
pub use vue::write as write_vue;
