//! The values of every stream in every frame.

use std::fmt;

use crate::archive::{Actor, Decoder, Header, Scene, WriteError, write_scene};

/// The camera's nodes come first among a scene's nodes.
pub(super) const TARGET_NODE: usize = 0;
pub(super) const EYE_NODE: usize = 1;

/// Everything that moves in a scene, decoded.
///
/// Positions are in world units, 1024 to a floor tile, with X to the right, Y down and Z forward.
#[derive(Clone)]
pub struct Motion {
    pub(super) header: Header,
    /// Every frame of one stream, then of the next.
    pub(super) values: Vec<i16>,
    /// For each of the cast, the node that holds its position.
    pub(super) root_nodes: Vec<usize>,
    warning: Option<String>,
}

impl Motion {
    /// Decodes every frame of `scene`, into two bytes for each value.
    pub fn decode(scene: &Scene<'_>) -> Self {
        let frames = scene.frame_count();
        let mut values = Vec::with_capacity(scene.header().node_count() * 3 * frames);
        let mut decoder = Decoder::default();
        let mut short_streams = scene.streams().filter_map(|(place, stream)| {
            let driven = decoder.decode(stream, frames, &mut values);
            (driven < frames).then_some((place, stream.offset, driven))
        });
        let warning = short_streams.next().map(|(place, offset, driven)| {
            let short = format!(
                "{place}: stream at offset {offset:#x} ends after {driven} of {frames} frames"
            );
            match short_streams.count() {
                0 => format!("{short}; its last value is held"),
                more => format!("{short}, and {more} more run short; their last values are held"),
            }
        });
        Self { warning, ..Self::new(scene.header().clone(), values) }
    }

    pub(super) fn new(header: Header, values: Vec<i16>) -> Self {
        let root_nodes = header.cast.iter().scan(EYE_NODE + 1, |next, actor| {
            Some(std::mem::replace(next, *next + actor.meshes + 1))
        });
        Self { root_nodes: root_nodes.collect(), header, values, warning: None }
    }

    /// Packs it into a scene's bytes, for an [`ArchiveBuilder`](crate::archive::ArchiveBuilder).
    pub fn encode(&self) -> Result<Vec<u8>, WriteError> {
        write_scene(&self.header, &self.values)
    }

    /// Its length, at 30 frames a second. At least 1.
    pub fn frame_count(&self) -> usize {
        self.header.frame_count
    }

    /// The point in the level that its positions are stored relative to.
    pub fn origin(&self) -> [i32; 3] {
        self.header.origin
    }

    /// The number of the audio track that plays with it.
    pub fn audio_track(&self) -> Option<u32> {
        self.header.audio_track
    }

    /// The actors that are present, by rising index.
    pub fn cast(&self) -> &[Actor] {
        &self.header.cast
    }

    /// Whether it sets the camera's roll and field of view.
    pub fn has_lens(&self) -> bool {
        self.header.has_lens
    }

    /// One line for the user, if any stream ended before the scene did.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The values as they are stored, stream after stream, for tests to compare.
    #[doc(hidden)]
    pub fn stored_values(&self) -> &[i16] {
        &self.values
    }

    /// The stored X, Y and Z of a node, counted through all the blocks.
    pub(super) fn node(&self, node: usize, frame: usize) -> [i16; 3] {
        std::array::from_fn(|axis| self.values[(node * 3 + axis) * self.frame_count() + frame])
    }
}

impl fmt::Debug for Motion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Motion").field("header", &self.header).finish_non_exhaustive()
    }
}
