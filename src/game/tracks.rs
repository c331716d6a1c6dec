//! From a track's number to its file.

use std::path::PathBuf;

use super::asset::Folder;
use super::{Asset, Release};

/// In the order in which patched games prefer them.
const EXTENSIONS: [&str; 4] = ["ogg", "mp3", "wav", "flac"];

/// Why a scene has no sound.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoTrack {
    /// It is meant to have none.
    #[error("scene {scene} has no track")]
    Silent {
        /// Its number.
        scene: usize,
    },
    /// The file or folder that was given does not exist.
    #[error("{0}: no such file or folder")]
    NoSuchPath(PathBuf),
    /// No file has the track's name.
    #[error("track {track} ({name}) is not in {folder}")]
    Missing {
        /// The track's number.
        track: u32,
        /// A name that would have been found.
        name: String,
        /// The likeliest of the folders that were searched.
        folder: PathBuf,
    },
}

/// Looks around the folder of an archive, which in a game is `data`, beside `audio`.
pub(super) fn find_beside(track: u32, folder: &Folder) -> Result<Asset, NoTrack> {
    let sibling = folder.parent().child("audio");
    let found = sibling.map(|audio| search(track, &audio));
    or_else(found, || find_in(track, folder))
}

/// Looks in a folder of tracks, or in a game's folder.
pub(super) fn find_in(track: u32, folder: &Folder) -> Result<Asset, NoTrack> {
    or_else(folder.child("audio").map(|audio| search(track, &audio)), || search(track, folder))
}

/// Tries `second` unless `first` succeeded, and prefers the first error.
fn or_else<T, E>(
    first: Option<Result<T, E>>,
    second: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    match first {
        Some(first) => first.or_else(|error| second().map_err(|_| error)),
        None => second(),
    }
}

fn search(track: u32, folder: &Folder) -> Result<Asset, NoTrack> {
    let mut files = folder.files();
    files.retain(|file| file.extension_rank(&EXTENSIONS).is_some());

    // The digits in a retail name are not the track's number, so the two schemes cannot mix.
    let retail_names = Release::GAMES.map(Release::tracks).into_iter().find(|names| {
        files.iter().any(|file| names.iter().any(|name| file.stem().eq_ignore_ascii_case(name)))
    });
    let retail_name = retail_names.map(|names| names.get(track as usize));
    files.retain(|file| match retail_name {
        Some(name) => name.is_some_and(|name| file.stem().eq_ignore_ascii_case(name)),
        None => leading_number(file.stem()) == Some(track),
    });

    files.into_iter().min_by_key(|file| file.extension_rank(&EXTENSIONS)).ok_or_else(|| {
        let name = match retail_name {
            Some(Some(name)) => format!("{name}.wav"),
            Some(None) => "past the game's last".into(),
            None => format!("{track:03}.wav, or its retail name"),
        };
        NoTrack::Missing { track, name, folder: folder.path().into() }
    })
}

fn leading_number(stem: &str) -> Option<u32> {
    stem.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}
