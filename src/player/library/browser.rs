//! The list of a file's scenes.

use std::path::PathBuf;

use super::shelf::Shelf;
use crate::game::NoTrack;
use crate::player::worker::Worker;

pub struct Browser {
    name: String,
    entries: Vec<Entry>,
    /// One for each entry, once they are known: finding a builder's levels means reading them.
    files: Vec<Files>,
    survey: Worker<Vec<Files>>,
}

pub struct Entry {
    pub number: usize,
    pub title: Option<String>,
    /// `None` if the scene is damaged.
    pub extent: Option<Extent>,
}

#[derive(Clone, Copy)]
pub struct Extent {
    pub frames: usize,
    pub actors: usize,
}

#[derive(Default)]
pub struct Files {
    pub level: Option<PathBuf>,
    /// `None` for a scene that is meant to be silent.
    pub has_track: Option<bool>,
}

impl Browser {
    pub fn new(shelf: &Shelf) -> Self {
        let entry = |&number: &usize| Entry {
            number,
            title: shelf.title(number),
            extent: shelf
                .scene(number)
                .map(|scene| Extent { frames: scene.frame_count(), actors: scene.cast().len() }),
        };
        let entries = shelf.source().scenes().iter().map(entry).collect();
        let name =
            shelf.file().map_or("The built-in demo".into(), |file| file.display().to_string());

        let (mut survey, shelf) = (Worker::default(), shelf.clone());
        survey.start(move || {
            shelf
                .source()
                .scenes()
                .iter()
                .map(|&number| files(&shelf, number).unwrap_or_default())
                .collect()
        });
        Self { name, entries, files: Vec::new(), survey }
    }

    /// What the scenes are in.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// `None` until they are known.
    pub fn files(&self, row: usize) -> Option<&Files> {
        self.files.get(row)
    }

    /// Whether the list has changed.
    pub(super) fn poll(&mut self) -> bool {
        self.survey.poll().map(|files| self.files = files).is_some()
    }
}

fn files(shelf: &Shelf, number: usize) -> Option<Files> {
    let scene = shelf.scene(number)?;
    let has_track = match shelf.find_track(&scene) {
        Err(NoTrack::Silent { .. }) => None,
        found => Some(found.is_ok()),
    };
    Some(Files { level: shelf.locate_level(&scene), has_track })
}
