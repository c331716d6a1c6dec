//! What can be asked of the tools for studying.

use glam::Vec2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StudyAction {
    FreeCamera,
    /// As by dragging the scene this far, in heights of the window.
    Orbit(Vec2),
    /// Likewise.
    Pan(Vec2),
    /// Closer by this many notches of the wheel.
    Zoom(f32),
    Follow,
    /// The actor at this position in the cast.
    Choose(usize),
    /// The actor this many further on in the cast.
    ChooseNext(isize),
    Panel,
    /// By this many rows.
    ScrollPanel(isize),
    Skeletons,
    Wireframe,
    Set,
    HiddenActors,
    Trails,
    /// Between the smooth look and the game's.
    Look,
    /// Multiplies it.
    Gamma(f32),
}
