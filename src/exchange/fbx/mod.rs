//! Autodesk FBX, binary and text, through `ufbx`. Only nodes, takes and cameras are read.

mod camera;
mod load;
mod read;
mod takes;

pub use load::is_fbx;
pub use read::read;
