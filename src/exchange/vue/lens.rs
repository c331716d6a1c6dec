//! A camera's focal length, and its vertical field of view in radians.

use crate::exchange::studio;

/// Half the height of the film, in millimetres: 3ds Max's 36 mm aperture on a 4:3 picture.
const HALF_FILM: f32 = 13.5;

pub fn focal_length(fov: f32) -> f32 {
    HALF_FILM / (fov / 2.0).tan()
}

/// In a file that `export` wrote.
pub fn field_of_view(focal_length: f32) -> f32 {
    2.0 * HALF_FILM.atan2(focal_length)
}

/// In a file from 3D Studio or 3ds Max.
pub fn studio_field_of_view(focal_length: f32) -> f32 {
    studio::vertical_fov(studio::fov_of_lens(focal_length.into())) as f32
}
