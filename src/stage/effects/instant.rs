//! What effects are worked out from.

use crate::game::cues::{Cues, Running};
use crate::motion::Motion;
use crate::stage::cast::Figure;
use crate::stage::set::{Set, SetItem};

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

impl<'a> Instant<'a> {
    /// The level's items that run.
    pub fn running_items(&self) -> impl Iterator<Item = &'a SetItem> {
        let (cues, frame) = (self.cues, self.frame());
        let items = self.set.into_iter().flat_map(Set::items);
        items.filter(move |item| item.running(cues, frame) != Running::Stopped)
    }

    /// The frame at or before its time.
    pub fn frame(&self) -> usize {
        self.time as usize
    }
}
