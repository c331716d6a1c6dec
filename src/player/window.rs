//! The system's window: pictures go out, and events come in.

use std::sync::mpsc::{self, Receiver, Sender};

use glam::Vec2;
use minifb::{InputCallback, MouseButton, MouseMode, ScaleMode, WindowOptions};

use crate::raster::Picture;

/// How far minifb scrolls for one notch of the wheel.
const NOTCH: f32 = if cfg!(windows) {
    12.0
} else if cfg!(target_os = "macos") {
    1.0
} else {
    2.0
};

/// Printable keys are known by their character, which follows the keyboard's layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Plain(minifb::Key),
    Shift(minifb::Key),
    Ctrl(minifb::Key),
    Alt(minifb::Key),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    /// Also the middle one, and the left one with Shift.
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Key {
        key: Key,
        repeated: bool,
    },
    /// In pixels. The place may be outside the window.
    Moved(Vec2),
    Pressed(Button),
    Released,
    /// In notches, away from the user.
    Wheel(f32),
    Resized,
    Closed,
}

pub struct Window {
    inner: minifb::Window,
    typed: Receiver<Typed>,
    keyboard: Keyboard,
    events: Vec<Event>,
    size: (usize, usize),
    mouse: Option<Vec2>,
    button_down: bool,
    focused: bool,
    title: String,
    cursor_shown: bool,
}

impl Window {
    pub fn open(title: &str, width: usize, height: usize) -> Result<Self, minifb::Error> {
        let options = WindowOptions {
            resize: true,
            scale_mode: ScaleMode::UpperLeft,
            ..WindowOptions::default()
        };
        let mut inner = minifb::Window::new(title, width, height, options)?;
        inner.set_target_fps(0);
        // Polling the keys would miss short taps.
        let (sender, typed) = mpsc::channel();
        inner.set_input_callback(Box::new(Typist(sender)));
        Ok(Self {
            size: inner.get_size(),
            inner,
            typed,
            keyboard: Keyboard::default(),
            events: Vec::new(),
            mouse: None,
            button_down: false,
            focused: false,
            title: title.into(),
            cursor_shown: true,
        })
    }

    /// Never zero, even while minimised.
    pub fn size(&self) -> (u32, u32) {
        (self.size.0.max(1) as u32, self.size.1.max(1) as u32)
    }

    /// What has happened since the last call.
    pub fn events(&mut self) -> Vec<Event> {
        self.inner.update();
        self.collect_events();
        std::mem::take(&mut self.events)
    }

    pub fn present(&mut self, picture: &Picture) -> Result<(), minifb::Error> {
        let (width, height) = (picture.width() as usize, picture.height() as usize);
        self.inner.update_with_buffer(picture.pixels(), width, height)?;
        self.collect_events();
        Ok(())
    }

    pub fn set_title(&mut self, title: String) {
        if title != self.title {
            self.inner.set_title(&title);
            self.title = title;
        }
    }

    pub fn show_cursor(&mut self, shown: bool) {
        if shown != self.cursor_shown {
            self.inner.set_cursor_visibility(shown);
            self.cursor_shown = shown;
        }
    }

    /// Must follow every update, because the next one forgets the wheel.
    fn collect_events(&mut self) {
        self.events.extend(self.typed.try_iter().filter_map(|typed| self.keyboard.event(typed)));
        if changed(&mut self.focused, self.inner.is_active()) {
            // Keys that were let go in another window, as after Alt+Tab, would stay down.
            self.keyboard = Keyboard::default();
        }
        if changed(&mut self.size, self.inner.get_size()) {
            self.events.push(Event::Resized);
        }
        if !self.inner.is_open() {
            self.events.push(Event::Closed);
        }
        self.collect_mouse_events();
    }

    fn collect_mouse_events(&mut self) {
        let mouse = self.inner.get_mouse_pos(MouseMode::Pass).map(Vec2::from);
        if changed(&mut self.mouse, mouse) {
            self.events.extend(mouse.map(Event::Moved));
        }
        let buttons = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
        let down = buttons.into_iter().find(|&button| self.inner.get_mouse_down(button));
        if changed(&mut self.button_down, down.is_some()) {
            self.events.push(match down {
                Some(MouseButton::Left) if !self.keyboard.shift() => Event::Pressed(Button::Left),
                Some(_) => Event::Pressed(Button::Right),
                None => Event::Released,
            });
        }
        if let Some((_, distance)) = self.inner.get_scroll_wheel() {
            self.events.push(Event::Wheel(distance / NOTCH));
        }
    }
}

fn changed<T: PartialEq + Copy>(known: &mut T, now: T) -> bool {
    std::mem::replace(known, now) != now
}

enum Typed {
    Down(minifb::Key),
    Up(minifb::Key),
    Char(char),
}

struct Typist(Sender<Typed>);

impl InputCallback for Typist {
    fn add_char(&mut self, code: u32) {
        if let Some(letter) = char::from_u32(code) {
            self.0.send(Typed::Char(letter)).ok();
        }
    }

    fn set_key_state(&mut self, key: minifb::Key, down: bool) {
        self.0.send(if down { Typed::Down(key) } else { Typed::Up(key) }).ok();
    }
}

#[derive(Default)]
struct Keyboard {
    down: Vec<minifb::Key>,
    /// Whether the last key was down already. Its character, if it has one, comes next.
    repeated: bool,
}

impl Keyboard {
    fn event(&mut self, typed: Typed) -> Option<Event> {
        let key = match typed {
            Typed::Char(letter) => Key::Char(letter),
            Typed::Down(key) => {
                self.repeated = self.down.contains(&key);
                self.down.extend((!self.repeated).then_some(key));
                self.with_modifier(key)
            }
            Typed::Up(key) => {
                self.repeated = false;
                self.down.retain(|&down| down != key);
                return None;
            }
        };
        Some(Event::Key { key, repeated: self.repeated })
    }

    fn with_modifier(&self, key: minifb::Key) -> Key {
        use minifb::Key::{LeftAlt, LeftCtrl, RightAlt, RightCtrl};
        if self.either(LeftCtrl, RightCtrl) {
            Key::Ctrl(key)
        } else if self.either(LeftAlt, RightAlt) {
            Key::Alt(key)
        } else if self.shift() {
            Key::Shift(key)
        } else {
            Key::Plain(key)
        }
    }

    fn shift(&self) -> bool {
        self.either(minifb::Key::LeftShift, minifb::Key::RightShift)
    }

    fn either(&self, left: minifb::Key, right: minifb::Key) -> bool {
        self.down.contains(&left) || self.down.contains(&right)
    }
}
