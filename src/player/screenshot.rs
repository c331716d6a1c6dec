//! Saves pictures, off the window's thread.

use std::env;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};

use crate::raster::Picture;

#[derive(Default)]
pub struct Screenshots {
    saving: Vec<JoinHandle<io::Result<PathBuf>>>,
}

impl Screenshots {
    pub fn save(&mut self, picture: Picture, scene: usize, frame: usize) {
        let stem = format!("cutseq-{scene:02}-{frame:04}");
        self.saving.push(thread::spawn(move || write(&picture, &stem)));
    }

    /// A file that has been saved since the last call, or why it was not.
    pub fn poll(&mut self) -> Option<io::Result<PathBuf>> {
        self.saving.pop_if(|job| job.is_finished())?.join().ok()
    }

    /// Like [`poll`](Self::poll), but waits.
    pub fn wait(&mut self) -> Option<io::Result<PathBuf>> {
        self.saving.pop()?.join().ok()
    }
}

/// A file manager may start the program in a folder of the system's.
fn write(picture: &Picture, stem: &str) -> io::Result<PathBuf> {
    write_in(Path::new(""), picture, stem).or_else(|error| match env::home_dir() {
        Some(home) if error.kind() == ErrorKind::PermissionDenied => write_in(&home, picture, stem),
        _ => Err(error),
    })
}

/// Takes the first name that is free.
fn write_in(folder: &Path, picture: &Picture, stem: &str) -> io::Result<PathBuf> {
    let create = |path: &Path| std::fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(folder.join("."), create)?;
    picture.write_png(&mut file)?;
    let (mut path, mut copy) = (folder.join(format!("{stem}.png")), 1);
    loop {
        match file.persist_noclobber(&path) {
            Ok(_) => return Ok(path),
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => file = taken.file,
            Err(failure) => return Err(failure.error),
        }
        copy += 1;
        path = folder.join(format!("{stem}-{copy}.png"));
    }
}
