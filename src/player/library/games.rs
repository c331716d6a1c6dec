//! The games that Steam and GOG have installed.

use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::game::Install;

/// With "Tomb Raider", any of these words names the fourth or fifth game, or their remaster.
const TELLING_WORDS: [&str; 6] = ["4", "5", "iv", "v", "revelation", "chronicles"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Game {
    pub name: String,
    /// Where it was heard of.
    pub origin: &'static str,
    /// `None` for the demo.
    pub folder: Option<PathBuf>,
}

/// The one in the current folder, those that are installed, and then the demo.
pub fn find() -> Vec<Game> {
    let steam = steam_folders().into_iter().flat_map(|steam| steam_apps(&steam));
    let stores =
        steam.map(|app| ("Steam", app)).chain(gog_games().into_iter().map(|game| ("GOG", game)));
    let mut found: Vec<_> =
        stores.filter(|(_, (name, folder))| is_ours(name) && folder.is_dir()).collect();
    // Steam's folder has several names on Linux.
    found.sort_by_cached_key(|(_, (name, folder))| (name.clone(), folder.canonicalize().ok()));
    found.dedup_by_key(|(_, (_, folder))| folder.canonicalize().ok());

    let game = |name: &str, origin, folder| Game { name: name.into(), origin, folder };
    let is_here = Install::open(None).is_ok_and(|found| !found.is_demo());
    let here = env::current_dir()
        .ok()
        .filter(|_| is_here)
        .map(|folder| game("This folder", "", Some(folder)));
    let installed =
        found.into_iter().map(|(store, (name, folder))| game(&name, store, Some(folder)));
    here.into_iter().chain(installed).chain([game("The demo", "Built in", None)]).collect()
}

/// For a folder that holds several games.
pub fn in_folders(folders: &[PathBuf]) -> Vec<Game> {
    let name = |folder: &Path| folder.file_name().unwrap_or_default().to_string_lossy().into();
    folders
        .iter()
        .map(|folder| Game { name: name(folder), origin: "", folder: Some(folder.clone()) })
        .collect()
}

fn is_ours(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|letter: char| !letter.is_alphanumeric());
    name.contains("tomb raider") && words.any(|word| TELLING_WORDS.contains(&word))
}

/// The name and folder of everything in each of Steam's libraries.
fn steam_apps(steam: &Path) -> Vec<(String, PathBuf)> {
    let index = read(&steam.join("steamapps").join("libraryfolders.vdf"));
    let libraries = values(&index, "path").map(PathBuf::from).chain([steam.into()]);
    let files = libraries.flat_map(|library| children(&library.join("steamapps")));
    let app = |manifest: PathBuf| {
        let text = read(&manifest);
        let folder = manifest.with_file_name("common").join(values(&text, "installdir").next()?);
        Some((values(&text, "name").next()?, folder))
    };
    files
        .filter(|file| file.extension().is_some_and(|kind| kind == "acf"))
        .filter_map(app)
        .collect()
}

/// Steam writes each pair on a line of its own, as `"key" "value"`.
fn values<'a>(text: &'a str, key: &'a str) -> impl Iterator<Item = String> + 'a {
    text.lines().filter_map(move |line| {
        let (found, value) = line.trim().strip_prefix('"')?.split_once('"')?;
        let value = value.trim().strip_prefix('"')?.strip_suffix('"')?;
        found.eq_ignore_ascii_case(key).then(|| value.replace(r"\\", r"\"))
    })
}

/// What cannot be read holds no game: a library may be on a disk that is not plugged in.
fn read(file: &Path) -> String {
    String::from_utf8_lossy(&fs::read(file).unwrap_or_default()).into()
}

fn children(folder: &Path) -> Vec<PathBuf> {
    folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

#[cfg(windows)]
fn steam_folders() -> Vec<PathBuf> {
    let keys = [
        (winreg::HKCU, r"Software\Valve\Steam", "SteamPath"),
        (winreg::HKLM, r"Software\WOW6432Node\Valve\Steam", "InstallPath"),
    ];
    let registered = keys.into_iter().filter_map(|(root, key, value)| {
        root.open_subkey(key)
            .ok()?
            .get_value::<String, _>(value)
            .ok()
            .map(|path| path.replace('/', r"\").into())
    });
    registered
        .chain(env::var_os("ProgramFiles(x86)").map(|folder| Path::new(&folder).join("Steam")))
        .collect()
}

#[cfg(windows)]
fn gog_games() -> Vec<(String, PathBuf)> {
    let Ok(games) = winreg::HKLM.open_subkey(r"Software\WOW6432Node\GOG.com\Games") else {
        return Vec::new();
    };
    let game = |id: String| {
        let key = games.open_subkey(id).ok()?;
        Some((key.get_value("gameName").ok()?, key.get_value::<String, _>("path").ok()?.into()))
    };
    games.enum_keys().flatten().filter_map(game).collect()
}

#[cfg(not(windows))]
fn steam_folders() -> Vec<PathBuf> {
    at_home(&[
        ".steam/steam",
        ".local/share/Steam",
        ".var/app/com.valvesoftware.Steam/.local/share/Steam",
        "snap/steam/common/.local/share/Steam",
        "Library/Application Support/Steam",
    ])
}

/// Where GOG's own installer, Wine and Heroic put them.
#[cfg(not(windows))]
fn gog_games() -> Vec<(String, PathBuf)> {
    let shelves = at_home(&["GOG Games", ".wine/drive_c/GOG Games", "Games/Heroic"]);
    let named = |folder: PathBuf| Some((folder.file_name()?.to_string_lossy().into(), folder));
    shelves.iter().flat_map(|shelf| children(shelf)).filter_map(named).collect()
}

#[cfg(not(windows))]
fn at_home(folders: &[&str]) -> Vec<PathBuf> {
    env::home_dir().iter().flat_map(|home| folders.iter().map(|folder| home.join(folder))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fourth_and_fifth_games_are_told_from_the_others() {
        let ours = [
            "Tomb Raider: The Last Revelation (1999)",
            "Tomb Raider V: Chronicles",
            "Tomb Raider IV-VI Remastered",
            "Tomb Raider 4",
        ];
        let others = [
            "Tomb Raider",
            "Tomb Raider I-III Remastered",
            "Tomb Raider (VI): The Angel of Darkness",
            "Civilization V",
        ];
        assert_eq!((ours.map(is_ours), others.map(is_ours)), ([true; 4], [false; 4]));
    }

    #[test]
    fn steam_has_libraries_on_other_disks_and_some_are_missing() {
        let (steam, disk) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
        let write = |library: &Path, name: &str, text: String| {
            fs::create_dir_all(library.join("steamapps")).unwrap();
            fs::write(library.join("steamapps").join(name), text).unwrap();
        };
        let index = format!(
            "\"1\"\r\n{{\r\n\t\"path\"\t\t\"Q:\\\\gone\"\r\n\t\"path\"\t\t{:?}\r\n}}",
            disk.path()
        );
        write(steam.path(), "libraryfolders.vdf", index);
        write(
            disk.path(),
            "appmanifest_1.acf",
            "\"name\" \"A game\"\n\"installdir\" \"Game\"".into(),
        );
        write(disk.path(), "appmanifest_2.acf", "\"name\" \"Cut sh".into());
        let folder = disk.path().join("steamapps/common/Game");
        assert_eq!(steam_apps(steam.path()), [("A game".into(), folder)]);
    }
}
