//! What a cue takes for granted.

/// Something that a cue refers to, which its scene or its level may lack.
#[derive(Clone, Copy, Debug)]
pub enum Need {
    Actor(usize),
    Mesh {
        actor: usize,
        mesh: usize,
    },
    /// One of several meshes, the rest of which can do without it.
    ListedMesh {
        actor: usize,
        mesh: usize,
    },
    /// A frame at which something happens.
    Frame(usize),
    /// The last frame of a range, which a file may put past the scene's end.
    RangeEnd(usize),
    /// A mesh of one of the level's models.
    ModelMesh {
        slot: u16,
        mesh: usize,
    },
    Item(usize),
    /// Any item of the slot, in the room if one is named.
    ItemOf {
        slot: u16,
        room: Option<usize>,
    },
}

pub trait Cue {
    fn needs(&self) -> Vec<Need>;
}

/// A cue that is only a frame number.
impl Cue for usize {
    fn needs(&self) -> Vec<Need> {
        vec![Need::Frame(*self)]
    }
}
