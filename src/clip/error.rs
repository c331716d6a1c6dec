//! Why an animation could not be imported.

use std::fmt;
use std::path::{Path, PathBuf};

/// An animation or a bone map that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{}: {fault}", file.display())]
#[non_exhaustive]
pub struct ImportError {
    /// The file that has to change.
    pub file: PathBuf,
    /// What is wrong in it.
    pub fault: Fault,
}

/// What is wrong, and where.
#[derive(Debug, thiserror::Error)]
#[error("{place}{cause}")]
#[non_exhaustive]
pub struct Fault {
    /// Where to look.
    pub place: Place,
    /// What will be found there.
    pub cause: Cause,
}

/// A part of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// No part in particular.
    File,
    /// A line of text, from 1.
    Line(usize),
    /// A byte of a binary file, from 0.
    Offset(usize),
    /// A glTF or FBX node, by its index and name.
    Node(usize, String),
    /// Any other glTF object, by its kind and index.
    Element(&'static str, usize),
}

/// The ways in which a file can be unusable.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// It breaks the rules of its format, or does not fit the actor.
    #[error("{0}")]
    Invalid(String),
    /// It uses a feature that a scene cannot hold, or that is not read.
    #[error("{0} is not supported")]
    Unsupported(String),
    /// It may be valid, but is more than is read.
    #[error("{found} {what} are over the limit of {limit}")]
    OverLimit {
        /// What was counted.
        what: &'static str,
        /// How many the file has.
        found: usize,
        /// The most that is allowed.
        limit: usize,
    },
}

pub type Result<T> = std::result::Result<T, Fault>;

impl Place {
    pub fn invalid(&self, why: impl fmt::Display) -> Fault {
        Fault { place: self.clone(), cause: Cause::Invalid(why.to_string()) }
    }

    pub fn unsupported(&self, feature: impl fmt::Display) -> Fault {
        Fault { place: self.clone(), cause: Cause::Unsupported(feature.to_string()) }
    }

    pub fn check_limit(&self, what: &'static str, found: usize, limit: usize) -> Result<()> {
        if found > limit {
            let cause = Cause::OverLimit { what, found, limit };
            return Err(Fault { place: self.clone(), cause });
        }
        Ok(())
    }
}

impl Fault {
    pub fn in_file(self, file: &Path) -> ImportError {
        ImportError { file: file.to_owned(), fault: self }
    }
}

/// Quotes the start of something that was found in a file, for a message.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::File => Ok(()),
            Self::Line(line) => write!(f, "line {line}: "),
            Self::Offset(offset) => write!(f, "offset {offset:#x}: "),
            Self::Node(index, name) if name.is_empty() => write!(f, "node {index}: "),
            Self::Node(index, name) => write!(f, "node {index} {name:?}: "),
            Self::Element(kind, index) => write!(f, "{kind} {index}: "),
        }
    }
}
