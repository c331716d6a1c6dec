//! What a scene is, apart from its motion.

use super::Owner;

/// The rate at which the games play every scene.
pub const FRAMES_PER_SECOND: u32 = 30;

/// A model that a scene moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Actor {
    /// Its place in the scene's actor table, where absent actors leave gaps. 0 is Lara.
    pub index: usize,
    /// Which of the level's models it is.
    pub slot: u16,
    /// How many meshes it has, each with a rotation of its own.
    pub meshes: usize,
}

impl Actor {
    /// An actor for a new scene.
    pub fn new(index: usize, slot: u16, meshes: usize) -> Self {
        Self { index, slot, meshes }
    }
}

/// What a scene is, apart from its motion.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Header {
    pub frame_count: usize,
    pub origin: [i32; 3],
    pub audio_track: Option<u32>,
    /// The actors that are present, by rising index.
    pub cast: Vec<Actor>,
    pub has_lens: bool,
}

impl Header {
    /// Whose each block is and how many nodes it has. Streams are always taken in this order.
    pub fn blocks(&self) -> impl Iterator<Item = (Owner, usize)> {
        let actors = self.cast.iter().map(|actor| (Owner::Actor(actor.index), actor.meshes + 1));
        let lens = self.has_lens.then_some((Owner::Lens, 1));
        [(Owner::Camera, 2)].into_iter().chain(actors).chain(lens)
    }

    pub fn node_count(&self) -> usize {
        self.blocks().map(|(_, nodes)| nodes).sum()
    }
}
