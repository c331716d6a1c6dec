//! The only place from which an animation may name other files: its own folder.

use std::fs;
use std::path::{Component, Path, PathBuf};

use crate::bytes::read_file;
use crate::clip::{Place, Result, quoted};

/// The most that is read of an animation, and of a glTF's buffers together.
pub const MAX_BYTES: usize = 256 << 20;

/// The default is for bytes that came from no file, and refuses every name.
#[derive(Default)]
pub struct Folder {
    path: Option<PathBuf>,
    /// What has been read from it.
    pub files: Vec<PathBuf>,
}

impl Folder {
    /// The folder that `file` is in.
    pub fn of(file: &Path) -> Self {
        let path = file.parent().filter(|&folder| folder != "").unwrap_or(Path::new("."));
        Self { path: Some(path.into()), files: Vec::new() }
    }

    /// A file in the folder or below it, which `place` names. The name is checked before the disk
    /// is touched, and again once links have been followed.
    pub fn read(&mut self, name: &str, place: &Place) -> Result<Vec<u8>> {
        let refused =
            || place.invalid(format!("{} is outside the file's own folder", quoted(name)));
        let unreadable = |error| place.invalid(format!("cannot read {}: {error}", quoted(name)));
        let relative = PathBuf::from(name.replace('\\', "/"));
        let descends = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        if name.contains(':') || !relative.components().all(descends) {
            return Err(refused());
        }
        let folder = self.path.as_ref().ok_or_else(refused)?.canonicalize().map_err(unreadable)?;
        let path = relative.iter().fold(folder.clone(), |path, part| in_any_case(&path, part));
        let path = path.canonicalize().map_err(unreadable)?;
        if !path.starts_with(&folder) {
            return Err(refused());
        }
        if !path.is_file() {
            return Err(place.invalid(format!("{} is not a file", quoted(name))));
        }
        let bytes = read_file(&path, MAX_BYTES as u64).map_err(unreadable)?;
        self.files.push(path);
        Ok(bytes)
    }
}

/// Files made on Windows and DOS name each other in any letter case.
fn in_any_case(folder: &Path, name: &std::ffi::OsStr) -> PathBuf {
    let exact = folder.join(name);
    if exact.exists() {
        return exact;
    }
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let alike = entries.filter(|entry| entry.file_name().eq_ignore_ascii_case(name));
    alike.map(|entry| entry.path()).min().unwrap_or(exact)
}
