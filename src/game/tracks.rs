//! From a track's number to its file.

use std::path::PathBuf;

use super::asset::Asset;
use super::catalogue::Release;
use super::folder::Folder;
use super::language;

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
    #[error(
        "track {track} ({name}) is not in {folder}{}",
        passed_over.iter().map(|remark| format!("; {remark}")).collect::<String>()
    )]
    Missing {
        /// The track's number.
        track: u32,
        /// A name that would have been found.
        name: String,
        /// The likeliest of the folders that were searched.
        folder: PathBuf,
        /// Why the files that look like it are not.
        passed_over: Vec<String>,
    },
    /// The game has languages, and not this one.
    #[error("there is no speech in {asked}; the languages are {}", there.join(", "))]
    NoSuchLanguage {
        /// As it was given.
        asked: String,
        /// The names of the languages' folders.
        there: Vec<String>,
    },
}

/// A track's file, with lines for the user on what else might have been played.
#[derive(Clone, Debug)]
pub struct FoundTrack {
    pub file: Asset,
    pub notices: Vec<String>,
}

/// Looks in the folders that are for `tracks`, each with its languages, and then in the `others`.
pub(super) fn find(
    track: u32,
    tracks: Vec<Folder>,
    others: Vec<Folder>,
    asked: Option<&str>,
) -> Result<FoundTrack, NoTrack> {
    let mut languages: Vec<_> = tracks.iter().flat_map(language::folders_in).collect();
    let name = |folder: &Folder| Asset::on_disk(folder.path()).name().into_owned();
    let wanted = asked.unwrap_or(language::DEFAULT);
    let there: Vec<_> = languages.iter().map(name).collect();
    let spoken: Vec<_> = languages.extract_if(.., |it| language::is_for(it, wanted)).collect();
    if asked.is_some() && spoken.is_empty() && !there.is_empty() {
        return Err(NoTrack::NoSuchLanguage { asked: wanted.into(), there });
    }
    languages.sort_by_key(|folder| !language::is_for(folder, language::DEFAULT));

    let own = [spoken, tracks, others].concat();
    let mut notices = Vec::new();
    if let Some(file) = own.iter().find_map(|folder| search(track, folder, &mut notices)) {
        if asked.is_some() && there.is_empty() {
            notices.push("the game has one set of tracks, so --language changes nothing".into());
        }
        return Ok(FoundTrack { file, notices });
    }
    if let Some(file) = languages.iter().find_map(|folder| search(track, folder, &mut notices)) {
        notices.push(format!("track {track} is not there in {wanted}: {}", file.path().display()));
        return Ok(FoundTrack { file, notices });
    }
    let likeliest = own.first().cloned().unwrap_or(Folder::on_disk(""));
    let (name, folder) = (expected_name(track, &likeliest), likeliest.path().into());
    Err(NoTrack::Missing { track, name, folder, passed_over: notices })
}

/// A retail name goes before a number.
fn search(track: u32, folder: &Folder, remarks: &mut Vec<String>) -> Option<Asset> {
    let mut files = Vec::new();
    for file in folder.entries() {
        let retail = retail_track(file.stem());
        if retail != Some(track) && leading_number(file.stem()) != Some(track) {
            continue;
        }
        let why = match (retail, file.extension_rank(&EXTENSIONS), file.obstacle()) {
            (Some(other), ..) if other != track => {
                format!("that is the retail name of track {other}")
            }
            (_, None, _) if !folder_is_for_tracks(folder) => continue,
            (_, None, _) => format!("a track ends in .{}", EXTENSIONS.join(", .")),
            (.., Some(obstacle)) => obstacle.into(),
            (_, Some(rank), None) => {
                files.push((retail.is_none(), rank, file));
                continue;
            }
        };
        remarks.push(file.passed_over(why));
    }
    files.sort_by_key(|(is_numbered, rank, file)| (*is_numbered, *rank, file.stem().len()));
    let mut files = files.into_iter().map(|(.., file)| file);
    let chosen = files.next()?;
    // In a retail game, another track has these digits as a matter of course.
    remarks.clear();
    remarks.extend(files.map(|file| file.passed_over(format!("{} comes first", chosen.name()))));
    Some(chosen)
}

fn folder_is_for_tracks(folder: &Folder) -> bool {
    [folder, &folder.parent()].iter().any(|it| it.is_named("audio") || it.is_named("tracks"))
}

/// The digits in a retail name are not the track's number. That holds for a copy of it too, such
/// as `081_dig (old)`.
fn retail_track(stem: &str) -> Option<u32> {
    let names = Release::GAMES.iter().flat_map(|game| game.tracks().iter().zip(0..));
    let matching = names.filter(|(name, _)| {
        stem.split_at_checked(name.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(name) && !rest.starts_with(char::is_alphanumeric)
        })
    });
    matching.max_by_key(|(name, _)| name.len()).map(|(_, track)| track)
}

fn leading_number(stem: &str) -> Option<u32> {
    stem.split(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
}

fn expected_name(track: u32, folder: &Folder) -> String {
    let files = folder.entries();
    let retail_names = Release::GAMES.map(Release::tracks).into_iter().find(|names| {
        files.iter().any(|file| names.iter().any(|name| file.stem().eq_ignore_ascii_case(name)))
    });
    match retail_names.and_then(|names| names.get(track as usize)) {
        Some(name) => format!("{name}.wav"),
        None => format!("{track:03}.wav, or its retail name"),
    }
}
