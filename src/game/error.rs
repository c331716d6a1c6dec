//! Why no archive could be opened.

use std::path::PathBuf;

use crate::archive::ArchiveError;

const NO_ARCHIVE: &str = "there is no cutseq.pak or cutseq.bin in this folder or in its data \
    folder, or in a game up to two folders down";

/// Why an [`Install`](crate::Install) could not be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum InstallError {
    /// The folder holds no archive.
    #[error("{0}: {NO_ARCHIVE}")]
    NoArchive(PathBuf),
    /// The archive could not be read.
    #[error(transparent)]
    Archive(#[from] ArchiveError),
    /// The folder holds no archive that will do, and there is more to say.
    #[error("{folder}: {NO_ARCHIVE}{}", indented(remarks))]
    #[non_exhaustive]
    NoUsableArchive {
        /// The folder that was given.
        folder: PathBuf,
        /// What was searched, and why files were passed over.
        remarks: Vec<String>,
    },
    /// A level was given, and it has no archive.
    #[error(
        "{level}: this is a level, and there is no cutseq.pak or cutseq.bin beside it; give the \
         archive, and the level with --level{}",
        indented(remarks)
    )]
    #[non_exhaustive]
    LevelAlone {
        /// The level that was given.
        level: PathBuf,
        /// What was searched, and why files were passed over.
        remarks: Vec<String>,
    },
    /// It is not clear which game is meant.
    #[error(
        "{folder}: it holds {} games; give one of them:{}",
        games.len(),
        indented(games.iter().map(|game| game.display()))
    )]
    #[non_exhaustive]
    SeveralGames {
        /// The folder that was given.
        folder: PathBuf,
        /// Each game's own folder.
        games: Vec<PathBuf>,
    },
}

fn indented(lines: impl IntoIterator<Item: std::fmt::Display>) -> String {
    lines.into_iter().map(|line| format!("\n  {line}")).collect()
}
