//! The folders in which the remaster keeps each language's speech.

use super::folder::Folder;

/// The names that a language may go by, in a folder's name or on the command line.
const NAMES: [&[&str]; 12] = [
    &["en", "eng", "english", "us", "uk"],
    &["fr", "fra", "fre", "french"],
    &["de", "deu", "ger", "german"],
    &["it", "ita", "italian"],
    &["es", "sp", "spa", "spanish"],
    &["ja", "jp", "jap", "jpn", "japanese"],
    &["ru", "rus", "russian"],
    &["pl", "pol", "polish"],
    &["pt", "br", "por", "portuguese"],
    &["cs", "cz", "cze", "czech"],
    &["ko", "kor", "korean"],
    &["zh", "chi", "chinese"],
];
pub(super) const DEFAULT: &str = "en";

/// The languages' folders in a folder of tracks. In the remaster's own, any folder counts.
pub(super) fn folders_in(tracks: &Folder) -> Vec<Folder> {
    let is_known = |folder: &Folder| NAMES.iter().any(|names| has_any(folder, names));
    let mut folders = tracks.all_children();
    folders.retain(|folder| tracks.is_named("tracks") || is_known(folder));
    folders
}

pub(super) fn is_for(folder: &Folder, language: &str) -> bool {
    let is_asked = |names: &&[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(language));
    has_any(folder, NAMES.into_iter().find(is_asked).unwrap_or(&[language]))
}

fn has_any(folder: &Folder, names: &[&str]) -> bool {
    names.iter().any(|name| folder.is_named(name))
}
