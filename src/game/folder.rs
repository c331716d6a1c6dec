//! Folders, on disk or built into the binary.

use std::fs::{self, DirEntry};
use std::path::{Component, Path, PathBuf};

use super::asset::Asset;

/// No game's folder comes near this. The rest of a larger one is not seen.
const MAX_ENTRIES: usize = 50_000;

/// A folder whose names are matched in any letter case. One that cannot be listed is empty.
#[derive(Clone, Debug)]
pub(super) struct Folder {
    /// Empty for the current folder, so that its files' paths are bare names.
    path: PathBuf,
    is_built_in: bool,
}

impl Folder {
    pub fn on_disk(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), is_built_in: false }
    }

    pub fn demo() -> Self {
        Self { path: "demo".into(), is_built_in: true }
    }

    pub fn around(file: &Asset) -> Self {
        let path = file.path().parent().unwrap_or(Path::new("")).into();
        Self { path, is_built_in: file.built_in().is_some() }
    }

    pub fn path(&self) -> &Path {
        if self.path.as_os_str().is_empty() { Path::new(".") } else { &self.path }
    }

    pub fn is_named(&self, name: &str) -> bool {
        self.path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name))
    }

    /// The same folder by a path without links, which is the same however it was reached.
    pub fn resolved(&self) -> Self {
        let path = (!self.is_built_in).then(|| self.path().canonicalize().ok()).flatten();
        path.map_or_else(|| self.clone(), Self::on_disk)
    }

    pub fn parent(&self) -> Self {
        let mut parent = self.clone();
        if let Some(Component::Normal(_)) = self.path.components().next_back() {
            parent.path.pop();
        } else {
            parent.path.push("..");
        }
        parent
    }

    /// There are several where the file system tells `data` from `DATA`.
    pub fn children(&self, name: &str) -> Vec<Self> {
        if self.is_built_in {
            return vec![Self { path: self.path.join(name), is_built_in: true }];
        }
        self.subfolders(|entry| entry.file_name().eq_ignore_ascii_case(name))
    }

    pub fn all_children(&self) -> Vec<Self> {
        self.subfolders(|entry| entry.file_type().is_ok_and(|kind| !kind.is_file()))
    }

    /// All that it holds, in the order of their names. Ask [`Asset::obstacle`] if one is a file.
    pub fn entries(&self) -> Vec<Asset> {
        if self.is_built_in {
            return Asset::of_demo()
                .filter(|file| file.path().parent() == Some(&self.path))
                .collect();
        }
        self.paths(|_| true).into_iter().map(Asset::on_disk).collect()
    }

    /// Why it cannot be listed.
    pub fn obstacle(&self) -> Option<std::io::Error> {
        fs::read_dir(self.path()).err().filter(|_| !self.is_built_in)
    }

    fn subfolders(&self, keep: impl Fn(&DirEntry) -> bool) -> Vec<Self> {
        self.paths(keep).into_iter().filter(|path| path.is_dir()).map(Self::on_disk).collect()
    }

    fn paths(&self, keep: impl Fn(&DirEntry) -> bool) -> Vec<PathBuf> {
        if self.is_built_in {
            return Vec::new();
        }
        let entries = fs::read_dir(self.path()).into_iter().flatten().take(MAX_ENTRIES).flatten();
        let mut paths: Vec<_> =
            entries.filter(keep).map(|entry| self.path.join(entry.file_name())).collect();
        paths.sort();
        paths
    }
}

/// Keeps the first way to each folder.
pub(super) fn distinct(folders: impl IntoIterator<Item = Folder>) -> Vec<Folder> {
    let mut seen = std::collections::HashSet::new();
    folders.into_iter().filter(|folder| seen.insert(folder.resolved().path)).collect()
}

/// `a or b`, for a message.
pub(super) fn alternatives(folders: &[Folder]) -> String {
    let paths: Vec<_> = folders.iter().map(|folder| folder.path().to_string_lossy()).collect();
    paths.join(" or ")
}
