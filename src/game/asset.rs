//! Files, on disk or built into the binary.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::archive::{Archive, ArchiveError};
use crate::level::{Level, LevelError};

macro_rules! demo_files {
    ($($path:literal),*) => {
        [$((concat!("demo/", $path), include_bytes!(concat!("../../data/demo/", $path)))),*]
    };
}

static DEMO: [(&str, &[u8]); 3] =
    demo_files!["data/cutseq.pak", "data/demo.tr4", "audio/000_demo.wav"];

pub(super) const ARCHIVE_EXTENSIONS: [&str; 3] = ["pak", "bin", "jiz"];
const LEVEL_EXTENSIONS: [&str; 2] = ["tr4", "trc"];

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

    pub(super) fn of_demo() -> impl Iterator<Item = Self> {
        DEMO.iter().map(|&(path, bytes)| Self { path: path.into(), built_in: Some(bytes) })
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

    /// Reads it as a level.
    pub fn level(&self) -> Result<Level, LevelError> {
        match self.built_in {
            Some(bytes) => Level::from_bytes(&self.path, bytes),
            None => Level::open(&self.path),
        }
    }

    /// Enough of its first bytes to tell what it is. A pipe is refused, as they would be lost.
    pub fn start(&self) -> io::Result<Vec<u8>> {
        const LENGTH: usize = 4096;
        if let Some(bytes) = self.built_in {
            return Ok(bytes.iter().take(LENGTH).copied().collect());
        }
        if let Some(obstacle) = self.obstacle() {
            return Err(io::Error::other(obstacle));
        }
        let mut start = Vec::new();
        File::open(&self.path)?.take(LENGTH as u64).read_to_end(&mut start)?;
        Ok(start)
    }

    /// Whether it is named as an archive is, or starts as one does.
    pub fn seems_an_archive(&self) -> bool {
        self.extension_rank(&ARCHIVE_EXTENSIONS).is_some() || self.why_no_archive().is_none()
    }

    /// Whether it starts as a level does, be it encrypted or remastered.
    pub fn seems_a_level(&self) -> bool {
        let start = self.start().unwrap_or_default();
        matches!(start[..], [b'T', b'R', b'4' | b'X', ..]) && self.why_no_archive().is_some()
    }

    pub(super) fn why_no_archive(&self) -> Option<String> {
        let start = match self.start() {
            Ok(start) => start,
            Err(error) => return Some(error.to_string()),
        };
        Some(match Archive::salvage_bytes("", &start).err()? {
            ArchiveError::NotAnArchive { reason, .. } => reason.into(),
            _ => "its first bytes are damaged".into(),
        })
    }

    /// What it is, if it is not a plain file.
    pub(super) fn obstacle(&self) -> Option<&'static str> {
        if self.built_in.is_some() {
            return None;
        }
        match self.path.metadata() {
            Ok(found) if found.is_file() => None,
            Ok(found) if found.is_dir() => Some("it is a folder"),
            Ok(_) => Some("it is not a plain file"),
            Err(_) if self.path.is_symlink() => Some("it is a link that leads nowhere"),
            Err(_) => Some("it cannot be opened"),
        }
    }

    /// The line that tells the user why it is not used.
    pub(super) fn passed_over(&self, why: impl std::fmt::Display) -> String {
        format!("passed over {}: {why}", self.path.display())
    }

    /// Its name without the extension.
    pub(super) fn stem(&self) -> &str {
        self.path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default()
    }

    pub(super) fn is_named_as_level(&self) -> bool {
        self.extension_rank(&LEVEL_EXTENSIONS).is_some()
    }

    /// Whether it has this name in any letter case, with any extension.
    pub(super) fn has_stem_of(&self, name: &str) -> bool {
        Path::new(name).file_stem().is_some_and(|stem| stem.eq_ignore_ascii_case(self.stem()))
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
