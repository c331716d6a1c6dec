//! Packed scenes into an archive.

use std::collections::BTreeMap;
use std::ops::Range;

use super::error::WriteError;
use crate::archive::table::{ENTRY_SIZE, SIGNATURE, is_text};
use crate::archive::{Archive, ArchiveError, MAX_INFLATED_SIZE, MAX_SLOTS, Place, Wrapper};
use crate::bytes::ReadError;

/// Scenes start on a CD sector, as in the retail files. The table has the first to itself.
const SECTOR: usize = 2048;

/// Makes an archive out of packed scenes.
#[derive(Clone, Debug, Default)]
pub struct ArchiveBuilder {
    scenes: BTreeMap<usize, Vec<u8>>,
    slot_count: usize,
    note: Vec<u8>,
    template: Option<Template>,
}

/// The archive that a builder started from.
#[derive(Clone, Debug)]
struct Template {
    inflated: Vec<u8>,
    spans: BTreeMap<usize, Range<usize>>,
}

impl ArchiveBuilder {
    /// Starts with no scenes.
    pub fn new() -> Self {
        Self::default()
    }

    /// Starts with the scenes and note of `archive`. As long as each scene keeps its size, it also
    /// keeps its place, and so does every byte between the scenes.
    pub fn from_archive(archive: &Archive) -> Result<Self, ArchiveError> {
        archive.damage().map_or(Ok(()), Err)?;
        let (mut scenes, mut spans) = (BTreeMap::new(), BTreeMap::new());
        let mut total = 0;
        for number in archive.scene_numbers() {
            let bytes = archive.scene_bytes(number)?;
            total += bytes.len();
            check_total_size(archive, number, total)?;
            scenes.insert(number, bytes.to_vec());
            spans.insert(number, archive.scene_span(number)?);
        }
        Ok(Self {
            scenes,
            slot_count: archive.slot_count(),
            note: archive.note().unwrap_or_default().into(),
            template: Some(Template { inflated: archive.inflated().to_vec(), spans }),
        })
    }

    /// Adds or replaces a scene. `bytes` come from [`Scene::bytes`](crate::archive::Scene::bytes)
    /// or [`Motion::encode`](crate::motion::Motion::encode).
    pub fn set_scene(&mut self, number: usize, bytes: Vec<u8>) -> Result<(), WriteError> {
        self.reserve_slots(number)?;
        self.scenes.insert(number, bytes);
        Ok(())
    }

    /// Leaves a scene's entry in the table empty.
    pub fn remove_scene(&mut self, number: usize) {
        self.scenes.remove(&number);
    }

    /// Makes the table at least `count` entries long.
    pub fn reserve_slots(&mut self, count: usize) -> Result<(), WriteError> {
        if !(1..=MAX_SLOTS).contains(&count) {
            return Err(WriteError::SceneNumber(count));
        }
        if count > self.slot_count {
            (self.slot_count, self.template) = (count, None);
        }
        Ok(())
    }

    /// Sets the text after the table. Anything but plain ASCII becomes `?`.
    pub fn set_note(&mut self, note: &str) {
        let letter = |c| u8::try_from(c).ok().filter(|&byte| is_text(byte)).unwrap_or(b'?');
        (self.note, self.template) = (note.chars().map(letter).collect(), None);
    }

    /// The bytes of the file.
    pub fn finish(mut self, wrapper: Wrapper) -> Result<Vec<u8>, WriteError> {
        let kept = self.template.take().and_then(|template| template.fill(&self.scenes));
        Ok(wrapper.wrap(kept.map_or_else(|| self.lay_out(), Ok)?))
    }

    fn lay_out(&self) -> Result<Vec<u8>, WriteError> {
        let mut data = SIGNATURE.to_vec();
        data.resize((self.slot_count + 1) * ENTRY_SIZE, 0);
        if !self.note.is_empty() {
            // Readers know a note by an entry's worth of text.
            let end = data.len() + self.note.len().max(ENTRY_SIZE);
            data.extend(&self.note);
            data.resize(end, b' ');
        }
        for number in 1..=self.slot_count {
            let scene = self.scenes.get(&number).map_or(&[][..], Vec::as_slice);
            // An empty entry has an offset too, which keeps it from looking like padding.
            let offset = data.len().next_multiple_of(SECTOR);
            if offset + scene.len() > MAX_INFLATED_SIZE {
                return Err(WriteError::ArchiveSize(offset + scene.len()));
            }
            let entry = [offset as u32, scene.len() as u32].map(u32::to_le_bytes);
            data[number * ENTRY_SIZE..][..ENTRY_SIZE].copy_from_slice(entry.as_flattened());
            data.resize(offset, 0);
            data.extend(scene);
        }
        data.resize(data.len().next_multiple_of(SECTOR), 0);
        Ok(data)
    }
}

impl Template {
    /// Puts `scenes` where the old ones were, if they fit there exactly.
    fn fill(mut self, scenes: &BTreeMap<usize, Vec<u8>>) -> Option<Vec<u8>> {
        let pairs = || self.spans.values().cloned().zip(scenes.values());
        if !self.spans.keys().eq(scenes.keys()) || pairs().any(|(old, new)| old.len() != new.len())
        {
            return None;
        }
        for (span, scene) in pairs() {
            self.inflated[span].copy_from_slice(scene);
        }
        // Scenes that shared their bytes may have been changed apart.
        pairs().all(|(span, scene)| self.inflated[span] == **scene).then_some(self.inflated)
    }
}

/// Entries may share their bytes, so copies of the scenes can be far larger than the archive.
fn check_total_size(archive: &Archive, number: usize, total: usize) -> Result<(), ArchiveError> {
    let (offset, limit) = (number * ENTRY_SIZE, MAX_INFLATED_SIZE as u64);
    ReadError::check_limit("total size of the scenes", offset, total as u64, limit)
        .map_err(|error| ArchiveError::damaged(archive.path(), Place::scene(number), error))
}
