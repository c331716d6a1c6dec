//! A `FILE` that has been opened, and can be opened again.

use std::ops::Deref;
use std::path::PathBuf;

use super::error::SourceError;
use super::kind::Kind;
use super::made::Made;
use super::request::Request;
use crate::game::{Extras, Install};

/// The scenes of a [`Request`], as the [`Install`] that it dereferences to.
#[derive(Debug)]
pub struct Source {
    request: Request,
    install: Install,
    notices: Vec<String>,
    files: Vec<PathBuf>,
}

impl Source {
    /// Reads what is asked for, whichever kind of file it is.
    pub fn open(request: Request) -> Result<Self, SourceError> {
        let made = match request.file.as_deref().map(|path| (Kind::of(path), path)) {
            None | Some((Kind::Game, _)) => {
                let install = Install::open(request.file.as_deref())?;
                let notices = install.notices().into();
                return Ok(Self::new(request, install, notices, Vec::new()));
            }
            Some((Kind::Screenplay, path)) => Made::of_screenplay(path)?,
            Some((Kind::Studio, path)) => Made::of_studio(path)?,
            Some((Kind::Animation, path)) => Made::of_animation(path, &request)?,
        };
        let extras = Extras { title: request.title(), ..made.extras };
        Ok(Self::new(request, Install::made(made.archive, extras), made.notices, made.files))
    }

    /// The built-in demo, whatever the current folder holds.
    pub fn demo() -> Self {
        Self::new(Request::default(), Install::demo(), Vec::new(), Vec::new())
    }

    /// Reads all the files afresh.
    pub fn reopen(&self) -> Result<Self, SourceError> {
        if self.is_demo() {
            return Ok(Self::demo());
        }
        Self::open(self.request.clone())
    }

    /// Lines for the user: what was found, decided or passed over.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The files whose change calls for [`reopen`](Self::reopen). A scene also depends on the level
    /// that is found for it.
    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    fn new(request: Request, install: Install, notices: Vec<String>, read: Vec<PathBuf>) -> Self {
        let mut files = [install.files(), read].concat();
        files.sort();
        files.dedup();
        Self { install: install.in_language(request.language.clone()), request, notices, files }
    }
}

impl Deref for Source {
    type Target = Install;

    fn deref(&self) -> &Install {
        &self.install
    }
}
