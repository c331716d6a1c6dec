//! The file's one structure: a kind, a size, then data and further chunks.

use glam::DVec3;

use crate::bytes::{ReadError, Reader, Result, text};

const HEADER_SIZE: usize = 6;
const LONGEST_NAME: u64 = 1024;

/// No number may be larger, so that a product of a few still fits single precision.
pub const LARGEST: f32 = 1e9;

pub struct Chunk<'a> {
    pub kind: u16,
    /// Where its header is.
    pub offset: usize,
    pub data: Reader<'a>,
}

impl<'a> Chunk<'a> {
    pub fn read(reader: &mut Reader<'a>) -> Result<Self> {
        let offset = reader.offset();
        let kind = reader.u16("chunk kind")?;
        let size = reader.u32("chunk size")? as usize;
        let left = reader.rest().len() + HEADER_SIZE;
        if !(HEADER_SIZE..=left).contains(&size) {
            let why = format!("{kind:04X} claims {size} bytes, but has room for 6 to {left}");
            return Err(ReadError::malformed("chunk", offset, why));
        }
        Ok(Self { kind, offset, data: reader.record(size - HEADER_SIZE, "chunk")? })
    }
}

/// The chunks that fill the rest of `reader`. Padding too short for a header is passed over.
pub fn chunks(mut reader: Reader<'_>) -> impl Iterator<Item = Result<Chunk<'_>>> {
    std::iter::from_fn(move || {
        (reader.rest().len() >= HEADER_SIZE).then(|| Chunk::read(&mut reader))
    })
}

pub fn name(reader: &mut Reader, field: &'static str) -> Result<String> {
    let length = reader.rest().iter().position(|&byte| byte == 0);
    let length =
        length.ok_or_else(|| ReadError::malformed(field, reader.offset(), "it has no end"))?;
    ReadError::check_limit(field, reader.offset(), length as u64, LONGEST_NAME)?;
    Ok(text::decode(&reader.bytes(length + 1, field)?[..length]))
}

pub fn number(reader: &mut Reader, field: &'static str) -> Result<f64> {
    let offset = reader.offset();
    match reader.f32(field)? {
        number if number.abs() <= LARGEST => Ok(number.into()),
        number => {
            let why = format!("{number:e} is not a number between -{LARGEST:e} and {LARGEST:e}");
            Err(ReadError::malformed(field, offset, why))
        }
    }
}

pub fn vector(reader: &mut Reader, field: &'static str) -> Result<DVec3> {
    reader.xyz(number, field).map(DVec3::from)
}
