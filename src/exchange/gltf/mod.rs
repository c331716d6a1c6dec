//! Khronos glTF 2.0.

mod channels;
mod container;
mod data;
mod read;
mod schema;
mod write;

pub use read::{is_binary, read, read_binary};
pub use write::{Document, Timeline, Usage, write};

use crate::clip::{Place, Result};

// Component types, by their OpenGL numbers.
const BYTE: u32 = 5120;
const UNSIGNED_BYTE: u32 = 5121;
const SHORT: u32 = 5122;
const UNSIGNED_SHORT: u32 = 5123;
const UNSIGNED_INT: u32 = 5125;
const FLOAT: u32 = 5126;

// Blender leaves cameras out when it saves, unless asked, but keeps empty objects. So these three
// empties hold all that a scene needs, and the camera itself hangs from the first.
const EYE: &str = "camera_eye";
const TARGET: &str = "camera_target";
/// Its scale is the vertical field of view in radians.
const LENS: &str = "camera_fov";

/// The accessor type that has this many components.
fn shape(components: usize) -> &'static str {
    match components {
        1 => "SCALAR",
        2 => "VEC2",
        3 => "VEC3",
        4 => "VEC4",
        _ => "MAT4",
    }
}

/// The JSON pointer that animates a camera's field of view.
fn fov_pointer(camera: usize) -> String {
    format!("/cameras/{camera}/perspective/yfov")
}

/// The `kind` of object that `user` refers to by `index`, and its own place.
fn element<'a, T>(
    all: &'a [T],
    kind: &'static str,
    index: usize,
    user: &Place,
) -> Result<(&'a T, Place)> {
    let element = all.get(index).ok_or_else(|| user.invalid(format!("there is no {kind} {index}")));
    Ok((element?, Place::Element(kind, index)))
}
