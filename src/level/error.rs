//! Why a level could not be read.

use std::io;
use std::path::PathBuf;

use crate::bytes::ReadError;

/// A level file that could not be read.
#[derive(Debug, thiserror::Error)]
#[error("{}: {fault}", path.display())]
#[non_exhaustive]
pub struct LevelError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub fault: LevelFault,
}

/// What is wrong with a level file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LevelFault {
    /// The file could not be opened or read.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is some other kind of file.
    #[error("not a TR4 or TR5 level")]
    NotALevel,
    /// It starts with `TR4c`.
    #[error("the level was encrypted by its builder")]
    Encrypted,
    /// The header or a chunk is damaged or over a limit. The offset is in the file.
    #[error("{}: {}", verdict(.0), .0)]
    Chunk(#[from] ReadError),
    /// The rooms, models or textures are damaged or over a limit. The offset is in the level
    /// data, after it has been inflated.
    #[error("{}: in the level data, {}", verdict(.0), .0)]
    Data(ReadError),
}

fn verdict(error: &ReadError) -> &'static str {
    match error.cause {
        crate::bytes::Cause::OverLimit { .. } => "the level is too large",
        _ => "the level is damaged",
    }
}
