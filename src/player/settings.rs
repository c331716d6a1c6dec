//! What the player is started with.

use std::path::PathBuf;

use glam::UVec2;

use super::library::Shelf;
use super::overlay::Terminal;
use crate::render::View;

/// What the window shows first.
pub enum Opening {
    /// Scenes of a file.
    Scenes {
        /// The file.
        shelf: Shelf,
        /// Played in order. With none, they are listed.
        numbers: Vec<usize>,
        /// The frame at which the first starts.
        start: usize,
    },
    /// A file of any kind. If it cannot be played, the window says why and lists the games.
    File(PathBuf),
    /// The games that are installed.
    Games,
}

/// How to play.
#[derive(Clone, Debug)]
pub struct Settings {
    /// The look and the gamma.
    pub view: View,
    /// Whether to start without sound.
    pub muted: bool,
    /// The window's size at first, in pixels. With none, it suits the screen.
    pub size: Option<UVec2>,
    /// Whether to start again after the last scene.
    pub looping: bool,
    /// Whether to close the window after the last scene.
    pub quit: bool,
    /// Whether to reload when a file that the scene comes from changes.
    pub watch: bool,
    /// Where lines for the user go.
    pub terminal: Terminal,
}
