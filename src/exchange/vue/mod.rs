//! 3D Studio's render script: for each frame, every object's world matrix and then the camera.

mod read;
mod write;

pub use read::read;
pub use write::write;

/// Half the height of the film, in millimetres: 3ds Max's 36 mm aperture on a 4:3 picture.
const HALF_FILM: f32 = 13.5;

fn focal_length(fov: f32) -> f32 {
    HALF_FILM / (fov / 2.0).tan()
}

fn field_of_view(focal_length: f32) -> f32 {
    2.0 * HALF_FILM.atan2(focal_length)
}
