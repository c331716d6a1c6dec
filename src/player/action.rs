//! Everything that a key or the mouse can ask for.

use glam::Vec2;

use super::Command;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Transport(Command),
    /// By this many percentage points.
    Volume(i32),
    Mute,
    /// Between blended motion and the game's own 30 frames a second.
    Blending,
    Screenshot {
        with_overlay: bool,
    },
    ShowControls,
    PinControls,
    Help,
    Browse,
    Open(usize),
    NextScene,
    PreviousScene,
    /// Closes whatever covers the scene, or else quits.
    Back,
    Quit,
    Study(StudyAction),
    /// Prints the command that explains the byte at this offset.
    Explain(usize),
}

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
}

impl Action {
    /// Whether a key that is held down does it again and again.
    pub fn repeats(self) -> bool {
        use Command::{NextCut, PreviousCut, ScaleSpeed, SeekBy, Step};
        use StudyAction::{Orbit, Pan, Zoom};
        matches!(
            self,
            Self::Volume(_)
                | Self::Transport(SeekBy(_) | Step(_) | ScaleSpeed(_) | NextCut | PreviousCut)
                | Self::Study(Orbit(_) | Pan(_) | Zoom(_))
        )
    }
}
