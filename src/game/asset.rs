//! Files and folders, on disk or built into the binary.

use std::borrow::Cow;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

macro_rules! demo_files {
    ($($path:literal),*) => {
        [$((concat!("demo/", $path), include_bytes!(concat!("../../data/demo/", $path)))),*]
    };
}

static DEMO: [(&str, &[u8]); 3] =
    demo_files!["data/cutseq.pak", "data/demo.tr4", "audio/000_demo.wav"];

/// A file on disk, or one of the demo's.
#[derive(Clone)]
pub struct Asset {
    path: PathBuf,
    built_in: Option<&'static [u8]>,
}

impl Asset {
    /// The file at `path`, which need not exist.
    pub fn on_disk(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), built_in: None }
    }

    /// Where it is. The path of a built-in file is only a name for messages.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The last part of its path.
    pub fn name(&self) -> Cow<'_, str> {
        self.path.file_name().unwrap_or(self.path.as_os_str()).to_string_lossy()
    }

    /// Its content, unless it is on disk.
    pub fn built_in(&self) -> Option<&'static [u8]> {
        self.built_in
    }

    /// Its whole content.
    pub fn read(&self) -> io::Result<Cow<'static, [u8]>> {
        self.built_in.map_or_else(|| fs::read(&self.path).map(Cow::Owned), |bytes| Ok(bytes.into()))
    }

    /// Its name without the extension.
    pub(super) fn stem(&self) -> &str {
        self.path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }

    /// The place of its extension among `extensions`, in any letter case.
    pub(super) fn extension_rank(&self, extensions: &[&str]) -> Option<usize> {
        let extension = self.path.extension()?;
        extensions.iter().position(|known| extension.eq_ignore_ascii_case(known))
    }
}

impl std::fmt::Debug for Asset {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Asset").field("path", &self.path).finish_non_exhaustive()
    }
}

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
        let path = file.path.parent().unwrap_or(Path::new("")).into();
        Self { path, is_built_in: file.built_in.is_some() }
    }

    pub fn path(&self) -> &Path {
        if self.path.as_os_str().is_empty() { Path::new(".") } else { &self.path }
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

    pub fn child(&self, name: &str) -> Option<Self> {
        if self.is_built_in {
            return Some(Self { path: self.path.join(name), is_built_in: true });
        }
        let is_named = |path: &Path| path.file_name().is_some_and(|n| n.eq_ignore_ascii_case(name));
        self.entries().into_iter().find(|path| is_named(path) && path.is_dir()).map(Self::on_disk)
    }

    /// In the order of their names.
    pub fn files(&self) -> Vec<Asset> {
        if self.is_built_in {
            let here = DEMO.iter().filter(|(path, _)| Path::new(path).parent() == Some(&self.path));
            let asset =
                |&(path, bytes): &(&str, _)| Asset { path: path.into(), built_in: Some(bytes) };
            return here.map(asset).collect();
        }
        self.entries().into_iter().filter(|path| path.is_file()).map(Asset::on_disk).collect()
    }

    fn entries(&self) -> Vec<PathBuf> {
        let entries = fs::read_dir(self.path()).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| self.path.join(entry.file_name())).collect();
        paths.sort();
        paths
    }
}
