//! Putting a scene elsewhere in its level, as Chronicles does.

use super::angles::TURN;
use super::decoded::{EYE_NODE, Motion, TARGET_NODE};

/// Where a scene stands in its level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    pub origin: [i32; 3],
    /// The origin is that of its trigger, and not the one that is stored.
    pub is_moved: bool,
    /// From the way that it is stored, as in [`Motion::turned`].
    pub quarter_turns: i32,
}

impl Motion {
    /// The scene turned about the vertical through its origin. One quarter turn takes +Z to +X,
    /// and a negative number undoes as many.
    #[doc(hidden)]
    pub fn turned(mut self, quarter_turns: i32) -> Self {
        let frames = self.frame_count();
        let actors = self.root_nodes.iter().zip(&self.header.cast);
        let first_meshes = actors.filter(|(_, actor)| actor.meshes > 0).map(|(root, _)| root + 1);
        for _ in 0..quarter_turns.rem_euclid(4) {
            for &node in [TARGET_NODE, EYE_NODE].iter().chain(&self.root_nodes) {
                let (x, rest) = self.values[node * 3 * frames..].split_at_mut(frames);
                for (x, z) in x.iter_mut().zip(&mut rest[frames..]) {
                    (*x, *z) = (*z, x.wrapping_neg());
                }
            }
            for node in first_meshes.clone() {
                for heading in &mut self.values[(node * 3 + 1) * frames..][..frames] {
                    *heading = ((heading.cast_unsigned() % TURN + TURN / 4) % TURN).cast_signed();
                }
            }
        }
        self
    }

    /// The same scene about another origin.
    #[doc(hidden)]
    pub fn moved_to(mut self, origin: [i32; 3]) -> Self {
        self.header.origin = origin;
        self
    }

    /// The same scene, with the actor of this index played by the model in `slot`.
    #[doc(hidden)]
    pub fn recast(mut self, index: usize, slot: u16) -> Self {
        if let Some(actor) = self.header.cast.iter_mut().find(|actor| actor.index == index) {
            actor.slot = slot;
        }
        self
    }
}
