//! Names for the places in an archive.

use std::fmt;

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
    /// The actor's index, if it is an actor.
    pub fn actor(self) -> Option<usize> {
        if let Self::Actor(index) = self { Some(index) } else { None }
    }

    pub(crate) fn kind(self) -> &'static str {
        match self {
            Self::Camera => "camera",
            Self::Actor(_) => "actor",
            Self::Lens => "lens",
        }
    }

    /// Whether the node's values are angles, which count modulo 1024.
    pub(crate) fn turns(self, node: usize) -> bool {
        matches!(self, Self::Actor(_)) && node > 0
    }
}

impl fmt::Display for Owner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind())?;
        self.actor().map_or(Ok(()), |index| write!(f, " {index}"))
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
