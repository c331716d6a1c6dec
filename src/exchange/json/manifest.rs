//! The list of what is in a folder of extracted scenes.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::document::{JsonError, VERSION, parse};
use crate::archive::{Archive, MAX_SLOTS, WriteError};

/// What `pack` needs besides the scenes.
#[derive(Debug, Deserialize, Serialize)]
#[serde(expecting = "a manifest")]
pub struct Manifest {
    version: u32,
    /// The least number of entries in the table.
    #[serde(default)]
    pub slots: usize,
    /// The text after the table.
    pub note: Option<String>,
    /// An archive with blank scenes, which says where each goes and what lies between them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<String>,
    /// In any order.
    pub scenes: Vec<ManifestScene>,
}

/// A scene's file: JSON if it is named so, and otherwise packed bytes.
#[derive(Debug, Deserialize, Serialize)]
#[serde(expecting = "a scene's number and file")]
pub struct ManifestScene {
    pub number: usize,
    pub file: String,
}

impl Manifest {
    /// Its name within the folder.
    pub const FILE_NAME: &str = "manifest.json";

    /// With the table and note of `archive`, and no scenes yet.
    pub fn of(archive: &Archive) -> Self {
        let note = archive.note().map(String::from);
        Self {
            version: VERSION,
            slots: archive.slot_count(),
            note,
            layout: None,
            scenes: Vec::new(),
        }
    }

    /// Refuses numbers that the table cannot hold, and files outside the manifest's folder.
    pub fn parse(bytes: &[u8]) -> Result<Self, JsonError> {
        let manifest = parse(bytes, |manifest: &Self| manifest.version)?;
        if manifest.slots > MAX_SLOTS {
            let why = format!("{} slots are too many; the table holds {MAX_SLOTS}", manifest.slots);
            return Err(JsonError::Content(why));
        }
        for (position, &ManifestScene { number, .. }) in manifest.scenes.iter().enumerate() {
            if !(1..=MAX_SLOTS).contains(&number) {
                return Err(WriteError::SceneNumber(number).into());
            }
            if manifest.scenes[..position].iter().any(|earlier| earlier.number == number) {
                return Err(JsonError::Content(format!("scene {number} is listed twice")));
            }
        }
        if let Some(file) =
            manifest.files().find(|&file| Path::new(file).file_name() != Some(file.as_ref()))
        {
            return Err(JsonError::Content(format!(
                "{file:?} is not the name of a file in this folder"
            )));
        }
        Ok(manifest)
    }

    /// The names of all the other files that `pack` reads.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.scenes.iter().map(|scene| scene.file.as_str()).chain(self.layout.as_deref())
    }
}

impl ManifestScene {
    pub const PREFIX: &str = "scene-";

    pub fn new(number: usize, is_json: bool) -> Self {
        let extension = if is_json { "json" } else { "bin" };
        Self { number, file: format!("{}{number:03}.{extension}", Self::PREFIX) }
    }

    pub fn is_json(&self) -> bool {
        Path::new(&self.file).extension().is_some_and(|found| found.eq_ignore_ascii_case("json"))
    }
}
