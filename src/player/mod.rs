//! The window: watching, browsing and studying scenes.
//!
//! One thread polls the window, updates a [`Player`] and draws it. Scenes load, tracks decode and
//! the sound device runs on others, so that none of them can hold up the picture.

mod action;
mod browser;
mod clock;
mod drawing;
mod input;
mod keys;
mod library;
mod orbit;
mod overlay;
mod pacer;
mod playlist;
mod pointer;
mod screenshot;
mod sound;
mod state;
mod study;
mod transport;
mod watch;
mod window;
mod worker;

use std::path::PathBuf;
use std::thread;
use std::time::Instant;

use crate::game::Install;
use crate::raster::Picture;
use crate::stage::StageOptions;
use pacer::Pacer;
use state::Player;
use window::Window;

pub use clock::{Clock, Pace};
pub use library::LoadError;
pub use transport::{Command, Transport};

/// What to play, and how.
#[derive(Clone, Debug)]
pub struct Settings {
    /// Played in order. With none, the list of scenes is shown.
    pub scenes: Vec<usize>,
    /// The level and the cues.
    pub staging: StageOptions,
    /// A track, or a folder of tracks.
    pub audio: Option<PathBuf>,
    /// Whether to start without sound.
    pub muted: bool,
    /// The frame at which the first scene starts.
    pub start: usize,
    /// The window's width and height at first.
    pub size: (usize, usize),
    /// Whether to start again after the last scene.
    pub looping: bool,
    /// Whether to close the window after the last scene.
    pub quit: bool,
    /// Whether to reload when the archive, the level or the cues change.
    pub watch: bool,
    /// Prints a line for the user.
    pub notice: fn(&str),
    /// Prints a line about a fault that playing goes on despite.
    pub warning: fn(&str),
}

/// Why playing could not start or go on.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum PlayError {
    /// There is no display, or it refused a window.
    #[error("there is no display to open a window on ({0})")]
    NoDisplay(String),
    /// The window refused a picture.
    #[error("the window cannot be drawn: {0}")]
    Window(String),
    /// The first scene could not be loaded.
    #[error(transparent)]
    Load(#[from] LoadError),
}

/// Plays in a window until it is closed.
pub fn play(install: Install, settings: Settings) -> Result<(), PlayError> {
    let (width, height) = settings.size;
    // The first scene starts loading before the window opens.
    let mut player = Player::new(install, settings, Instant::now());
    let mut window = Window::open(&player.title(), width, height).map_err(|error| match error {
        minifb::Error::WindowCreate(cause) => PlayError::NoDisplay(cause),
        other => PlayError::NoDisplay(other.to_string()),
    })?;
    let mut picture = Picture::default();
    let mut pacer = Pacer::new(Instant::now());

    while !player.has_quit() {
        let events = window.events();
        let (now, (width, height)) = (Instant::now(), window.size());
        picture.resize(width, height);
        events.into_iter().for_each(|event| player.handle(event, &picture, now));
        player.update(now, pacer.lead())?;

        let redraw = player.needs_drawing() && pacer.is_due(now);
        if redraw {
            player.draw(&mut picture, now);
            window.set_title(player.title());
            window.show_cursor(player.shows_cursor(now));
        }
        if redraw || pacer.needs_refresh(now) {
            window.present(&picture).map_err(|error| PlayError::Window(error.to_string()))?;
            pacer.presented(now, Instant::now());
        }
        thread::sleep(pacer.rest(Instant::now(), player.is_lively(now)));
    }
    player.finish();
    Ok(())
}
