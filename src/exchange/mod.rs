//! Other programs' formats, in and out.

pub mod json;
pub mod studio;

mod bvh;
mod clip;
mod curve;
mod error;
mod export;
mod file;
mod gltf;
mod import;
mod label;
mod space;
mod viewpoint;
mod vue;
mod words;

pub use bvh::write as write_bvh;
pub use clip::Clip;
pub use export::ExportError;
pub use file::Reading;
pub use gltf::write as write_glb;
pub use import::{BoneMap, Imported, Options, import};
pub use vue::write as write_vue;
