//! The player: its parts, and what passes between them.

use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::Result;
use glam::Vec2;

use super::input::{Action, Input, Mode};
use super::library::{Library, News};
use super::overlay::{Messages, Overlay, Subject};
use super::projector::Projector;
use super::screenshot::Screenshots;
use super::settings::{Opening, Settings};
use super::study::{Study, paste};
use super::time::{Command, Playback};
use super::window::Event;
use super::words::{on_or_off, speed_label};
use crate::raster::Picture;

pub struct Player {
    library: Library,
    playback: Playback,
    study: Study,
    input: Input,
    projector: Projector,
    overlay: Overlay,
    messages: Messages,
    screenshots: Screenshots,
    /// Where the scene that the command line asked for starts, until it has.
    start: Option<usize>,
    quits_at_end: bool,
    /// Whether the window shows something other than it should.
    stale: bool,
    quit: bool,
}

impl Player {
    pub fn new(opening: Opening, settings: &Settings, now: Instant) -> Self {
        let mut library = Library::new(settings.watch, now);
        let (mut looping, mut first_frame) = (settings.looping, None);
        match opening {
            Opening::Scenes { shelf, numbers, start } => {
                // One scene loops by itself, and several as a list.
                looping &= numbers.len() < 2;
                first_frame = (!numbers.is_empty()).then_some(start);
                library.begin(shelf, numbers, settings.looping && !looping, now);
            }
            Opening::File(file) => library.open(Some(file), now),
            Opening::Games => library.list_games(),
        }
        Self {
            library,
            playback: Playback::new(looping, settings.muted, now),
            study: Study::new(settings.view),
            input: Input::default(),
            projector: Projector::default(),
            overlay: Overlay::default(),
            messages: Messages::new(settings.terminal),
            screenshots: Screenshots::default(),
            start: first_frame,
            quits_at_end: settings.quit,
            stale: true,
            quit: false,
        }
    }

    pub fn has_quit(&self) -> bool {
        self.quit
    }

    pub fn needs_drawing(&self) -> bool {
        self.stale
    }

    /// Whether something is moving, or the viewer has just been busy.
    pub fn is_lively(&self, now: Instant) -> bool {
        let is_loading = self.library.loading_since().is_some();
        self.stale || is_loading || self.playback.is_moving() || self.overlay.is_fresh(now)
    }

    /// For the title bar.
    pub fn title(&self) -> String {
        self.library.title().map_or("cutseq".into(), |title| format!("{title} - cutseq"))
    }

    pub fn shows_cursor(&self, now: Instant) -> bool {
        let is_wanted = self.study.is_active() || self.library.shows_list();
        is_wanted || self.overlay.shows_controls(now) || self.input.mouse().is_none()
    }

    /// `shown` is what the window shows.
    pub fn handle(&mut self, event: Event, shown: &Picture, now: Instant) {
        match &event {
            Event::Moved(to) if self.input.mouse() == Some(*to) => return,
            Event::Moved(_) => self.overlay.show_controls(now),
            Event::Dropped(file) => self.library.open(Some(file.clone()), now),
            _ => {}
        }
        let mode = if self.library.shows_list() && !self.overlay.shows_help() {
            Mode::Menu
        } else if self.study.has_free_camera() {
            Mode::FreeCamera
        } else {
            Mode::Watching
        };
        if let Some(action) = self.input.read(&event, mode, shown.height().max(1) as f32, now) {
            self.perform(action, shown, now);
        }
        self.stale = true;
    }

    /// Moves on to `now`, for a picture that will be seen `lead` later.
    pub fn update(&mut self, now: Instant, lead: Duration) -> Result<()> {
        while let Some(news) = self.library.poll(now) {
            self.receive(news, now)?;
            self.stale = true;
        }
        let before = self.playback.time();
        if self.playback.advance(now, lead) && !self.library.play_next(now) {
            self.quit |= self.quits_at_end;
            self.stale = true;
        }
        let news = self.playback.sound_mut().take_news();
        self.messages.note(&news, now);
        if let Some(saved) = self.screenshots.poll() {
            self.report_screenshot(saved, now);
        }
        self.stale |= self.playback.time() != before || !news.is_empty();
        self.stale |=
            self.overlay.update(&self.input, &self.library, now) | self.messages.has_changed(now);
        Ok(())
    }

    /// `scale` is the display's.
    pub fn draw(&mut self, picture: &mut Picture, scale: f32, now: Instant) {
        self.stale = false;
        self.draw_scene(picture, self.playback.is_moving());
        let Self { library, playback, study, input, messages, .. } = self;
        self.overlay.draw(
            picture,
            scale,
            Subject { library, playback, study, input, messages },
            now,
        );
    }

    /// Notes how long the last picture took to reach the screen.
    pub fn shown(&mut self, after: Duration) {
        self.projector.shown(after, self.playback.is_blending());
    }

    /// Waits for what must not be cut short.
    pub fn finish(mut self) {
        while let Some(saved) = self.screenshots.wait() {
            self.report_screenshot(saved, Instant::now());
        }
    }

    /// A still picture is the one that `cutseq render` gives, unless the view has been changed.
    fn draw_scene(&mut self, picture: &mut Picture, moving: bool) {
        let Some(scene) = self.library.scene_mut() else { return picture.pixels_mut().fill(0) };
        let time = self.playback.time();
        let view = self.study.view(&scene.stage, time);
        self.projector.draw(&mut scene.renderer, time, view, moving, picture);
    }

    fn receive(&mut self, news: News, now: Instant) -> Result<()> {
        match (news, self.library.scene()) {
            (News::Left, _) => {
                self.playback.stop();
                self.study.leave_scene();
                self.messages.clear_fault();
            }
            (News::Opened(notices), _) => self.messages.note(&notices, now),
            (News::Loaded, Some(scene)) => {
                self.messages.note(&scene.notices, now);
                let start = self.start.take().unwrap_or(0);
                self.playback.start(&scene.stage, scene.track.clone(), start);
                self.overlay.show_controls(now);
            }
            (News::Reloaded { notices, has_new_track }, scene) => {
                self.messages.clear_fault();
                self.messages.announce("reloaded", now);
                self.messages.note(&notices, now);
                if let Some(scene) = scene {
                    self.playback.replace(&scene.stage, has_new_track.then(|| scene.track.clone()));
                    self.study.keep_within(&scene.stage);
                }
            }
            (News::NotReloaded(error), _) => self.messages.warn(format!("not reloaded: {error:#}")),
            (News::Failed(error), _) if self.start.is_some() || self.quits_at_end => {
                return Err(error);
            }
            (News::Failed(error), _) => self.messages.warn(format!("{error:#}")),
            (News::Listed | News::Loaded, _) => {}
        }
        Ok(())
    }

    fn perform(&mut self, action: Action, shown: &Picture, now: Instant) {
        match action {
            Action::Transport(command) => self.command(command, now),
            Action::Volume(change) => {
                self.playback.sound_mut().change_volume(change);
                self.messages.say(format!("Volume {}%", self.playback.sound().volume()), now);
            }
            Action::Mute => {
                self.playback.sound_mut().toggle_mute();
                self.messages.say(on_or_off("Mute", self.playback.sound().is_muted()), now);
            }
            Action::Blending => {
                self.playback.toggle_blending();
                let rate = if self.playback.is_blending() {
                    "60 frames a second, blended"
                } else {
                    "30 frames a second, as in the game"
                };
                self.messages.say(rate, now);
            }
            Action::Screenshot { with_overlay } => self.take_screenshot(shown, with_overlay),
            Action::ShowControls => self.overlay.show_controls(now),
            Action::PinControls => self.overlay.toggle_pin(),
            Action::Help => self.overlay.toggle_help(),
            Action::Back if self.overlay.shows_help() => self.overlay.toggle_help(),
            Action::Back if self.messages.shows_fault() => self.messages.clear_fault(),
            Action::Back => self.quit |= !self.library.close_list(),
            Action::Quit => self.quit = true,
            Action::ListScenes => self.library.toggle_scenes(),
            Action::ListGames => self.library.list_games(),
            Action::Menu(action) => self.library.apply(action, now),
            Action::NextScene => self.skip(1, "This is the last scene", now),
            Action::PreviousScene => self.skip(-1, "This is the first scene", now),
            Action::Study(action) => {
                let (scene, time) = (self.library.scene(), self.playback.time());
                if let Some(news) =
                    scene.and_then(|scene| self.study.apply(action, &scene.stage, time))
                {
                    self.messages.say(news, now);
                }
            }
            Action::PrintPoint(pixel) => self.print_point(pixel, shown, now),
            Action::PrintCamera => {
                if let Some(scene) = self.library.scene() {
                    let camera = self.study.camera(&scene.stage, self.playback.time());
                    self.messages.give(&paste::camera(camera), true, now);
                }
            }
            Action::Explain(offset) => {
                self.messages.give(&paste::hex_command(self.library.file(), offset), true, now);
            }
        }
    }

    fn command(&mut self, command: Command, now: Instant) {
        self.playback.apply(command);
        let transport = self.playback.transport();
        match command {
            Command::ScaleSpeed(_) | Command::ResetSpeed => {
                self.messages.say(format!("Speed {}", speed_label(transport.speed())), now);
            }
            Command::ToggleLoop => {
                self.messages.say(on_or_off("Loop", transport.is_looping()), now)
            }
            _ => self.overlay.show_controls(now),
        }
    }

    fn skip(&mut self, step: isize, at_the_end: &str, now: Instant) {
        if !self.library.skip(step, now) && self.library.scene().is_some() {
            self.messages.say(at_the_end, now);
        }
    }

    fn print_point(&mut self, pixel: Vec2, shown: &Picture, now: Instant) {
        let (Some(scene), time) = (self.library.scene(), self.playback.time()) else { return };
        let (view, size) = (self.study.view(&scene.stage, time), [shown.width(), shown.height()]);
        if let Some(point) = scene.renderer.point_at(time, &view, size, pixel) {
            // A stray click must not cost a viewer what is on the clipboard.
            self.messages.give(&paste::point(point), self.study.is_active(), now);
        }
    }

    fn take_screenshot(&mut self, shown: &Picture, with_overlay: bool) {
        let mut picture = shown.clone();
        if !with_overlay {
            self.draw_scene(&mut picture, false);
        }
        if let Some(scene) = self.library.scene() {
            self.screenshots.save(picture, scene.number, self.playback.time() as usize);
        }
    }

    fn report_screenshot(&mut self, saved: io::Result<PathBuf>, now: Instant) {
        match saved {
            Ok(file) => self.messages.announce_saved(file, now),
            Err(error) => {
                self.messages
                    .warn(format!("cannot save a screenshot in the current folder: {error}"));
            }
        }
        self.stale = true;
    }
}
