//! What every JSON document has: a version, a limit and ways to be wrong.

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::archive::WriteError;
use crate::bytes::text;
use crate::exchange::numbers::with_plain_integers;

/// Of every JSON document. Later releases only add keys while this stays.
pub const VERSION: u32 = 1;

/// The largest file that is read. A long scene takes 8 MiB, and far more once it is indented.
pub const MAX_FILE_SIZE: u64 = 512 << 20;

/// Why a JSON document was refused.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum JsonError {
    /// It is not JSON, or not in the shape.
    #[error(transparent)]
    Shape(#[from] serde_json::Error),
    /// It is from a later release.
    #[error("version {0} is not supported; this release reads version {VERSION}")]
    Version(u32),
    /// Its parts disagree.
    #[error("{0}")]
    Content(String),
    /// The archive format cannot hold it.
    #[error(transparent)]
    Write(#[from] WriteError),
}

/// Parses a document. One of another version is refused for that, whatever its shape.
pub fn parse<T: DeserializeOwned>(bytes: &[u8], version: fn(&T) -> u32) -> Result<T, JsonError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    let text = text::decode(bytes);
    let text = &*with_plain_integers(&text);
    let document = serde_json::from_str(text);
    let found = match &document {
        Ok(document) => version(document),
        Err(_) => serde_json::from_str(text).map_or(VERSION, |any: Versioned| any.version),
    };
    if found == VERSION { Ok(document?) } else { Err(JsonError::Version(found)) }
}
