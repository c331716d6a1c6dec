//! The table of scenes, whose length is not stored, and the packer's note after it.

use std::ops::Range;

use super::layout::Survey;
use super::{Field, Place, Scene};
use crate::bytes::{ReadError, Reader, Result};

pub(super) const SIGNATURE: &[u8; 8] = b"(C) DEL!";

/// The bytes in each entry. The signature takes the place of entry 0.
pub(super) const ENTRY_SIZE: usize = 8;

/// The highest scene number: the games give the table 2048 bytes.
pub const MAX_SLOTS: usize = 255;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Entry {
    offset: u32,
    size: u32,
}

impl Entry {
    fn read<'a>(reader: &mut Reader<'a>, survey: &mut Survey<'a>) -> Result<Self> {
        let offset = survey.read(reader, Field::SceneOffset, Reader::u32)?;
        Ok(Self { offset, size: survey.read(reader, Field::SceneSize, Reader::u32)? })
    }

    fn span(self) -> Option<Range<usize>> {
        let (offset, size) = (self.offset as usize, self.size as usize);
        (offset != 0 && size != 0).then(|| offset..offset.saturating_add(size))
    }

    fn is_note(self) -> bool {
        self.size.to_le_bytes().into_iter().all(is_text)
    }

    fn leads_to_a_scene(self, data: &[u8]) -> bool {
        let bytes = self.span().and_then(|span| data.get(span));
        bytes.is_some_and(|bytes| Scene::read(0, Reader::new(bytes), &mut Survey::silent()).is_ok())
    }
}

#[derive(Debug, Default)]
pub(super) struct Table {
    /// From scene 1 to the last entry that is not all zeros.
    pub entries: Vec<Entry>,
    /// ASCII. Empty where there is none.
    pub note: Range<usize>,
}

impl Table {
    /// Finds the table in `data`, which starts with the signature, and says if it is cut short.
    pub fn read(data: &[u8]) -> (Self, Option<ReadError>) {
        let mut table = Self::default();
        let damage = table.read_entries(data).err();
        table.find_note(data);
        while table.entries.last() == Some(&Entry::default()) {
            table.entries.pop();
        }
        (table, damage)
    }

    fn read_entries(&mut self, data: &[u8]) -> Result<()> {
        let mut reader = Reader::new(data).ahead(SIGNATURE.len(), Field::Signature.name())?;
        while self.entries.len() < MAX_SLOTS {
            let rest = reader.clone();
            let entry = Entry::read(&mut reader, &mut Survey::silent())?;
            // One damaged offset that points into the table must not hide the entries after it.
            let is_scene_data = reader.offset() > self.first_scene_offset();
            if entry.is_note() || (is_scene_data && !self.goes_on(rest, data)) {
                break;
            }
            self.entries.push(entry);
        }
        Ok(())
    }

    /// Whether the next entry that is not empty leads to a scene.
    fn goes_on(&self, mut rest: Reader<'_>, data: &[u8]) -> bool {
        let entries = (self.entries.len()..MAX_SLOTS)
            .map_while(|_| Entry::read(&mut rest, &mut Survey::silent()).ok());
        let mut in_use = entries.filter(|entry| entry.span().is_some());
        in_use.next().is_some_and(|entry| entry.leads_to_a_scene(data))
    }

    /// The note may start at any byte, so its first letters may have been read as an entry.
    fn find_note(&mut self, data: &[u8]) {
        let mut start = self.end();
        let length = text_length(data.get(start..self.first_scene_offset().min(data.len())));
        if length == 0 {
            // It may also start within the entry that ended the table.
            start += data[start..].iter().take(4).take_while(|&&byte| !is_text(byte)).count();
        } else if self.entries.last().is_some_and(|entry| entry.offset == 0 && entry.size != 0) {
            let letters = data[..start].iter().rev().take_while(|&&byte| is_text(byte)).count();
            if letters > 0 {
                start -= letters;
                self.entries.pop();
            }
        }
        let length = text_length(data.get(start..self.first_scene_offset().min(data.len())));
        self.note = start..start + length;
    }

    /// Where the entries end.
    pub fn end(&self) -> usize {
        SIGNATURE.len() + self.entries.len() * ENTRY_SIZE
    }

    /// The lowest offset that lies after its own entry.
    fn first_scene_offset(&self) -> usize {
        let starts = (1..=self.entries.len()).filter_map(|number| {
            Some(self.span(number)?.start).filter(|&start| start >= (number + 1) * ENTRY_SIZE)
        });
        starts.min().unwrap_or(usize::MAX)
    }

    /// Where a scene is said to be, unless its slot is empty.
    pub fn span(&self, number: usize) -> Option<Range<usize>> {
        self.entries.get(number.checked_sub(1)?)?.span()
    }

    /// A reader that cannot leave the scene.
    pub fn reader<'a>(
        &self,
        number: usize,
        span: Range<usize>,
        data: &'a [u8],
    ) -> Result<Reader<'a>> {
        let (entry, Range { start, end }, size) = (number * ENTRY_SIZE, span, data.len());
        let (field, offset, why) = if start < self.end() {
            (Field::SceneOffset, entry, format!("{start:#x} is inside the table"))
        } else if start >= size {
            (
                Field::SceneOffset,
                entry,
                format!("{start:#x} is past the archive's end at {size:#x}"),
            )
        } else if end > size {
            let why = format!("the scene runs to {end:#x}, past the archive's end at {size:#x}");
            (Field::SceneSize, entry + 4, why)
        } else {
            return Reader::new(&data[..end]).ahead(start, Field::SceneOffset.name());
        };
        Err(ReadError::malformed(field.name(), offset, why))
    }

    /// Reads the signature, the entries and the note again, for `survey` to see.
    pub fn survey<'a>(&self, data: &'a [u8], survey: &mut Survey<'a>) -> Result<()> {
        let mut reader = Reader::new(data);
        survey
            .read(&mut reader, Field::Signature, |data, name| data.skip(SIGNATURE.len(), name))?;
        for number in 1..=self.entries.len() {
            survey.place = Place::scene(number);
            Entry::read(&mut reader, survey)?;
        }
        survey.place = Place::default();
        let mut note = Reader::new(data).ahead(self.note.start, Field::Note.name())?;
        survey.read(&mut note, Field::Note, |data, name| data.skip(self.note.len(), name))
    }
}

pub(super) fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\t' | b'\r' | b'\n')
}

fn text_length(bytes: Option<&[u8]>) -> usize {
    bytes.unwrap_or_default().iter().take_while(|&&byte| is_text(byte)).count()
}
