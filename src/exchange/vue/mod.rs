//! 3D Studio's render script: for each frame, every object's world matrix and then the camera.

mod lens;
mod read;
mod write;

pub use read::read;
pub use write::write;
