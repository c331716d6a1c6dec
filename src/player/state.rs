//! The player's state, and how it moves on with time.

use std::time::{Duration, Instant};

use super::browser::Browser;
use super::library::{Delivery, Library, LoadError, Loaded};
use super::overlay::{Fade, Fonts, Toast};
use super::playlist::Playlist;
use super::pointer::{Pointer, Target};
use super::screenshot::Screenshots;
use super::sound::Sound;
use super::study::Study;
use super::{Clock, Command, Pace, Settings, Transport};
use crate::game::Install;

pub struct Player {
    pub(super) settings: Settings,
    pub(super) library: Library,
    pub(super) playlist: Playlist,
    /// `None` while one is loading, or before one is chosen.
    pub(super) scene: Option<Loaded>,
    pub(super) transport: Transport,
    clock: Clock,
    pub(super) sound: Sound,
    pub(super) blending: bool,
    pub(super) study: Study,
    pub(super) browser: Option<Browser>,
    pub(super) help: bool,
    pub(super) controls: Fade,
    pub(super) controls_pinned: bool,
    pub(super) toast: Toast,
    pub(super) fonts: Fonts,
    pub(super) pointer: Pointer,
    /// What the wheel has turned that does not yet add up to a notch.
    pub(super) wheel: f32,
    pub(super) screenshots: Screenshots,
    /// When the scene that is loading was asked for.
    pub(super) loading_since: Option<Instant>,
    /// Where the first scene starts, until it has.
    start: Option<usize>,
    /// Whether the window shows something other than it should.
    pub(super) stale: bool,
    pub(super) quit: bool,
}

impl Player {
    pub fn new(install: Install, settings: Settings, now: Instant) -> Self {
        let several = settings.scenes.len() > 1;
        let mut player = Self {
            library: Library::new(install, &settings, now),
            playlist: Playlist::new(settings.scenes.clone(), settings.looping && several),
            scene: None,
            transport: Transport::new(settings.looping && !several),
            clock: Clock::new(now),
            sound: Sound::new(settings.muted),
            blending: true,
            study: Study::default(),
            browser: None,
            help: false,
            controls: Fade::default(),
            controls_pinned: false,
            toast: Toast::default(),
            fonts: Fonts::new(),
            pointer: Pointer::default(),
            wheel: 0.0,
            screenshots: Screenshots::default(),
            loading_since: None,
            start: (!settings.scenes.is_empty()).then_some(settings.start),
            stale: true,
            quit: false,
            settings,
        };
        match player.playlist.current() {
            Some(number) => player.open(number, now),
            None => player.browse(),
        }
        player
    }

    pub fn has_quit(&self) -> bool {
        self.quit
    }

    pub fn needs_drawing(&self) -> bool {
        self.stale
    }

    /// Whether something is moving, or the viewer has just been busy.
    pub fn is_lively(&self, now: Instant) -> bool {
        let playing = self.scene.is_some() && !self.transport.is_still();
        self.stale || playing || self.loading_since.is_some() || self.controls.is_fresh(now)
    }

    /// Moves on to `now`, for a picture that will be seen `lead` later.
    pub fn update(&mut self, now: Instant, lead: Duration) -> Result<(), LoadError> {
        let level = self.scene.as_ref().and_then(|scene| scene.stage.level_file());
        if let Some(delivery) = self.library.poll(now, self.playlist.current(), level) {
            self.receive(delivery, now)?;
        }
        self.keep_time(now, lead);
        if let Some(saved) = self.screenshots.poll() {
            self.report_screenshot(saved, now);
        }
        let over_controls = matches!(
            self.pointer.target(),
            Some(Target::Timeline(_) | Target::Button(_) | Target::Cover)
        );
        self.controls
            .hold(self.controls_pinned || self.pointer.holds_timeline() || over_controls, now);

        self.stale |= self.browser.as_mut().is_some_and(Browser::poll);
        self.stale |= self.controls.has_changed(now) | self.toast.fade.has_changed(now);
        self.stale |=
            self.loading_since.is_some_and(|since| now - since > super::overlay::LOADING_DELAY);
        Ok(())
    }

    /// Waits for what must not be cut short.
    pub fn finish(mut self) {
        while let Some(saved) = self.screenshots.wait() {
            self.report_screenshot(saved, Instant::now());
        }
    }

    /// The time of the picture, in frames.
    pub(super) fn time(&self) -> f64 {
        if self.blending { self.transport.time() } else { self.transport.time().floor() }
    }

    pub(super) fn open(&mut self, number: usize, now: Instant) {
        self.scene = None;
        self.sound.set_track(None);
        self.study.leave_scene();
        self.library.load(number);
        (self.loading_since, self.stale) = (Some(now), true);
    }

    pub(super) fn browse(&mut self) {
        let chosen = self.browser.as_ref().and_then(Browser::chosen).or(self.playlist.current());
        self.browser = Some(Browser::new(&self.library, chosen));
    }

    fn keep_time(&mut self, now: Instant, lead: Duration) {
        let run = self.transport.run();
        let pace = self.sound.play(run, now).unwrap_or_else(|reason| {
            (self.settings.notice)(&format!("{reason}; going on without sound"));
            self.stale = true;
            Pace::Wall
        });
        let Some(followed_by) = self.scene.as_ref().map(|scene| scene.stage.followed_by()) else {
            return;
        };

        let position = self.clock.read(now, run, pace);
        let lead = if position > run.from { lead.as_secs_f64() * run.speed } else { 0.0 };
        let before = self.time();
        let ended = self.transport.advance(position + lead);
        self.stale |= ended || self.time() != before;
        if position >= self.sound.seconds() {
            self.transport.fall_silent();
        }
        if ended {
            match self.playlist.advance(followed_by) {
                Some(number) => self.open(number, now),
                None => self.quit |= self.settings.quit,
            }
        }
    }

    fn receive(&mut self, delivery: Delivery, now: Instant) -> Result<(), LoadError> {
        (self.loading_since, self.stale) = (None, true);
        match delivery {
            Delivery { scene: Ok(scene), is_reload: true } => self.show_again(scene, now),
            Delivery { scene: Ok(scene), .. } => {
                scene.into_iter().for_each(|scene| self.show(scene, now))
            }
            Delivery { scene: Err(error), is_reload: true } => {
                self.warn(format!("not reloaded: {error}"), now)
            }
            Delivery { scene: Err(error), .. } if self.start.is_some() || self.settings.quit => {
                return Err(error);
            }
            Delivery { scene: Err(error), .. } => {
                self.warn(error.to_string(), now);
                self.browse();
            }
        }
        Ok(())
    }

    fn show(&mut self, scene: Loaded, now: Instant) {
        scene.notices.iter().for_each(|notice| (self.settings.notice)(notice));
        let start = self.start.take().unwrap_or(0);
        self.transport.load(scene.stage.last_frame(), &scene.stage.motion().cuts(), start as f64);
        if self.transport.is_paused() {
            self.transport.apply(Command::TogglePause);
        }
        self.sound.set_track(Some(scene.track.clone()));
        self.controls.show(now);
        self.scene = Some(scene);
    }

    /// Takes a reloaded scene at the same time, and says only what is new.
    fn show_again(&mut self, scene: Option<Loaded>, now: Instant) {
        (self.settings.notice)("reloaded");
        self.toast.say("Reloaded".into(), now);
        if self.browser.is_some() {
            self.browse();
        }
        let Some(scene) = scene else { return };
        let Some(old) = self.scene.take() else { return self.show(scene, now) };
        let notices = scene.notices.iter().filter(|notice| !old.notices.contains(notice));
        notices.for_each(|notice| (self.settings.notice)(notice));
        if scene.track.as_ref().map(|file| file.path())
            != old.track.as_ref().map(|file| file.path())
        {
            self.sound.set_track(Some(scene.track.clone()));
        }
        self.transport.load(
            scene.stage.last_frame(),
            &scene.stage.motion().cuts(),
            self.transport.time(),
        );
        self.study.actor = self.study.actor.min(scene.stage.figures().len().saturating_sub(1));
        self.scene = Some(scene);
    }

    fn report_screenshot(&mut self, saved: std::io::Result<String>, now: Instant) {
        match saved {
            Ok(name) => {
                (self.settings.notice)(&format!("saved {name}"));
                self.toast.say(format!("Saved {name}"), now);
            }
            Err(error) => {
                self.warn(format!("cannot save a screenshot in the current folder: {error}"), now)
            }
        }
    }

    fn warn(&mut self, fault: String, now: Instant) {
        (self.settings.warning)(&fault);
        self.toast.warn(fault, now);
    }
}
