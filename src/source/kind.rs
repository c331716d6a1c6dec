//! Telling what a `FILE` is.

use std::path::Path;

use crate::compose::is_screenplay;
use crate::exchange::{self, studio};
use crate::game::Asset;

/// A file that has one of these and is nothing known is a damaged animation, and gets its error.
const ANIMATION_EXTENSIONS: [&str; 8] = ["3ds", "bvh", "fbx", "glb", "gltf", "prj", "vrma", "vue"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// An archive, a folder or a level. Whatever is nothing else is refused as one of these.
    Game,
    Animation,
    /// An animation from 3D Studio, which has meshes of its own.
    Studio,
    Screenplay,
}

impl Kind {
    pub fn of(path: &Path) -> Self {
        let file = Asset::on_disk(path);
        if path.is_dir() || file.seems_an_archive() || file.seems_a_level() {
            return Self::Game;
        }
        if is_screenplay(path) {
            return Self::Screenplay;
        }
        let start = file.start().unwrap_or_default();
        if studio::is_studio(&start) {
            return Self::Studio;
        }
        let extension = path.extension().unwrap_or_default();
        let has_extension =
            ANIMATION_EXTENSIONS.iter().any(|it| extension.eq_ignore_ascii_case(it));
        if exchange::is_animation(&start) || has_extension { Self::Animation } else { Self::Game }
    }
}
