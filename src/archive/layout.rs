//! The words for the parts of an archive, and the survey through which the parser reads them.
//!
//! The parser reads every field by way of [`Survey::read`], so the map of an archive is no more
//! than a record of what the parser did.

use std::fmt;
use std::ops::Range;

use crate::bytes::{Reader, Result};

/// One of a node's three streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    /// To the right.
    X,
    /// Down.
    Y,
    /// Forward.
    Z,
}

impl Axis {
    /// In the order in which they are stored.
    pub const ALL: [Self; 3] = [Self::X, Self::Y, Self::Z];
}

impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["x", "y", "z"][*self as usize])
    }
}

/// What a block of nodes moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Owner {
    /// Node 0 is the target and node 1 the eye.
    Camera,
    /// The actor with this index. Node 0 is its position, and node *n* turns mesh *n* − 1.
    Actor(usize),
    /// One node, whose X is the roll and whose Y is the field of view.
    Lens,
}

impl Owner {
    /// Whether the node's values are angles, which count modulo 1024.
    pub(crate) fn turns(self, node: usize) -> bool {
        matches!(self, Self::Actor(_)) && node > 0
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Camera => f.write_str("camera"),
            Self::Actor(index) => write!(f, "actor {index}"),
            Self::Lens => f.write_str("lens"),
        }
    }
}

/// What a byte belongs to, as narrowly as applies.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The scene's number.
    pub scene: Option<usize>,
    /// The camera, an actor or the lens.
    pub owner: Option<Owner>,
    /// Counts from 0 within the owner's block.
    pub node: Option<usize>,
    /// The axis within the node.
    pub axis: Option<Axis>,
}

impl Place {
    pub(crate) fn scene(number: usize) -> Self {
        Self { scene: Some(number), ..Self::default() }
    }

    /// The place of a block's `index`th stream, in no particular scene.
    pub(crate) fn stream(owner: Owner, index: usize) -> Self {
        let (node, axis) = (index / 3, Axis::ALL[index % 3]);
        Self { scene: None, owner: Some(owner), node: Some(node), axis: Some(axis) }
    }

    /// The start of a message about this place.
    pub(crate) fn prefix(&self) -> String {
        if *self == Self::default() { String::new() } else { format!("{self}: ") }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [
            self.scene.map(|number| format!("scene {number}")),
            self.owner.map(|owner| owner.to_string()),
            self.node.map(|node| format!("node {node}")),
            self.axis.map(|axis| format!("axis {axis}")),
        ];
        f.pad(&parts.into_iter().flatten().collect::<Vec<_>>().join(", "))
    }
}

/// What some bytes hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Signature,
    SceneOffset,
    SceneSize,
    Note,
    ActorCount,
    FrameCount,
    Origin,
    AudioTrack,
    CameraOffset,
    ActorOffset,
    Slot,
    MeshCount,
    LensOffset,
    Start,
    Widths,
    WordCount,
    Stream,
}

impl Field {
    pub fn name(self) -> &'static str {
        match self {
            Self::Signature => "signature",
            Self::SceneOffset => "scene offset",
            Self::SceneSize => "scene size",
            Self::Note => "note",
            Self::ActorCount => "actor count",
            Self::FrameCount => "frame count",
            Self::Origin => "origin",
            Self::AudioTrack => "audio track",
            Self::CameraOffset => "camera offset",
            Self::ActorOffset => "actor offset",
            Self::Slot => "slot",
            Self::MeshCount => "mesh count",
            Self::LensOffset => "lens offset",
            Self::Start => "start value",
            Self::Widths => "word widths",
            Self::WordCount => "word count",
            Self::Stream => "stream",
        }
    }
}

/// Bytes that hold one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub span: Range<usize>,
    pub field: Field,
    pub place: Place,
}

/// Follows the parser: knows where it is, and may record every field that it reads.
pub(super) struct Survey {
    /// After an error, the place of the field that failed.
    pub place: Place,
    regions: Option<Vec<Region>>,
}

impl Survey {
    pub fn silent() -> Self {
        Self { place: Place::default(), regions: None }
    }

    pub fn recording() -> Self {
        Self { place: Place::default(), regions: Some(Vec::new()) }
    }

    pub fn into_regions(self) -> Vec<Region> {
        self.regions.unwrap_or_default()
    }

    pub fn read<'a, T>(
        &mut self,
        reader: &mut Reader<'a>,
        field: Field,
        read: impl FnOnce(&mut Reader<'a>, &'static str) -> Result<T>,
    ) -> Result<T> {
        let start = reader.offset();
        let value = read(reader, field.name())?;
        if let Some(regions) = &mut self.regions {
            regions.push(Region { span: start..reader.offset(), field, place: self.place });
        }
        Ok(value)
    }

    /// Reads a field once for each axis.
    pub fn read_xyz<'a, T: Copy + Default>(
        &mut self,
        reader: &mut Reader<'a>,
        field: Field,
        mut read: impl FnMut(&mut Reader<'a>, &'static str) -> Result<T>,
    ) -> Result<[T; 3]> {
        let mut values = [T::default(); 3];
        for (value, axis) in values.iter_mut().zip(Axis::ALL) {
            self.place.axis = Some(axis);
            *value = self.read(reader, field, &mut read)?;
        }
        self.place.axis = None;
        Ok(values)
    }
}
