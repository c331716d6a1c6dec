//! The compression around an archive, and telling an archive from other files.

use std::io::Write;
use std::path::Path;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use super::table::SIGNATURE;
use super::{ArchiveError, Place};
use crate::bytes::{self, ReadError, Reader};

/// The most bytes that an archive may hold once it is inflated.
pub const MAX_INFLATED_SIZE: usize = 256 << 20;

/// How an archive is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wrapper {
    /// Compressed with zlib, as in TR4's `cutseq.pak`.
    Pak,
    /// Not compressed, as in TR5's `cutseq.bin`.
    Bin,
}

impl Wrapper {
    /// The wrapper that a file's extension calls for, if it is one that the games use.
    pub fn for_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "pak" => Some(Self::Pak),
            "bin" | "jiz" => Some(Self::Bin),
            _ => None,
        }
    }

    pub(super) fn wrap(self, inflated: Vec<u8>) -> Vec<u8> {
        match self {
            Self::Bin => inflated,
            Self::Pak => {
                let size = (inflated.len() as u32).to_le_bytes();
                let mut encoder = ZlibEncoder::new(size.to_vec(), Compression::best());
                let written = encoder.write_all(&inflated).and_then(|()| encoder.finish());
                written.expect("writing to memory cannot fail")
            }
        }
    }
}

/// What was inside a wrapper, up to any damage.
pub(super) struct Content {
    pub wrapper: Wrapper,
    pub inflated: Vec<u8>,
    pub damage: Option<ReadError>,
}

/// Reads a file, unless it is larger than an archive may be.
pub fn read_file(path: &Path) -> Result<Vec<u8>, ArchiveError> {
    bytes::read_file(path, MAX_INFLATED_SIZE as u64)
        .map_err(|error| ArchiveError::Io { path: path.into(), error })
}

pub(super) fn unwrap(path: &Path, bytes: &[u8]) -> Result<Content, ArchiveError> {
    let other = |reason| ArchiveError::NotAnArchive { path: path.into(), reason };
    let damaged = |error| ArchiveError::damaged(path, Place::default(), error);
    if bytes.starts_with(SIGNATURE) {
        check_size(path, "file size", bytes.len() as u64)?;
        return Ok(Content { wrapper: Wrapper::Bin, inflated: bytes.to_vec(), damage: None });
    }
    if let Some(reason) = other_kind_of_file(bytes) {
        return Err(other(reason));
    }
    let mut file = Reader::new(bytes);
    let size = file.u32("inflated size").map_err(damaged)?;
    check_size(path, "inflated size", size.into())?;

    // The signature comes first, so that a wrong file is not inflated only to be refused.
    let (start, _) = file.clone().inflate_what_is_there(SIGNATURE.len(), "zlib stream");
    if !SIGNATURE.starts_with(&start) {
        return Err(other("it is a .pak that holds something else, such as a logo"));
    }
    match file.inflate_what_is_there(size as usize, "zlib stream") {
        (inflated, damage) if inflated.starts_with(SIGNATURE) => {
            Ok(Content { wrapper: Wrapper::Pak, inflated, damage })
        }
        (_, Some(error)) => Err(damaged(error)),
        (_, None) => Err(other("it is a .pak that holds next to nothing")),
    }
}

/// What the file is instead, unless it starts like a PAK.
fn other_kind_of_file(bytes: &[u8]) -> Option<&'static str> {
    let is_zlib_header = |method: u8, flags| {
        method & 15 == 8 && u16::from_be_bytes([method, flags]).is_multiple_of(31)
    };
    match *bytes {
        [] => Some("it is empty"),
        [_, _, _, _, method, flags, ..] if is_zlib_header(method, flags) => None,
        [b'T', b'R', b'4' | b'X', ..] => Some("it is a level, not a cutseq.pak or cutseq.bin"),
        _ if bytes.len() < SIGNATURE.len() => Some("it is too short"),
        _ => Some("it is neither a .pak nor an uncompressed archive"),
    }
}

fn check_size(path: &Path, field: &'static str, size: u64) -> Result<(), ArchiveError> {
    ReadError::check_limit(field, 0, size, MAX_INFLATED_SIZE as u64)
        .map_err(|error| ArchiveError::damaged(path, Place::default(), error))
}
