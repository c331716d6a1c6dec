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
use super::watch::{Stamp, Watch};
use crate::game::InstallError;
use crate::player::worker::Worker;
use crate::source::SourceError;

pub enum List {
    Scenes(Browser),
    /// Empty until the search has ended.
    Games(Vec<Game>),
}

/// What has happened in the library.
pub enum News {
    /// The scene has been put away, for another or for another file.
    Left,
    /// Another file is open, with these notices.
    Opened(Vec<String>),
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
    Opened(Result<Shelf, SourceError>),
    Loaded(Result<Loaded>),
    Reloaded(Result<(Shelf, Option<Loaded>)>),
}

#[derive(Default)]
pub struct Library {
    shelf: Option<Shelf>,
    /// The file that was last turned to. If it would not open, it is tried again when it changes.
    wanted: Option<PathBuf>,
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
        self.watch_files(None);
        match self.playlist.current() {
            Some(number) => self.load(number, now),
            None => self.list_scenes(),
        }
    }

    /// Turns to a file or folder of any kind, or to the demo.
    pub fn open(&mut self, file: Option<PathBuf>, now: Instant) {
        (self.shelf, self.playlist, self.list) = (None, Playlist::default(), None);
        self.wanted = file.clone().filter(|file| file.is_file());
        self.leave(now, move || Done::Opened(Shelf::open(file)));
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
        let next =
            self.shelf.as_ref().and_then(|shelf| self.playlist.skip(step, shelf.source().scenes()));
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
        self.game_search.start(games::find);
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
        let row = shelf.source().scenes().iter().position(|&number| Some(number) == chosen);
        let cursor = Cursor::new(shelf.source().scenes().len(), row.unwrap_or(0));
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
        if self.loader.is_busy() || !self.watch.as_mut().is_some_and(|watch| watch.poll(now)) {
            return;
        }
        if let Some(shelf) = self.shelf.clone() {
            let number = self.playlist.current();
            let level =
                self.scene.as_ref().and_then(|scene| scene.stage.level_file()).map(PathBuf::from);
            self.loader.start(move || Done::Reloaded(shelf.reload(number, level.as_deref())));
        } else if self.wanted.is_some() {
            self.open(self.wanted.clone(), now);
        }
    }

    fn receive(&mut self, done: Done, now: Instant) {
        self.loading_since = None;
        let news = match done {
            Done::Opened(Ok(shelf)) => match shelf.first_scenes() {
                Ok(numbers) => {
                    let notices = shelf.notices();
                    self.begin(shelf, numbers, false, now);
                    News::Opened(notices)
                }
                Err(error) => self.fail(error),
            },
            Done::Opened(Err(SourceError::Install(InstallError::SeveralGames {
                games, ..
            }))) => {
                self.list =
                    Some((List::Games(games::in_folders(&games)), Cursor::new(games.len(), 0)));
                News::Listed
            }
            Done::Loaded(Ok(scene)) => {
                self.scene = Some(scene);
                News::Loaded
            }
            Done::Opened(Err(error)) => self.fail(error.into()),
            Done::Loaded(Err(error)) => self.fail(error),
            Done::Reloaded(Ok((shelf, scene))) => self.replace(shelf, scene),
            Done::Reloaded(Err(error)) => News::NotReloaded(error),
        };
        // The fault may be in a file that the last good version did not use.
        let culprit = match &news {
            News::NotReloaded(error) | News::Failed(error) => {
                error.downcast_ref().and_then(SourceError::file)
            }
            _ => None,
        };
        self.watch_files(culprit);
        self.news.push_back(news);
    }

    fn fail(&mut self, error: Error) -> News {
        self.list_scenes();
        News::Failed(error)
    }

    fn replace(&mut self, shelf: Shelf, scene: Option<Loaded>) -> News {
        let (had_scene, old_notices, old_track) =
            (self.scene.is_some(), self.notices(), self.track());
        (self.shelf, self.scene) = (Some(shelf), scene);
        if !had_scene && self.scene.is_some() {
            // A scene that would not load has been mended.
            self.list = None;
            self.news.push_back(News::Left);
            return News::Loaded;
        }
        if matches!(self.list, Some((List::Scenes(_), _))) {
            self.list_scenes();
        }
        let mut notices = self.notices();
        notices.retain(|notice| !old_notices.contains(notice));
        News::Reloaded { notices, has_new_track: self.track() != old_track }
    }

    fn notices(&self) -> Vec<String> {
        let of_scene = self.scene.iter().flat_map(|scene| scene.notices.clone());
        self.shelf.iter().flat_map(Shelf::notices).chain(of_scene).collect()
    }

    fn track(&self) -> Option<(PathBuf, Stamp)> {
        let scene = self.scene.as_ref()?;
        Some((scene.track.as_ref().ok()?.path().into(), scene.track_stamp))
    }

    fn watch_files(&mut self, also: Option<&Path>) {
        let level = self.scene.as_ref().and_then(|scene| scene.level.clone());
        let others = [
            level,
            self.track().map(|(track, _)| track),
            self.wanted.clone(),
            also.map(PathBuf::from),
        ];
        if let Some(watch) = &mut self.watch {
            watch.set_files(
                self.shelf.iter().flat_map(Shelf::files).chain(others.into_iter().flatten()),
            );
        }
    }
}
