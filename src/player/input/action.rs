//! Everything that a key or the mouse can ask for.

use glam::Vec2;

use crate::player::library::MenuAction;
use crate::player::study::StudyAction;
use crate::player::time::Command;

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
    ListScenes,
    ListGames,
    Menu(MenuAction),
    NextScene,
    PreviousScene,
    /// Closes whatever covers the scene, or else quits.
    Back,
    Quit,
    Study(StudyAction),
    /// Prints the point of the set that is seen at this pixel.
    PrintPoint(Vec2),
    PrintCamera,
    /// Prints the command that explains the byte at this offset.
    Explain(usize),
}

impl Action {
    /// Whether a key that is held down does it again and again.
    pub fn repeats(self) -> bool {
        use Command::{NextCut, PreviousCut, ScaleSpeed, SeekBy, Step};
        use StudyAction::{Gamma, Orbit, Pan, Zoom};
        matches!(
            self,
            Self::Volume(_)
                | Self::Menu(MenuAction::Move(_) | MenuAction::Page(_))
                | Self::Transport(SeekBy(_) | Step(_) | ScaleSpeed(_) | NextCut | PreviousCut)
                | Self::Study(Orbit(_) | Pan(_) | Zoom(_) | Gamma(_))
        )
    }
}
