//! Saves pictures to the current folder, off the window's thread.

use std::io::{self, ErrorKind};
use std::thread::{self, JoinHandle};

use crate::raster::Picture;

#[derive(Default)]
pub struct Screenshots {
    saving: Vec<JoinHandle<io::Result<String>>>,
}

impl Screenshots {
    pub fn save(&mut self, picture: Picture, scene: usize, frame: usize) {
        let stem = format!("cutseq-{scene:02}-{frame:04}");
        self.saving.push(thread::spawn(move || write(&picture, &stem)));
    }

    /// The name of a file that has been saved since the last call, or why it was not.
    pub fn poll(&mut self) -> Option<io::Result<String>> {
        self.saving.pop_if(|job| job.is_finished())?.join().ok()
    }

    /// Like [`poll`](Self::poll), but waits.
    pub fn wait(&mut self) -> Option<io::Result<String>> {
        self.saving.pop()?.join().ok()
    }
}

/// Takes the first name that is free.
fn write(picture: &Picture, stem: &str) -> io::Result<String> {
    let mut file = tempfile::Builder::new().make_in(".", |path| std::fs::File::create_new(path))?;
    picture.write_png(&mut file)?;
    let (mut name, mut copy) = (format!("{stem}.png"), 1);
    loop {
        match file.persist_noclobber(&name) {
            Ok(_) => return Ok(name),
            Err(taken) if taken.error.kind() == ErrorKind::AlreadyExists => file = taken.file,
            Err(failure) => return Err(failure.error),
        }
        copy += 1;
        name = format!("{stem}-{copy}.png");
    }
}
