//! A TOML file whose mistakes name their line.

use std::path::Path;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use toml::Spanned;

use crate::bytes::text;
use crate::compose::mistake::{Line, Mistake, Result};
use crate::game::cues::from_toml;

const MAX_SIZE: u64 = 1 << 20;

#[derive(Clone)]
pub struct Text {
    pub path: Arc<Path>,
    pub content: String,
    /// If its encoding had to be guessed.
    pub notice: Option<String>,
    line_ends: Vec<usize>,
}

impl Text {
    pub fn new(path: &Path, content: String) -> Self {
        let line_ends = content.match_indices('\n').map(|(at, _)| at).collect();
        Self { path: path.into(), content, notice: None, line_ends }
    }

    pub fn open(path: &Path) -> Result<Self> {
        let (content, notice) =
            text::read_toml(path, MAX_SIZE).map_err(|error| Mistake::in_file(path, error))?;
        Ok(Self { notice, ..Self::new(path, content) })
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T> {
        from_toml(&self.content).map_err(|error| {
            let line = self.line_at(error.span().map_or(0, |span| span.start));
            // Serde quotes the unknown key, and then each that it knows.
            let mut quoted = error.message().split('`').skip(1).step_by(2);
            match quoted.next() {
                Some(key) if error.message().starts_with("unknown field") => {
                    line.unknown("key", key, quoted)
                }
                _ => line.mistake(plainly(error.message())),
            }
        })
    }

    pub fn line<T>(&self, value: &Spanned<T>) -> Line {
        self.line_at(value.span().start)
    }

    /// The folder that the names in it are relative to.
    pub fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(Path::new(""))
    }

    pub fn line_at(&self, offset: usize) -> Line {
        let number = 1 + self.line_ends.partition_point(|&end| end < offset);
        Line { path: self.path.clone(), number }
    }
}

/// A parser's message, for someone who does not know Rust's types or TOML's escapes.
fn plainly(message: &str) -> String {
    let mut types = ["u16", "u32", "usize"].into_iter();
    match types.find_map(|name| message.strip_suffix(name)) {
        Some(start) => format!("{start}a whole number that is in range"),
        None if message.contains("escape") || message.contains("unicode") => {
            format!("{message}; write a path with /, or between 'single quotes'")
        }
        None => message.into(),
    }
}
