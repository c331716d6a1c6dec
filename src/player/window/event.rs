//! What the window reports.

use std::path::PathBuf;

use glam::Vec2;

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    Key {
        key: Key,
        repeated: bool,
    },
    /// In pixels. During a drag the place may be outside the window.
    Moved(Vec2),
    /// The mouse has gone out of the window.
    Left,
    Pressed(Button),
    Released,
    /// In notches, away from the user.
    Wheel(f32),
    /// A file or folder was dropped on the window.
    #[cfg_attr(not(windows), expect(dead_code, reason = "only Windows tells of it"))]
    Dropped(PathBuf),
    /// The window has been resized or uncovered.
    Damaged,
    Closed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    /// Always ASCII, whatever the keyboard's layout.
    Char(char),
    Plain(Named),
    Shift(Named),
    Ctrl(Named),
    Alt(Named),
}

/// A key that types nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Named {
    Backspace,
    Delete,
    Down,
    End,
    Enter,
    Escape,
    F8,
    Home,
    Left,
    PageDown,
    PageUp,
    Right,
    Tab,
    Up,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Button {
    Left,
    /// Also the middle one, and the left one with Shift.
    Right,
}

impl Button {
    pub fn new(is_left: bool, shift: bool) -> Self {
        if is_left && !shift { Self::Left } else { Self::Right }
    }
}
