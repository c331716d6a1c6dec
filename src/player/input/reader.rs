//! What an event means, given what the window shows.

use std::time::Instant;

use glam::Vec2;

use super::action::Action;
use super::keys;
use super::pointer::{Pointer, Target};
use crate::paint::Area;
use crate::player::library::MenuAction;
use crate::player::study::StudyAction;
use crate::player::window::Event;

const ROWS_PER_NOTCH: isize = 3;

/// What has the keys and the wheel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Watching,
    FreeCamera,
    Menu,
}

#[derive(Default)]
pub struct Input {
    pointer: Pointer,
    /// What the wheel has turned that does not yet add up to a notch, as on a touchpad.
    wheel: f32,
}

impl Input {
    /// `height` is the window's.
    pub fn read(&mut self, event: &Event, mode: Mode, height: f32, now: Instant) -> Option<Action> {
        match *event {
            Event::Key { key, repeated } => {
                let action =
                    if mode == Mode::Menu { keys::action_in_menu(key) } else { keys::action(key) };
                action.filter(|action| !repeated || action.repeats())
            }
            Event::Moved(position) => self.pointer.move_to(position, height),
            Event::Left => {
                self.pointer.leave();
                None
            }
            Event::Pressed(button) => self.pointer.press(button, now),
            Event::Released => self.pointer.release(),
            Event::Wheel(notches) => Some(self.turn_wheel(notches, mode)),
            Event::Closed => Some(Action::Quit),
            Event::Dropped(_) | Event::Damaged => None,
        }
    }

    /// In pixels, while it is over the window.
    pub fn mouse(&self) -> Option<Vec2> {
        self.pointer.position()
    }

    /// What the mouse is over.
    pub fn target(&self) -> Option<Target> {
        self.pointer.target()
    }

    pub fn holds_timeline(&self) -> bool {
        self.pointer.holds_timeline()
    }

    /// Those of the picture just drawn, from back to front.
    pub fn set_targets(&mut self, targets: Vec<(Area, Target)>) {
        self.pointer.set_targets(targets);
    }

    fn turn_wheel(&mut self, notches: f32, mode: Mode) -> Action {
        let turned = self.wheel + notches;
        self.wheel = turned.fract();
        let rows = -(turned as isize) * ROWS_PER_NOTCH;
        match (mode, self.target()) {
            (Mode::Menu, _) => Action::Menu(MenuAction::Scroll(rows)),
            (_, Some(Target::Panel | Target::Button(Action::Explain(_)))) => {
                Action::Study(StudyAction::ScrollPanel(rows))
            }
            (Mode::FreeCamera, _) => Action::Study(StudyAction::Zoom(notches)),
            (Mode::Watching, _) => Action::Volume(turned as i32 * 2),
        }
    }
}
