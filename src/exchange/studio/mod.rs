//! 3D Studio's `.3ds` and `.prj` files: read into a [`Document`], which becomes a clip to import,
//! a `.glb`, or a scene to look at.

mod clip;
mod document;
mod glb;
mod lens;
mod material;
mod mesh;
mod read;
mod samples;
mod show;
mod textures;

pub use clip::read;
pub use document::{Document, Kind, Node};
pub use glb::Glb;
pub use lens::{fov_of_lens, vertical_fov};
pub use read::is_studio;
pub use show::Show;
