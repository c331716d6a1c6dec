//! The list of an archive's scenes, and the choice within it.

use std::ops::Range;
use std::path::PathBuf;

use super::library::Library;
use super::worker::Worker;
use crate::game::NoTrack;

pub struct Browser {
    pub entries: Vec<Entry>,
    /// One for each entry, once they are known: finding a builder's levels means reading them.
    pub files: Vec<Files>,
    survey: Worker<Vec<Files>>,
    chosen: usize,
    /// The entries that were last in view.
    page: Range<usize>,
}

pub struct Entry {
    pub number: usize,
    pub title: Option<&'static str>,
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
    pub fn new(library: &Library, chosen: Option<usize>) -> Self {
        let (install, source) = (library.install().clone(), library.source().clone());
        let numbers = install.archive().scene_numbers();
        let entries = numbers.iter().map(|&number| {
            let scene = install.archive().scene(number).ok();
            Entry {
                number,
                title: scene.as_ref().and_then(|scene| install.identify(scene)?.title()),
                extent: scene.map(|scene| Extent {
                    frames: scene.frame_count(),
                    actors: scene.cast().len(),
                }),
            }
        });
        let entries = entries.collect();
        let chosen = numbers.iter().position(|&number| Some(number) == chosen).unwrap_or(0);

        let mut survey = Worker::new();
        survey.start(move || {
            let files = |number| {
                let scene = install.archive().scene(number).ok()?;
                let has_track = match install.find_track(&scene, source.audio.as_deref()) {
                    Err(NoTrack::Silent { .. }) => None,
                    found => Some(found.is_ok()),
                };
                Some(Files { level: source.locate_level(&install, &scene), has_track })
            };
            numbers.into_iter().map(|number| files(number).unwrap_or_default()).collect()
        });
        Self { entries, files: Vec::new(), survey, chosen, page: 0..0 }
    }

    /// Whether the list has changed.
    pub fn poll(&mut self) -> bool {
        self.survey.poll().map(|files| self.files = files).is_some()
    }

    /// The number of the scene that is chosen.
    pub fn chosen(&self) -> Option<usize> {
        self.entries.get(self.chosen).map(|entry| entry.number)
    }

    pub fn choose(&mut self, number: usize) {
        self.chosen =
            self.entries.iter().position(|entry| entry.number == number).unwrap_or(self.chosen);
    }

    pub fn move_choice(&mut self, rows: isize) {
        self.chosen =
            self.chosen.saturating_add_signed(rows).min(self.entries.len().saturating_sub(1));
    }

    pub fn page_length(&self) -> isize {
        self.page.len() as isize
    }

    /// Moves the page, and the choice with it.
    pub fn scroll(&mut self, rows: isize) {
        let start = self.page.start.saturating_add_signed(rows);
        self.page = start..start + self.page.len();
        self.move_choice(rows);
    }

    /// The entries to show if there is room for `rows`. The choice starts in the middle, and
    /// the page moves as little as it can to keep it in view.
    pub fn page(&mut self, rows: usize) -> Range<usize> {
        let rows = rows.max(1).min(self.entries.len());
        let start = if self.page.is_empty() {
            self.chosen.saturating_sub(rows / 2)
        } else {
            self.page.start
        };
        let start = start.max((self.chosen + 1).saturating_sub(rows)).min(self.chosen);
        let start = start.min(self.entries.len() - rows);
        self.page = start..start + rows;
        self.page.clone()
    }
}
