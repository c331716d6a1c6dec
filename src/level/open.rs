//! From a file to a [`Level`].

use std::fs::File;
use std::io::{Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use super::chunks::LevelFile;
use super::contents::Level;
use super::error::{LevelError, LevelFault};
use super::texture::Page;
use super::{pages, read};

impl Level {
    /// Reads a TR4 or TR5 level, classic or remastered, whatever its extension.
    pub fn open(path: &Path) -> Result<Self, LevelError> {
        let level = File::open(path).map_err(LevelFault::from).and_then(Self::read);
        level.map_err(|fault| LevelError { path: path.into(), fault })
    }

    /// Reads a level that is already in memory. `name` stands for it in errors.
    pub fn from_bytes(name: impl Into<PathBuf>, bytes: &[u8]) -> Result<Self, LevelError> {
        Self::read(Cursor::new(bytes)).map_err(|fault| LevelError { path: name.into(), fault })
    }

    fn read(source: impl Read + Seek) -> Result<Self, LevelFault> {
        let mut file = LevelFile::new(source)?;
        let layout = file.layout()?;
        let stored_pages = file.fetch(layout.pages)?;
        let font_and_sky = file.fetch(layout.font_and_sky)?;
        let level_data = file.fetch(layout.level_data)?;

        // The pages take longer than all the rest together.
        let (full_colour, rest) = rayon::join(
            || stored_pages.unpack().map(|chunk| pages::from_32_bit(&chunk)),
            || -> Result<Self, LevelFault> {
                let sky = pages::sky(&font_and_sky.unpack()?);
                let level = read::level(&level_data.unpack()?, &layout);
                Ok(Self { sky, ..level.map_err(LevelFault::Data)? })
            },
        );
        let mut level = rest?;
        level.pages = match (full_colour?, layout.pages_16_bit) {
            (Some(pages), _) => pages,
            (None, Some(chunk)) => pages::from_16_bit(&file.fetch(chunk)?.unpack()?),
            (None, None) => Vec::new(),
        };
        level.pages.resize_with(layout.page_count(), Page::blank);
        Ok(level)
    }
}
