//! An archive that has been read.

use std::fmt;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::error::ArchiveError;
use super::layout::Survey;
use super::place::Place;
use super::scene::Scene;
use super::table::Table;
use super::wrapper::{self, Wrapper, read_file};
use crate::bytes::{ReadError, Reader};

/// A `cutseq.pak` or `cutseq.bin`: up to 255 numbered scenes.
///
/// Opening one reads only its table, so a damaged scene does not hide the others.
pub struct Archive {
    path: PathBuf,
    wrapper: Wrapper,
    pub(super) inflated: Vec<u8>,
    pub(super) table: Table,
    pub(super) damage: Option<ReadError>,
}

impl Archive {
    /// Reads the archive at `path`. Whether it is compressed is told from its content.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ArchiveError> {
        Self::salvage(path)?.whole()
    }

    /// Reads an archive from memory. `name` stands for it in errors.
    pub fn from_bytes(name: impl Into<PathBuf>, bytes: &[u8]) -> Result<Self, ArchiveError> {
        Self::salvage_bytes(name, bytes)?.whole()
    }

    /// Like [`open`](Self::open), but keeps what there is of a file that is cut short or whose
    /// compression is damaged. Ask [`damage`](Self::damage) whether it was.
    pub fn salvage(path: impl AsRef<Path>) -> Result<Self, ArchiveError> {
        let path = path.as_ref();
        Self::salvage_bytes(path, &read_file(path)?)
    }

    /// Like [`salvage`](Self::salvage), from memory.
    pub fn salvage_bytes(name: impl Into<PathBuf>, bytes: &[u8]) -> Result<Self, ArchiveError> {
        let path = name.into();
        let wrapper::Content { wrapper, inflated, damage } = wrapper::unwrap(&path, bytes)?;
        let (table, table_damage) = Table::read(&inflated);
        Ok(Self { path, wrapper, inflated, table, damage: damage.or(table_damage) })
    }

    fn whole(self) -> Result<Self, ArchiveError> {
        self.damage().map_or(Ok(self), Err)
    }

    /// What is wrong with a salvaged file as a whole. Its scenes may be missing or altered.
    pub fn damage(&self) -> Option<ArchiveError> {
        let error = self.damage.clone()?;
        Some(ArchiveError::damaged(&self.path, Place::default(), error))
    }

    /// Where it was read from.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// How the file was stored.
    pub fn wrapper(&self) -> Wrapper {
        self.wrapper
    }

    /// The content without its compression. All offsets count from the start of this.
    pub fn inflated(&self) -> &[u8] {
        &self.inflated
    }

    /// The text that the packer left after the table, if any.
    pub fn note(&self) -> Option<&str> {
        let note = str::from_utf8(&self.inflated[self.table.note.clone()]).ok()?;
        (!note.is_empty()).then_some(note)
    }

    /// How many scenes the table has entries for, empty ones included.
    pub fn slot_count(&self) -> usize {
        self.table.entries.len()
    }

    /// The numbers of the scenes that are there, damaged or not, in order. They count from 1.
    pub fn scene_numbers(&self) -> Vec<usize> {
        (1..=self.slot_count()).filter(|&number| self.table.span(number).is_some()).collect()
    }

    /// Reads a scene's header and finds its streams, but decodes no motion.
    pub fn scene(&self, number: usize) -> Result<Scene<'_>, ArchiveError> {
        let mut survey = Survey::silent();
        Scene::read(number, self.scene_reader(number)?, &mut survey)
            .map_err(|error| ArchiveError::damaged(&self.path, survey.place, error))
    }

    /// A scene's packed bytes, whether or not they make sense.
    pub fn scene_bytes(&self, number: usize) -> Result<&[u8], ArchiveError> {
        Ok(self.scene_reader(number)?.rest())
    }

    /// Where the table says that a scene is, which may be outside the archive.
    pub(crate) fn scene_span(&self, number: usize) -> Result<Range<usize>, ArchiveError> {
        self.table.span(number).ok_or_else(|| ArchiveError::NoSuchScene {
            path: self.path.clone(),
            number,
            valid: self.scene_numbers(),
        })
    }

    pub(super) fn scene_reader(&self, number: usize) -> Result<Reader<'_>, ArchiveError> {
        let span = self.scene_span(number)?;
        self.table
            .reader(number, span, &self.inflated)
            .map_err(|error| ArchiveError::damaged(&self.path, Place::scene(number), error))
    }
}

impl fmt::Debug for Archive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut archive = f.debug_struct("Archive");
        archive.field("path", &self.path).field("scenes", &self.scene_numbers());
        archive.finish_non_exhaustive()
    }
}
