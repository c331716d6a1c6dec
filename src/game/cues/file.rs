//! Reading a cue file, and checking it against the scene that it is for.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::fit::{self, Misfit};
use super::syntax::from_toml;
use super::table::Cues;
use crate::level::Level;
use crate::motion::Motion;

/// A mistake in a cue file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}, line {line}: {message}", path.display())]
#[non_exhaustive]
pub struct CueError {
    /// The file.
    pub path: PathBuf,
    /// Counted from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
}

/// The cues of any number of scenes.
#[derive(Clone, Debug)]
pub struct CueFile {
    path: PathBuf,
    text: String,
    scenes: BTreeMap<usize, Cues>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(default)]
    scene: BTreeMap<Spanned<String>, Cues>,
}

impl CueFile {
    /// `path` is for messages.
    pub fn parse(path: impl Into<PathBuf>, text: String) -> Result<Self, CueError> {
        let mut file = Self { path: path.into(), text, scenes: BTreeMap::new() };
        let document: Document = from_toml(&file.text).map_err(|error| {
            file.mistake(error.span().unwrap_or_default(), error.message().into())
        })?;
        for (key, cues) in document.scene {
            let Ok(number @ 1..) = key.get_ref().parse() else {
                return Err(file.mistake(
                    key.span(),
                    format!("`{key}` is not a scene number; write [scene.1], for example"),
                ));
            };
            if file.scenes.insert(number, cues).is_some() {
                return Err(file.mistake(key.span(), format!("scene {number} has two tables")));
            }
        }
        Ok(file)
    }

    /// The cues of one scene, which were read from `text` as part of something else.
    pub fn of_scene(path: impl Into<PathBuf>, text: String, number: usize, cues: Cues) -> Self {
        Self { path: path.into(), text, scenes: BTreeMap::from([(number, cues)]) }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The scene's cues as they are written, which may not fit it.
    pub fn unchecked(&self, number: usize) -> Option<&Cues> {
        self.scenes.get(&number)
    }

    /// The scene's cues, if the file has any. They refer only to what is in the scene, and to a
    /// next scene that `exists`.
    pub fn cues_for(
        &self,
        number: usize,
        motion: &Motion,
        exists: impl Fn(usize) -> bool,
    ) -> Result<Option<&Cues>, CueError> {
        let Some(cues) = self.unchecked(number) else { return Ok(None) };
        let mistakes = fit::against_scene(cues, motion).into_iter().chain(dead_end(cues, exists));
        match mistakes.min_by_key(|(span, _)| span.start) {
            Some((span, mistake)) => Err(self.mistake(span, format!("scene {number} {mistake}"))),
            None => Ok(Some(cues)),
        }
    }

    /// The scene's cues that ask for a mesh or an item which the level does not have.
    pub fn unmet(&self, number: usize, level: &Level) -> Vec<CueError> {
        let unmet = self.unchecked(number).map(|cues| fit::against_level(cues, level));
        unmet.into_iter().flatten().map(|(span, lack)| self.mistake(span, lack)).collect()
    }

    fn mistake(&self, span: Range<usize>, message: String) -> CueError {
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        CueError { path: self.path.clone(), line, message }
    }
}

fn dead_end(cues: &Cues, exists: impl Fn(usize) -> bool) -> Option<Misfit> {
    let next = cues.followed_by.as_ref().filter(|next| !exists(*next.get_ref()))?;
    Some((
        next.span(),
        format!("cannot be followed by scene {next}, which the archive does not have"),
    ))
}
