//! Bounds-checked reading. Every offset and count that comes from a file goes through here.

mod file;
pub mod text;

use std::io::Read;
use std::ops::Range;

use byteorder::{ByteOrder, LittleEndian};
use flate2::read::ZlibDecoder;

pub use file::read_file;

/// A field that could not be read, and where it is.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{field} at offset {offset:#x}: {cause}")]
#[non_exhaustive]
pub struct ReadError {
    /// What was being read.
    pub field: &'static str,
    /// Where it starts, in bytes from the start of the data.
    pub offset: usize,
    /// What is wrong with it.
    pub cause: Cause,
}

/// Why a field could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    /// The data ends too soon.
    #[error("needs {needed} bytes but only {available} are left")]
    Truncated {
        /// The size of the field.
        needed: usize,
        /// The bytes between its start and the end of the data.
        available: usize,
    },
    /// The format does not allow this value.
    #[error("{0}")]
    Malformed(String),
    /// The value may be valid, but is more than is read.
    #[error("{found} is over the limit of {limit}")]
    OverLimit {
        /// What the file asks for.
        found: u64,
        /// The most that is allowed.
        limit: u64,
    },
}

impl ReadError {
    pub(crate) fn malformed(field: &'static str, offset: usize, why: impl Into<String>) -> Self {
        let cause = Cause::Malformed(why.into());
        Self { field, offset, cause }
    }

    /// Refuses `found` if it is more than `limit`.
    pub(crate) fn check_limit(
        field: &'static str,
        offset: usize,
        found: u64,
        limit: u64,
    ) -> Result<()> {
        if found > limit {
            let cause = Cause::OverLimit { found, limit };
            return Err(Self { field, offset, cause });
        }
        Ok(())
    }
}

pub type Result<T> = std::result::Result<T, ReadError>;

/// A little-endian cursor over part of a file, which knows its place in the whole.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    rest: &'a [u8],
    offset: usize,
}

macro_rules! number_readers {
    ($($name:ident => $read:expr),*) => {$(
        pub fn $name(&mut self, field: &'static str) -> Result<$name> {
            self.bytes(size_of::<$name>(), field).map($read)
        }
    )*};
}

impl<'a> Reader<'a> {
    pub fn new(data: &'a [u8]) -> Self {
        Self { rest: data, offset: 0 }
    }

    /// The place of the next byte in the whole file.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The bytes not yet read.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The place of the bytes not yet read in the whole file.
    pub fn span(&self) -> Range<usize> {
        self.offset..self.offset + self.rest.len()
    }

    pub fn bytes(&mut self, length: usize, field: &'static str) -> Result<&'a [u8]> {
        let Some((bytes, rest)) = self.rest.split_at_checked(length) else {
            let cause = Cause::Truncated { needed: length, available: self.rest.len() };
            return Err(ReadError { field, offset: self.offset, cause });
        };
        self.rest = rest;
        self.offset += length;
        Ok(bytes)
    }

    pub fn skip(&mut self, length: usize, field: &'static str) -> Result<()> {
        self.bytes(length, field).map(drop)
    }

    /// Splits off a reader that cannot leave the next `length` bytes.
    pub fn record(&mut self, length: usize, field: &'static str) -> Result<Self> {
        let offset = self.offset;
        Ok(Self { rest: self.bytes(length, field)?, offset })
    }

    /// Splits off `count` records of `size` bytes. They are known to be there once this returns,
    /// so collecting them allocates no more than the file justifies.
    pub fn records(
        &mut self,
        count: usize,
        size: usize,
        field: &'static str,
    ) -> Result<impl ExactSizeIterator<Item = Self> + use<'a>> {
        let all = self.record(count.saturating_mul(size), field)?;
        let records = all.rest.chunks_exact(size).enumerate();
        Ok(records.map(move |(index, rest)| Self { rest, offset: all.offset + index * size }))
    }

    /// A reader that starts `distance` bytes further on. This one does not move.
    pub fn ahead(&self, distance: usize, field: &'static str) -> Result<Self> {
        let mut reader = self.clone();
        reader.skip(distance, field)?;
        Ok(reader)
    }

    /// Inflates the rest, a zlib stream that should hold `size` bytes. Memory grows with what the
    /// stream really holds, so a false `size` costs nothing; the caller sets a limit on a true one.
    pub fn inflate(self, size: usize, field: &'static str) -> Result<Vec<u8>> {
        match self.inflate_what_is_there(size, field) {
            (data, None) => Ok(data),
            (_, Some(error)) => Err(error),
        }
    }

    /// Like [`inflate`](Self::inflate), but keeps what came before any damage.
    pub fn inflate_what_is_there(
        self,
        size: usize,
        field: &'static str,
    ) -> (Vec<u8>, Option<ReadError>) {
        const USUAL_BEST_RATIO: usize = 16;
        let mut data =
            Vec::with_capacity(size.min(self.rest.len().saturating_mul(USUAL_BEST_RATIO)) + 1);
        let mut decoder = ZlibDecoder::new(self.rest);
        let outcome = decoder.by_ref().take(size as u64 + 1).read_to_end(&mut data);
        let why = match outcome {
            Err(error) => Some(format!("{error}, after {} of {size} bytes", data.len())),
            Ok(found) if found < size => Some(format!("ends after {found} of {size} bytes")),
            Ok(found) if found > size => {
                Some(format!("holds more than the {size} bytes it declares"))
            }
            Ok(_) => None,
        };
        data.truncate(size);
        let offset = self.offset + decoder.total_in() as usize;
        (data, why.map(|why| ReadError::malformed(field, offset, why)))
    }

    number_readers! {
        u8 => |bytes| bytes[0],
        i8 => |bytes| bytes[0].cast_signed(),
        u16 => LittleEndian::read_u16,
        i16 => LittleEndian::read_i16,
        u32 => LittleEndian::read_u32,
        i32 => LittleEndian::read_i32,
        f32 => LittleEndian::read_f32
    }

    /// Reads X, Y and Z with one of the number readers.
    pub fn xyz<T>(
        &mut self,
        read: fn(&mut Self, &'static str) -> Result<T>,
        field: &'static str,
    ) -> Result<[T; 3]> {
        Ok([read(self, field)?, read(self, field)?, read(self, field)?])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn errors_in_a_nested_record_carry_the_offset_in_the_file() {
        let mut file = Reader::new(&[0; 32]);
        file.skip(16, "padding").unwrap();
        let mut second = file.records(2, 3, "entries").unwrap().nth(1).unwrap();
        let error = second.u32("size").unwrap_err();
        assert_eq!(error.to_string(), "size at offset 0x13: needs 4 bytes but only 3 are left");
    }

    #[test]
    fn a_huge_count_is_refused_without_overflow() {
        assert!(Reader::new(&[0; 8]).records(usize::MAX, 8, "entries").is_err());
    }
}
