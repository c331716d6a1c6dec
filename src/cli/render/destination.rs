//! What kind of output a name asks for.

use std::path::{self, Path};

use anyhow::Result;

use crate::cli::message::usage;

#[derive(Clone, Copy)]
pub enum Destination {
    Picture,
    Sequence,
    Raw,
    Video(Container),
}

#[derive(Clone, Copy)]
pub enum Container {
    Mp4,
    WebM,
}

impl Container {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Mp4 => "mp4",
            Self::WebM => "webm",
        }
    }
}

impl Destination {
    pub fn of(output: &Path) -> Result<Self> {
        if output.as_os_str() == "-" {
            return Ok(Self::Raw);
        }
        if output.to_string_lossy().ends_with(path::is_separator) {
            return Ok(Self::Sequence);
        }
        match output.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Self::Picture),
            Some("mp4") => Ok(Self::Video(Container::Mp4)),
            Some("webm") => Ok(Self::Video(Container::WebM)),
            _ if output.is_dir() => Ok(Self::Sequence),
            _ => Err(usage(format!(
                "{}: end the name with .png, .mp4 or .webm, or with / for a numbered sequence; \
                 - is for raw RGBA frames",
                output.display()
            ))),
        }
    }
}
