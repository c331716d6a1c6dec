//! A folder for unfinished work, which a second run finds again.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::cli::output;

/// It lies beside the output that it is for, and has the same name in every run. So what a killed
/// run left in it is used or cleared away by the next.
pub struct Workbench {
    folder: PathBuf,
    output: PathBuf,
}

impl Workbench {
    pub fn beside(output: &Path) -> Self {
        let output = output::followed(output);
        let mut hasher = DefaultHasher::new();
        output.file_name().hash(&mut hasher);
        let folder = output.with_file_name(format!(".cutseq-{:016x}.parts", hasher.finish()));
        Self { folder, output }
    }

    /// Makes it, unless it is there.
    pub fn open(&self) -> Result<&Path> {
        output::create_folder(&self.folder)?;
        Ok(&self.folder)
    }

    /// Has `write` make the file here, and then moves it to the output's name.
    pub fn deliver(&self, force: bool, write: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let unfinished = self.open()?.join(self.output.file_name().unwrap_or_default());
        write(&unfinished)?;
        output::check_free(&self.output, force)?;
        output::pass_on_permissions(&self.output, &unfinished)
            .and_then(|()| fs::rename(&unfinished, &self.output))
            .with_context(|| format!("{}: cannot write", self.output.display()))
    }

    /// Removes it with all that it holds. If that fails, nothing is lost.
    pub fn clear(&self) {
        let _ = fs::remove_dir_all(&self.folder);
    }

    pub fn clear_if_empty(&self) {
        let _ = fs::remove_dir(&self.folder);
    }
}
