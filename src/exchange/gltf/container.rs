//! The binary wrapper, `.glb`: a header, a chunk of JSON, and a chunk of data.

use std::io::{self, Write};

use crate::bytes::{self, ReadError, Reader};

pub const MAGIC: &[u8] = b"glTF";
const VERSION: u32 = 2;
const JSON: &[u8] = b"JSON";
const DATA: &[u8] = b"BIN\0";

/// The JSON, and the data if there is any.
pub fn split(file: &[u8]) -> bytes::Result<(&[u8], Option<&[u8]>)> {
    let mut header = Reader::new(file);
    header.skip(MAGIC.len(), "signature")?;
    let version = header.u32("version")?;
    if version != VERSION {
        return Err(ReadError::malformed("version", 4, format!("only 2 is read, not {version}")));
    }
    let length = header.u32("length")? as usize;
    let mut chunks = Reader::new(file).record(length, "file")?.ahead(header.offset(), "header")?;

    let json = chunk(&mut chunks, JSON, "JSON chunk")?;
    let json = json.ok_or_else(|| ReadError::malformed("first chunk", 12, "it is not JSON"))?;
    let data =
        if chunks.rest().is_empty() { None } else { chunk(&mut chunks, DATA, "data chunk")? };
    Ok((json, data))
}

fn chunk<'a>(
    reader: &mut Reader<'a>,
    kind: &[u8],
    field: &'static str,
) -> bytes::Result<Option<&'a [u8]>> {
    let length = reader.u32(field)? as usize;
    let is_wanted = reader.bytes(kind.len(), field)? == kind;
    Ok(is_wanted.then_some(reader.bytes(length, field)?))
}

pub fn write(json: &[u8], data: &[u8], out: &mut dyn Write) -> io::Result<()> {
    let chunks = &[(JSON, json, b' '), (DATA, data, 0)][..if data.is_empty() { 1 } else { 2 }];
    let padded = |bytes: &[u8]| bytes.len().next_multiple_of(4);
    let length = u32::try_from(12 + 8 * chunks.len() + padded(json) + padded(data))
        .map_err(|_| io::Error::other("a .glb file cannot hold more than 4 GiB"))?;
    out.write_all(&[MAGIC, &VERSION.to_le_bytes(), &length.to_le_bytes()].concat())?;
    for &(kind, bytes, filler) in chunks {
        out.write_all(&(padded(bytes) as u32).to_le_bytes())?;
        out.write_all(kind)?;
        out.write_all(bytes)?;
        out.write_all(&[filler; 3][..padded(bytes) - bytes.len()])?;
    }
    Ok(())
}
