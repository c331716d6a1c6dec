//! Which file is open, which scene is loaded, and which list is shown.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::{Error, Result};

use super::browser::Browser;
use super::cursor::{Cursor, MenuAction};
use super::games::{self, Game};
use super::playlist::Playlist;
use super::shelf::{Loaded, Shelf};
use super::watch::Watch;
use crate::player::worker::Worker;

pub enum List {
    Scenes(Browser),
    /// Empty until the search has ended.
    Games(Vec<Game>),
}

/// What has happened in the library.
pub enum News {
    /// The scene has been put away, for another or for another file.
    Left,
    Loaded,
    Failed(Error),
    Reloaded {
        /// Only those that are new.
        notices: Vec<String>,
        has_new_track: bool,
    },
    /// The last good scene stays.
    NotReloaded(Error),
    /// The list has changed.
    Listed,
}

/// What the worker hands back.
enum Done {
    Opened(Result<Shelf>),
    Loaded(Result<Loaded>),
    Reloaded(Result<(Shelf, Option<Loaded>)>),
}

#[derive(Default)]
pub struct Library {
    shelf: Option<Shelf>,
    playlist: Playlist,
    /// `None` while one is loading, or before one is chosen.
    scene: Option<Loaded>,
    list: Option<(List, Cursor)>,
    loader: Worker<Done>,
    game_search: Worker<Vec<Game>>,
    /// When what is being opened or loaded was asked for.
    loading_since: Option<Instant>,
    watch: Option<Watch>,
    news: VecDeque<News>,
}

impl Library {
    pub fn new(watches: bool, now: Instant) -> Self {
        Self { watch: watches.then(|| Watch::new(now)), ..Self::default() }
    }

    /// Plays these scenes of a file in order, or lists them all if there are none.
    pub fn begin(&mut self, shelf: Shelf, numbers: Vec<usize>, wraps: bool, now: Instant) {
        (self.shelf, self.playlist) = (Some(shelf), Playlist::new(numbers, wraps));
        self.watch_files();
        match self.playlist.current() {
            Some(number) => self.load(number, now),
            None => self.list_scenes(),
        }
    }

    /// Turns to a file or folder of any kind, or to the demo.
    pub fn open(&mut self, file: Option<PathBuf>, now: Instant) {
        (self.shelf, self.playlist, self.list) = (None, Playlist::default(), None);
        self.leave(now, move || Done::Opened(Shelf::open(file.as_deref())));
    }

    /// The open file, unless it is the demo.
    pub fn file(&self) -> Option<&Path> {
        self.shelf.as_ref()?.file()
    }

    pub fn scene(&self) -> Option<&Loaded> {
        self.scene.as_ref()
    }

    pub fn scene_mut(&mut self) -> Option<&mut Loaded> {
        self.scene.as_mut()
    }

    pub fn loading_since(&self) -> Option<Instant> {
        self.loading_since
    }

    /// The number of the scene that is shown or loading, with its title if it has one.
    pub fn title(&self) -> Option<String> {
        let number = self.playlist.current()?;
        let title = self.shelf.as_ref()?.title(number);
        Some(title.map_or(format!("Scene {number}"), |title| format!("{number} · {title}")))
    }

    /// Moves on from a scene that has ended, and returns whether there is another.
    pub fn play_next(&mut self, now: Instant) -> bool {
        let followed_by = self.scene.as_ref().and_then(|scene| scene.stage.followed_by());
        self.playlist.advance(followed_by).inspect(|&number| self.load(number, now)).is_some()
    }

    /// Goes one scene on or back, and returns whether there is one.
    pub fn skip(&mut self, step: isize, now: Instant) -> bool {
        let next = self.shelf.as_ref().and_then(|shelf| self.playlist.skip(step, shelf.numbers()));
        next.inspect(|&number| self.load(number, now)).is_some()
    }

    pub fn shows_list(&self) -> bool {
        self.list.is_some()
    }

    pub fn list(&mut self) -> Option<(&List, &mut Cursor)> {
        self.list.as_mut().map(|(list, cursor)| (&*list, cursor))
    }

    pub fn list_games(&mut self) {
        self.list = Some((List::Games(Vec::new()), Cursor::default()));
        self.game_search.start(|| games::find(Shelf::game_here()));
    }

    pub fn toggle_scenes(&mut self) {
        if !(matches!(self.list, Some((List::Scenes(_), _))) && self.close_list()) {
            self.list_scenes();
        }
    }

    /// Returns whether there was a list, and something behind it.
    pub fn close_list(&mut self) -> bool {
        let has_scene = self.scene.is_some() || self.loading_since.is_some();
        match self.list {
            Some(_) if has_scene => self.list = None,
            Some((List::Games(_), _)) if self.shelf.is_some() => self.list_scenes(),
            _ => return false,
        }
        true
    }

    pub fn apply(&mut self, action: MenuAction, now: Instant) {
        let Some((list, cursor)) = &mut self.list else { return };
        match (cursor.apply(action), list) {
            (Some(row), List::Scenes(browser)) => {
                let number = self.playlist.choose(browser.entries()[row].number);
                self.list = None;
                self.load(number, now);
            }
            (Some(row), List::Games(games)) => {
                let folder = games[row].folder.clone();
                self.open(folder, now);
            }
            (None, _) => {}
        }
    }

    /// The next thing that has happened. Also starts a reload, if the files have changed.
    pub fn poll(&mut self, now: Instant) -> Option<News> {
        if self.news.is_empty() {
            self.reload_if_changed(now);
            self.poll_list();
            if let Some(done) = self.loader.poll() {
                self.receive(done, now);
            }
        }
        self.news.pop_front()
    }

    fn load(&mut self, number: usize, now: Instant) {
        if let Some(shelf) = self.shelf.clone() {
            self.leave(now, move || Done::Loaded(shelf.load(number)));
        }
    }

    fn leave(&mut self, now: Instant, job: impl FnOnce() -> Done + Send + 'static) {
        let interrupts_reload = self.loader.is_busy() && self.loading_since.is_none();
        if let Some(watch) = self.watch.as_mut().filter(|_| interrupts_reload) {
            watch.remind();
        }
        (self.scene, self.loading_since) = (None, Some(now));
        self.news.push_back(News::Left);
        self.loader.start(job);
    }

    /// The games, if no file is open.
    fn list_scenes(&mut self) {
        let Some(shelf) = &self.shelf else { return self.list_games() };
        let chosen = match &self.list {
            Some((List::Scenes(browser), cursor)) => {
                browser.entries().get(cursor.chosen()).map(|entry| entry.number)
            }
            _ => self.playlist.current(),
        };
        let row = shelf.numbers().iter().position(|&number| Some(number) == chosen);
        let cursor = Cursor::new(shelf.numbers().len(), row.unwrap_or(0));
        self.list = Some((List::Scenes(Browser::new(shelf)), cursor));
    }

    fn poll_list(&mut self) {
        let has_changed = match &mut self.list {
            Some((List::Scenes(browser), _)) => browser.poll(),
            Some((List::Games(games), cursor)) => {
                let found = self.game_search.poll();
                found
                    .map(|found| (*cursor, *games) = (Cursor::new(found.len(), 0), found))
                    .is_some()
            }
            None => false,
        };
        self.news.extend(has_changed.then_some(News::Listed));
    }

    fn reload_if_changed(&mut self, now: Instant) {
        let (Some(shelf), Some(watch)) = (&self.shelf, &mut self.watch) else { return };
        if !self.loader.is_busy() && watch.poll(now) {
            let (shelf, number) = (shelf.clone(), self.playlist.current());
            let level =
                self.scene.as_ref().and_then(|scene| scene.stage.level_file()).map(PathBuf::from);
            self.loader.start(move || Done::Reloaded(shelf.reload(number, level.as_deref())));
        }
    }

    fn receive(&mut self, done: Done, now: Instant) {
        self.loading_since = None;
        let news = match done {
            Done::Opened(Ok(shelf)) => {
                let numbers = shelf.first_scenes();
                return self.begin(shelf, numbers, false, now);
            }
            Done::Loaded(Ok(scene)) => {
                self.scene = Some(scene);
                News::Loaded
            }
            Done::Opened(Err(error)) | Done::Loaded(Err(error)) => {
                self.list_scenes();
                News::Failed(error)
            }
            Done::Reloaded(Ok((shelf, scene))) => self.replace(shelf, scene),
            Done::Reloaded(Err(error)) => News::NotReloaded(error),
        };
        self.watch_files();
        self.news.push_back(news);
    }

    fn replace(&mut self, shelf: Shelf, scene: Option<Loaded>) -> News {
        self.shelf = Some(shelf);
        if matches!(self.list, Some((List::Scenes(_), _))) {
            self.list_scenes();
        }
        match (std::mem::replace(&mut self.scene, scene), &self.scene) {
            (Some(old), Some(new)) => News::Reloaded {
                notices: new
                    .notices
                    .iter()
                    .filter(|notice| !old.notices.contains(notice))
                    .cloned()
                    .collect(),
                has_new_track: new.track.as_ref().map(|file| file.path())
                    != old.track.as_ref().map(|file| file.path()),
            },
            // The scene that would not load has been mended.
            (None, Some(_)) => {
                self.list = None;
                self.news.push_back(News::Left);
                News::Loaded
            }
            (_, None) => News::Reloaded { notices: Vec::new(), has_new_track: false },
        }
    }

    fn watch_files(&mut self) {
        if let (Some(shelf), Some(watch)) = (&self.shelf, &mut self.watch) {
            let level = self.scene.as_ref().and_then(|scene| scene.level.clone());
            watch.set_files(shelf.files().into_iter().chain(level));
        }
    }
}
