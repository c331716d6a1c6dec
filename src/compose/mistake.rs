//! What is wrong with a screenplay, and where.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::archive::MAX_COUNT;

/// How many words a message lists before it only gives the nearest.
const LONGEST_LIST: usize = 24;

pub type Result<T, E = Mistake> = std::result::Result<T, E>;

/// A mistake in a screenplay, or in a file that it includes.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Mistake {
    pub path: PathBuf,
    /// From 1. `None` if the file as a whole is at fault.
    pub line: Option<usize>,
    pub message: String,
}

impl Mistake {
    pub fn in_file(path: &Path, message: impl Display) -> Self {
        Self { path: path.into(), line: None, message: message.to_string() }
    }
}

impl Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(", line {line}")).unwrap_or_default();
        write!(f, "{}{line}: {}", self.path.display(), self.message)
    }
}

/// The line that something was written on.
#[derive(Clone, Debug)]
pub struct Line {
    pub path: Arc<Path>,
    pub number: usize,
}

impl Line {
    pub fn mistake(&self, message: impl Display) -> Mistake {
        Mistake { line: Some(self.number), ..Mistake::in_file(&self.path, message) }
    }

    /// That `word` is not one of the `known` things of its `kind`.
    pub fn unknown<'a>(
        &self,
        kind: &str,
        word: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Mistake {
        let known: Vec<_> = known.into_iter().collect();
        let likeness = |other: &&&str| {
            (strsim::jaro_winkler(&word.to_lowercase(), &other.to_lowercase()) * 1e6) as u32
        };
        let hint = match known.iter().rev().max_by_key(likeness) {
            None => String::new(),
            Some(nearest) if known.len() == 1 || known.len() > LONGEST_LIST => {
                format!("; did you mean `{nearest}`?")
            }
            Some(nearest) => format!("; did you mean `{nearest}`? There are: {}", known.join(", ")),
        };
        self.mistake(format!("there is no {kind} `{word}`{hint}"))
    }

    /// The one of `keys` that is given, where a `table` must have exactly one.
    pub fn one_of<'a>(&self, table: &str, keys: &[(&'a str, bool)]) -> Result<&'a str> {
        let given: Vec<_> = keys.iter().filter(|key| key.1).map(|key| key.0).collect();
        match given[..] {
            [key] => Ok(key),
            [first, second, ..] => {
                Err(self.mistake(format!("{table} cannot have both `{first}` and `{second}`")))
            }
            [] => {
                let all: Vec<_> = keys.iter().map(|key| key.0).collect();
                Err(self.mistake(format!("{table} needs one of `{}`", all.join("`, `"))))
            }
        }
    }

    /// Refuses a key that is given, but goes only with other kinds than `kind`.
    pub fn only_with(&self, kind: &str, keys: &[(&str, bool, &[&str])]) -> Result<()> {
        let stray = keys.iter().find(|(_, is_given, kinds)| *is_given && !kinds.contains(&kind));
        stray.map_or(Ok(()), |(key, _, kinds)| {
            Err(self.mistake(format!("`{key}` goes with `{}`, not `{kind}`", kinds.join("` or `"))))
        })
    }
}

/// Fails with a cause, to be put on a line, if a scene cannot have so many frames.
pub fn check_length(frames: usize) -> Result<(), String> {
    if frames > MAX_COUNT {
        return Err(format!("this goes on past frame {MAX_COUNT}, the last that a scene holds"));
    }
    Ok(())
}
