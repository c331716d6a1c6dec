//! The four layouts of a level file.

/// Which game a file belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Game {
    /// The Last Revelation.
    Tr4,
    /// Chronicles.
    Tr5,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Classic(Game),
    Remaster(Game),
}

impl Format {
    pub fn game(self) -> Game {
        match self {
            Self::Classic(game) | Self::Remaster(game) => game,
        }
    }
}

pub const TR5_ROOM_MARKER: &[u8; 4] = b"XELA";
