//! What effects are worked out from.

use crate::game::cues::Cues;
use crate::motion::Motion;
use crate::stage::cast::Figure;
use crate::stage::set::Set;

/// A scene at one time. An effect may look at earlier times, but keeps nothing.
#[derive(Clone, Copy)]
pub struct Instant<'a> {
    /// In frames, within the scene.
    pub time: f64,
    pub motion: &'a Motion,
    pub cues: &'a Cues,
    /// One for each of the motion's cast.
    pub figures: &'a [Figure],
    pub set: Option<&'a Set>,
}

impl Instant<'_> {
    /// The frame at or before its time.
    pub fn frame(&self) -> usize {
        self.time as usize
    }
}
