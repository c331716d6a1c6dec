//! What the user may decide about an import.

use glam::Vec3;

use super::bone_map::BoneMap;
use crate::archive::Archive;
use crate::level::Level;

/// What to make of a clip. The defaults suit a file from `export`, or one figure to play Lara.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The scene's origin, which the action moves with. A foreign figure starts standing on it.
    pub origin: Option<[i32; 3]>,
    /// The origin of the scene that is replaced, for a file that has none of its own.
    pub default_origin: Option<[i32; 3]>,
    /// The way that a foreign figure faces at the start, in radians from +Z towards +X.
    pub facing: Option<f32>,
    /// The first and last of the clip's frames to keep.
    pub frames: Option<[usize; 2]>,
    /// Replaces the file's own track, or its lack of one.
    pub track: Option<Option<u32>>,
    /// The slot of each of the file's figures.
    pub slots: &'a [u16],
    /// Pairs meshes with bones, in place of those that would be found.
    pub map: Option<&'a BoneMap>,
    /// Gives the floor to stand on, and skeletons other than Lara's.
    pub level: Option<&'a Level>,
    /// The direction that is up in a foreign file, in its own axes.
    pub up: Option<Vec3>,
    /// Removes the travel of each actor's root.
    pub in_place: bool,
    /// Where to look for the scene that the file was exported from.
    pub archive: Option<&'a Archive>,
}
