//! The outside of a level file: its header and chunks. Only the chunks asked for are read.

use std::io::{Read, Seek, SeekFrom};

use super::error::LevelFault;
use super::format::{Format, Game, TR5_ROOM_MARKER};
use super::pages::PageCounts;
use super::texture::Page;
use crate::bytes::{self, Cause, ReadError, Reader};

const HEADER_BYTES: usize = 10;
const MAX_PAGES: usize = 1024;
const MAX_FONT_AND_SKY_PAGES: usize = 16;
const MAX_LEVEL_DATA_BYTES: usize = 64 << 20;

/// How far past the third chunk TR5's first room is looked for. Retail has it at 48 bytes, and
/// some editors pad differently.
const TR5_PADDING_WINDOW: usize = 1024;
/// An unused word and the room count come before the first room.
const TR5_BYTES_BEFORE_ROOMS: usize = 8;

type Result<T> = std::result::Result<T, LevelFault>;

/// Where a chunk's bytes are in the file.
#[derive(Clone, Copy)]
pub struct Chunk {
    field: &'static str,
    start: usize,
    stored: usize,
    /// `None` if it is not compressed.
    inflated: Option<usize>,
}

impl Chunk {
    fn end(&self) -> usize {
        self.start + self.stored
    }

    fn size(&self) -> usize {
        self.inflated.unwrap_or(self.stored)
    }
}

/// A chunk as it is stored.
pub struct StoredChunk {
    chunk: Chunk,
    bytes: Vec<u8>,
}

impl StoredChunk {
    pub fn unpack(self) -> Result<Vec<u8>> {
        let Chunk { field, start, inflated, .. } = self.chunk;
        match inflated {
            None => Ok(self.bytes),
            Some(0) => Ok(Vec::new()),
            Some(size) => in_file(start, Reader::new(&self.bytes).inflate(size, field)),
        }
    }
}

/// The chunks of a file that is known to be a level.
pub struct Layout {
    pub format: Format,
    pub page_counts: PageCounts,
    pub outfit: u8,
    /// It was built for the patched engine TRNG, and ends with that engine's own data.
    pub is_for_trng: bool,
    pub pages: Chunk,
    /// The remaster has none.
    pub pages_16_bit: Option<Chunk>,
    pub font_and_sky: Chunk,
    pub level_data: Chunk,
}

impl Layout {
    /// What the chunks hold, which is more to be trusted than the counts in the header.
    pub fn page_count(&self) -> usize {
        let small_pages = self.pages_16_bit.map_or(0, |chunk| chunk.size() / (Page::BYTES / 2));
        (self.pages.size() / Page::BYTES).max(small_pages)
    }
}

pub struct LevelFile<R> {
    source: R,
    length: usize,
}

impl<R: Read + Seek> LevelFile<R> {
    pub fn new(mut source: R) -> Result<Self> {
        let length = usize::try_from(source.seek(SeekFrom::End(0))?).unwrap_or(usize::MAX);
        Ok(Self { source, length })
    }

    pub fn layout(&mut self) -> Result<Layout> {
        match self.header()? {
            (None, page_counts) => self.classic_layout(page_counts),
            (Some(game), page_counts) => self.remastered_layout(game, page_counts),
        }
    }

    fn classic_layout(&mut self, page_counts: PageCounts) -> Result<Layout> {
        let pages = self.chunk(HEADER_BYTES, "32-bit pages", MAX_PAGES * Page::BYTES)?;
        let pages_16_bit = self.chunk(pages.end(), "16-bit pages", MAX_PAGES * Page::BYTES / 2)?;
        let font_and_sky =
            self.chunk(pages_16_bit.end(), "font and sky", MAX_FONT_AND_SKY_PAGES * Page::BYTES)?;
        let (game, level_data) = match self.tr5_level_data(font_and_sky.end())? {
            Some(chunk) => (Game::Tr5, chunk),
            None => {
                (Game::Tr4, self.chunk(font_and_sky.end(), "level data", MAX_LEVEL_DATA_BYTES)?)
            }
        };
        Ok(Layout {
            format: Format::Classic(game),
            page_counts,
            outfit: self.outfit(game, font_and_sky.end())?,
            is_for_trng: self.read_up_to(self.length.saturating_sub(8), 4)? == b"NGLE",
            pages,
            pages_16_bit: Some(pages_16_bit),
            font_and_sky,
            level_data,
        })
    }

    /// Nothing is compressed, and no part has a size of its own.
    fn remastered_layout(&mut self, game: Game, page_counts: PageCounts) -> Result<Layout> {
        const UNUSED_BYTES: usize = 4;
        let (last_pages, outfit_bytes) = if game == Game::Tr5 { (3, 2) } else { (2, 0) };
        let size = page_counts.total() * Page::BYTES;
        let pages = self.plain(HEADER_BYTES + UNUSED_BYTES, size, "32-bit pages")?;
        let font_and_sky = self.plain(pages.end(), last_pages * Page::BYTES, "font and sky")?;
        Ok(Layout {
            format: Format::Remaster(game),
            page_counts,
            outfit: self.outfit(game, font_and_sky.end())?,
            is_for_trng: false,
            pages,
            pages_16_bit: None,
            font_and_sky,
            level_data: self.plain_level_data(font_and_sky.end() + outfit_bytes),
        })
    }

    fn outfit(&mut self, game: Game, offset: usize) -> Result<u8> {
        let byte = self.read_up_to(offset, 1)?.pop();
        Ok(byte.filter(|_| game == Game::Tr5).unwrap_or(0))
    }

    pub fn fetch(&mut self, chunk: Chunk) -> Result<StoredChunk> {
        Ok(StoredChunk { chunk, bytes: self.read_up_to(chunk.start, chunk.stored)? })
    }

    /// The game, if the level is the remaster's, and the page counts. Both classic games have the
    /// same signature.
    fn header(&mut self) -> Result<(Option<Game>, PageCounts)> {
        let bytes = self.read_up_to(0, HEADER_BYTES)?;
        let mut header = Reader::new(&bytes);
        let remastered = match header.bytes(4, "signature") {
            Ok(b"TR4\0") => None,
            Ok(b"TRX4") => Some(Game::Tr4),
            Ok(b"TRX5") => Some(Game::Tr5),
            Ok(b"TR4c") => return Err(LevelFault::Encrypted),
            _ => return Err(LevelFault::NotALevel),
        };
        let offset = header.offset();
        let [room, object, bump] = header.xyz(Reader::u16, "page count")?.map(usize::from);
        let counts = PageCounts { room, object, bump };
        ReadError::check_limit("page count", offset, counts.total() as u64, MAX_PAGES as u64)?;
        Ok((remastered, counts))
    }

    /// Bytes that are not compressed.
    fn plain(&self, start: usize, stored: usize, field: &'static str) -> Result<Chunk> {
        let available = self.length.saturating_sub(start);
        if stored > available {
            let cause = Cause::Truncated { needed: stored, available };
            return Err(ReadError { field, offset: start, cause }.into());
        }
        Ok(Chunk { field, start, stored, inflated: None })
    }

    /// The data describes itself, so it is given the rest of the file.
    fn plain_level_data(&self, start: usize) -> Chunk {
        let stored = self.length.saturating_sub(start).min(MAX_LEVEL_DATA_BYTES);
        Chunk { field: "level data", start, stored, inflated: None }
    }

    fn chunk(&mut self, offset: usize, field: &'static str, limit: usize) -> Result<Chunk> {
        let bytes = self.read_up_to(offset, 8)?;
        let mut sizes = Reader::new(&bytes);
        let inflated = in_file(offset, sizes.u32(field))? as usize;
        let stored = in_file(offset, sizes.u32(field))? as usize;
        ReadError::check_limit(field, offset, inflated as u64, limit as u64)?;

        let chunk = self.plain(offset + sizes.offset(), stored, field)?;
        // Deflate never doubles its input.
        ReadError::check_limit(field, offset, stored as u64, 2 * limit as u64)?;
        Ok(Chunk { inflated: Some(inflated), ..chunk })
    }

    /// Finds TR5's level data by its first room. A file's extension may be the other game's.
    fn tr5_level_data(&mut self, offset: usize) -> Result<Option<Chunk>> {
        const FIELD: &str = "level data";
        let window = self.read_up_to(offset, TR5_PADDING_WINDOW)?;
        let first_room = window.array_windows().position(|bytes| bytes == TR5_ROOM_MARKER);
        let size_at = first_room.and_then(|room| room.checked_sub(TR5_BYTES_BEFORE_ROOMS + 4));
        let Some(size_at) = size_at else { return Ok(None) };

        let mut padding = Reader::new(&window).ahead(size_at, FIELD)?;
        let size = padding.u32(FIELD)?;
        ReadError::check_limit(FIELD, offset + size_at, size.into(), MAX_LEVEL_DATA_BYTES as u64)?;
        Ok(Some(self.plain_level_data(offset + padding.offset())))
    }

    fn read_up_to(&mut self, offset: usize, length: usize) -> Result<Vec<u8>> {
        self.source.seek(SeekFrom::Start(offset as u64))?;
        let mut bytes = Vec::with_capacity(length);
        self.source.by_ref().take(length as u64).read_to_end(&mut bytes)?;
        Ok(bytes)
    }
}

/// Moves an error's offset from a piece of the file that starts at `start` to the whole.
fn in_file<T>(start: usize, result: bytes::Result<T>) -> Result<T> {
    result.map_err(|error| ReadError { offset: start + error.offset, ..error }.into())
}
