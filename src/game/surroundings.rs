//! Where a game keeps each kind of file, seen from one of its files or folders.

use std::path::Path;

use super::asset::Asset;
use super::folder::{Folder, distinct};

/// The folders of the remaster's two games, which stand beside its program.
pub(super) const REMASTER_GAMES: [&str; 2] = ["4", "5"];
const REMASTER_PROGRAM: &str = "tomb456.exe";
/// How far below a remastered game's folder its archive may be.
pub(super) const REMASTER_DEPTH: usize = 3;

/// The folders that a game's other files are looked for from, the likeliest first.
#[derive(Clone, Debug)]
pub(super) struct Surroundings {
    /// Each is a game's folder or its `data`.
    homes: Vec<Folder>,
}

impl Surroundings {
    pub fn of_folder(folder: Folder) -> Self {
        let resolved = folder.resolved();
        Self { homes: vec![folder, resolved] }
    }

    /// A link's own folder comes before that of the file that it leads to.
    pub fn of_file(file: &Asset) -> Self {
        let mut homes = vec![Folder::around(file)];
        if let (None, Ok(target)) = (file.built_in(), file.path().canonicalize()) {
            let above = target.ancestors().skip(1).take(REMASTER_DEPTH + 1);
            let mut above = above.map(Folder::on_disk);
            homes.extend(above.next());
            homes.extend(above.find(|game| has_remaster_name(game) && is_remaster(game)));
        }
        Self { homes }
    }

    pub fn and(mut self, further: Self) -> Self {
        self.homes.extend(further.homes);
        self
    }

    /// The folders that hold `data`.
    pub fn games(&self) -> Vec<Folder> {
        distinct(self.homes.iter().map(game_of))
    }

    pub fn level_folders(&self) -> Vec<Folder> {
        let with_data =
            |home: &Folder| [vec![home.clone()], game_of(home).children("data")].concat();
        distinct(self.homes.iter().flat_map(with_data))
    }

    pub fn archive_folders(&self) -> Vec<Folder> {
        distinct([self.level_folders(), self.games()].concat())
    }

    /// The folders that are for tracks alone. Tracks may also lie loose in the homes.
    pub fn track_folders(&self) -> Vec<Folder> {
        let inside = |game: Folder| [game.children("audio"), game.children("tracks")].concat();
        distinct(self.games_and_parents().into_iter().flat_map(inside))
    }

    pub fn homes(&self) -> Vec<Folder> {
        distinct(self.homes.iter().cloned())
    }

    pub fn script(&self) -> Option<Asset> {
        let mut files = self.games_and_parents().into_iter().flat_map(|folder| folder.entries());
        files.find(|file| file.name().eq_ignore_ascii_case("script.dat"))
    }

    /// A home of another name may yet stand where `data` does.
    fn games_and_parents(&self) -> Vec<Folder> {
        let near = |home: &Folder| [game_of(home), home.clone(), home.parent()];
        distinct(self.homes.iter().flat_map(near))
    }
}

fn game_of(home: &Folder) -> Folder {
    if home.is_named("data") { home.parent() } else { home.clone() }
}

pub(super) fn has_remaster_name(game: &Folder) -> bool {
    REMASTER_GAMES.iter().any(|name| game.is_named(name))
}

/// Whether it stands beside the remaster's program, or its first level is a remastered one.
pub(super) fn is_remaster(game: &Folder) -> bool {
    let is_program = |file: &Asset| file.name().eq_ignore_ascii_case(REMASTER_PROGRAM);
    if has_remaster_name(game) && game.parent().entries().iter().any(is_program) {
        return true;
    }
    let mut files = game.children("data").into_iter().flat_map(|data| data.entries());
    let level = files.find(Asset::is_named_as_level);
    level.and_then(|level| level.start().ok()).is_some_and(|start| start.starts_with(b"TRX"))
}

/// The files that are named as levels, in a folder and in its `data`.
pub fn level_files(folder: &Path) -> Vec<Asset> {
    let folders = Surroundings::of_folder(Folder::on_disk(folder)).level_folders();
    let files = folders.iter().flat_map(Folder::entries);
    files.filter(|file| file.is_named_as_level() && file.obstacle().is_none()).collect()
}

/// Looks for `name` in any letter case: from each of `near`, which are folders or files, from
/// their `data`, and last among the demo's data.
pub fn find_file(name: &Path, near: &[&Path]) -> Option<Asset> {
    let places = near.iter().map(|&path| {
        if path.as_os_str().is_empty() || path.is_dir() {
            Surroundings::of_folder(Folder::on_disk(path))
        } else {
            Surroundings::of_file(&Asset::on_disk(path))
        }
    });
    let folders = places.flat_map(|place| place.level_folders());
    let exact = |folder: &Folder| {
        let path = folder.path().join(name);
        let path = path.strip_prefix(".").unwrap_or(&path);
        path.is_file().then(|| Asset::on_disk(path))
    };
    let mut on_disk = folders.filter_map(|folder| exact(&folder).or_else(|| follow(folder, name)));
    on_disk.next().or_else(|| follow(Folder::demo(), &Path::new("data").join(name)))
}

/// Takes either kind of slash, because the name may have been written on Windows.
fn follow(start: Folder, name: &Path) -> Option<Asset> {
    let mut steps = name.to_str()?.split(['/', '\\']);
    let last = steps.next_back()?;
    let folders = steps.fold(vec![start], |folders, step| match step {
        "." => folders,
        ".." => folders.iter().map(Folder::parent).collect(),
        _ => distinct(folders.iter().flat_map(|folder| folder.children(step))),
    });
    let mut files = folders.iter().flat_map(Folder::entries);
    files.find(|file| file.name().eq_ignore_ascii_case(last) && file.obstacle().is_none())
}
