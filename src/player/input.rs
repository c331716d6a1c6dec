//! From the window's events to actions, and from actions to changes.

use std::time::Instant;

use glam::{Vec2, vec2};
use minifb::Key::{Down, End, Enter, Home, NumPadEnter, PageDown, PageUp, Up};

use super::action::{Action, StudyAction};
use super::overlay::{on_or_off, speed_label};
use super::pointer::Target;
use super::state::Player;
use super::window::{Event, Key};
use super::{Command, keys};
use crate::paint::Area;
use crate::raster::Picture;

const ROWS_PER_NOTCH: isize = 3;

impl Player {
    /// `picture` is what the window shows.
    pub fn handle(&mut self, event: Event, picture: &Picture, now: Instant) {
        let action = match event {
            Event::Key { key, repeated } => {
                self.press(key).filter(|action| !repeated || action.repeats())
            }
            Event::Moved(position) => self.move_pointer(position, picture, now),
            Event::Pressed(button) => self.pointer.press(button),
            Event::Released => self.pointer.release(),
            Event::Wheel(notches) => self.turn_wheel(notches),
            Event::Resized => None,
            Event::Closed => Some(Action::Quit),
        };
        self.stale |= action.is_some() || !matches!(event, Event::Moved(_));
        if let Some(action) = action {
            self.perform(action, picture, now);
        }
    }

    /// The list of scenes has first call on a key.
    fn press(&mut self, key: Key) -> Option<Action> {
        let Some(list) = self.browser.as_mut().filter(|_| !self.help) else {
            return keys::action(key);
        };
        list.move_choice(match key {
            Key::Plain(Enter | NumPadEnter) => return list.chosen().map(Action::Open),
            Key::Plain(Up) => -1,
            Key::Plain(Down) => 1,
            Key::Plain(PageUp) => -list.page_length(),
            Key::Plain(PageDown) => list.page_length(),
            Key::Plain(Home) => isize::MIN,
            Key::Plain(End) => isize::MAX,
            _ => return keys::action(key),
        });
        None
    }

    fn move_pointer(&mut self, position: Vec2, picture: &Picture, now: Instant) -> Option<Action> {
        let window = Area::new(Vec2::ZERO, vec2(picture.width() as f32, picture.height() as f32));
        // The first report is of where the mouse already was.
        let is_ours = self
            .pointer
            .position
            .is_some_and(|from| window.contains(from) || window.contains(position));
        let action = self.pointer.move_to(position, window.size().y);
        if is_ours {
            self.stale = true;
            self.controls.show(now);
            if let (Some(list), Some(Target::Button(Action::Open(number)))) =
                (&mut self.browser, self.pointer.target())
            {
                list.choose(number);
            }
        }
        action
    }

    fn turn_wheel(&mut self, notches: f32) -> Option<Action> {
        // A touchpad scrolls by fractions of a notch.
        let turned = self.wheel + notches;
        self.wheel = turned.fract();
        let rows = -(turned as isize) * ROWS_PER_NOTCH;
        if let Some(list) = &mut self.browser {
            list.scroll(rows);
            return None;
        }
        Some(match self.pointer.target() {
            Some(Target::Panel | Target::Button(Action::Explain(_))) => {
                Action::Study(StudyAction::ScrollPanel(rows))
            }
            _ if self.study.has_free_camera() => Action::Study(StudyAction::Zoom(notches)),
            _ => Action::Volume(turned as i32 * 2),
        })
    }

    fn perform(&mut self, action: Action, picture: &Picture, now: Instant) {
        match action {
            Action::Transport(command) => self.command(command, now),
            Action::Volume(change) => {
                self.sound.change_volume(change);
                self.toast.say(format!("Volume {}%", self.sound.volume()), now);
            }
            Action::Mute => self.toggle_mute(now),
            Action::Blending => {
                self.blending = !self.blending;
                let rate = if self.blending {
                    "60 frames a second, blended"
                } else {
                    "30 frames a second, as in the game"
                };
                self.toast.say(rate.into(), now);
            }
            Action::Screenshot { with_overlay } => self.take_screenshot(picture, with_overlay),
            Action::ShowControls => self.controls.show(now),
            Action::PinControls => self.controls_pinned = !self.controls_pinned,
            Action::Help => self.help = !self.help,
            Action::Back if self.help => self.help = false,
            Action::Back | Action::Browse if self.browser.is_some() && self.has_scene() => {
                self.browser = None
            }
            Action::Back | Action::Quit => self.quit = true,
            Action::Browse => self.browse(),
            Action::Open(number) => {
                self.browser = None;
                self.playlist.choose(number);
                self.open(number, now);
            }
            Action::NextScene => self.skip(1, "This is the last scene", now),
            Action::PreviousScene => self.skip(-1, "This is the first scene", now),
            Action::Study(action) => self.study(action, now),
            Action::Explain(offset) => self.explain(offset, now),
        }
    }

    fn has_scene(&self) -> bool {
        self.scene.is_some() || self.loading_since.is_some()
    }

    fn command(&mut self, command: Command, now: Instant) {
        self.transport.apply(command);
        match command {
            Command::ScaleSpeed(_) | Command::ResetSpeed => {
                self.toast.say(format!("Speed {}", speed_label(self.transport.speed())), now);
            }
            Command::ToggleLoop => {
                self.toast.say(on_or_off("Loop", self.transport.is_looping()), now)
            }
            _ => self.controls.show(now),
        }
    }

    fn toggle_mute(&mut self, now: Instant) {
        let kept_time = self.sound.keeps_time();
        self.sound.toggle_mute();
        // A track that was never started must join in at the picture's time.
        if !kept_time && !self.sound.is_absent() && !self.transport.is_still() {
            self.transport.apply(Command::SeekBy(0.0));
        }
        self.toast.say(on_or_off("Mute", self.sound.is_muted()), now);
    }

    fn take_screenshot(&mut self, shown: &Picture, with_overlay: bool) {
        let mut picture = shown.clone();
        if !with_overlay {
            self.draw_scene(&mut picture);
        }
        if let Some(scene) = &self.scene {
            self.screenshots.save(picture, scene.number, self.transport.time() as usize);
        }
    }

    fn skip(&mut self, step: isize, at_the_end: &str, now: Instant) {
        match self.playlist.skip(step, &self.library.install().archive().scene_numbers()) {
            Some(number) => self.open(number, now),
            None if self.has_scene() => self.toast.say(at_the_end.into(), now),
            None => {}
        }
    }

    fn study(&mut self, action: StudyAction, now: Instant) {
        let time = self.time();
        if let Some(news) =
            self.scene.as_ref().and_then(|scene| self.study.apply(action, &scene.stage, time))
        {
            self.toast.say(news, now);
        }
    }

    fn explain(&mut self, offset: usize, now: Instant) {
        let install = self.library.install();
        let file = if install.is_demo() {
            String::new()
        } else {
            format!("\"{}\" ", install.archive().path().display())
        };
        (self.settings.notice)(&format!("cutseq hex {file}--at {offset:#x}"));
        self.toast.say(format!("The command for {offset:#x} is in the terminal"), now);
    }
}
