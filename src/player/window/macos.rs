//! Input and scaling on macOS, where minifb's own account of the keys and the mouse is used.

use std::ffi::c_void;
use std::sync::mpsc::{self, Receiver, Sender};

use glam::{UVec2, Vec2, vec2};
use minifb::{InputCallback, Key, MouseButton, MouseMode};

use super::event::{Button, Event, Named};
use super::keyboard::Stroke;

#[cfg_attr(target_os = "macos", link(name = "CoreGraphics", kind = "framework"))]
unsafe extern "C" {
    safe fn CGMainDisplayID() -> u32;
    safe fn CGDisplayCopyDisplayMode(display: u32) -> *mut c_void;
    fn CGDisplayModeGetWidth(mode: *mut c_void) -> usize;
    fn CGDisplayModeGetPixelWidth(mode: *mut c_void) -> usize;
    fn CGDisplayModeGetPixelHeight(mode: *mut c_void) -> usize;
    fn CGDisplayModeRelease(mode: *mut c_void);
}

pub struct Native {
    screen: Vec2,
    scale: f32,
    keys: (Sender<Typed>, Receiver<Typed>),
    held: Option<Key>,
    mouse: Option<Vec2>,
    button_down: bool,
}

impl Native {
    pub fn connect() -> Result<Self, String> {
        let mode = CGDisplayCopyDisplayMode(CGMainDisplayID());
        if mode.is_null() {
            return Err("there is no main display".into());
        }
        let measures =
            [CGDisplayModeGetWidth, CGDisplayModeGetPixelWidth, CGDisplayModeGetPixelHeight];
        // SAFETY: the mode is ours until it is released.
        let [points, width, height] = measures.map(|measure| unsafe { measure(mode) } as f32);
        unsafe { CGDisplayModeRelease(mode) };
        let (screen, scale, keys) = (vec2(width, height), width / points, mpsc::channel());
        Ok(Self { screen, scale, keys, held: None, mouse: None, button_down: false })
    }

    pub fn screen(&self) -> Vec2 {
        self.screen
    }

    pub fn scale(&self) -> f32 {
        self.scale
    }

    pub fn attach(&mut self, window: &mut minifb::Window) {
        window.set_input_callback(Box::new(Typist(self.keys.0.clone())));
    }

    pub fn size(&self, window: &minifb::Window) -> UVec2 {
        let (width, height) = window.get_size();
        (vec2(width as f32, height as f32) * self.scale).round().as_uvec2()
    }

    pub fn events(&mut self, window: &minifb::Window) -> Vec<Event> {
        let either = |left, right| window.is_key_down(left) || window.is_key_down(right);
        let modifiers = Stroke {
            shift: either(Key::LeftShift, Key::RightShift),
            ctrl: either(Key::LeftCtrl, Key::RightCtrl),
            alt: either(Key::LeftAlt, Key::RightAlt),
            ..Stroke::default()
        };
        let mut events: Vec<_> = self.strokes(modifiers).filter_map(Stroke::event).collect();

        let mouse = window.get_mouse_pos(MouseMode::Pass).map(|at| Vec2::from(at) * self.scale);
        if std::mem::replace(&mut self.mouse, mouse) != mouse {
            events.extend(mouse.map(Event::Moved));
        }
        let buttons = [MouseButton::Left, MouseButton::Middle, MouseButton::Right];
        let down = buttons.into_iter().find(|&button| window.get_mouse_down(button));
        if std::mem::replace(&mut self.button_down, down.is_some()) != down.is_some() {
            let button = down.map(|down| Button::new(down == MouseButton::Left, modifiers.shift));
            events.push(button.map_or(Event::Released, Event::Pressed));
        }
        events.extend(window.get_scroll_wheel().map(|(_, notches)| Event::Wheel(notches)));
        events
    }

    /// A key's character, if it has one, comes straight after it.
    fn strokes(&mut self, modifiers: Stroke) -> impl Iterator<Item = Stroke> {
        let mut strokes: Vec<Stroke> = Vec::new();
        for typed in self.keys.1.try_iter() {
            match (typed, strokes.last_mut()) {
                (Typed::Down(key), _) => {
                    let repeated = self.held.replace(key) == Some(key);
                    strokes.push(Stroke {
                        named: named(key),
                        place: place(key),
                        repeated,
                        ..modifiers
                    });
                }
                (Typed::Up, _) => self.held = None,
                // Option is how many layouts type brackets.
                (Typed::Char(typed), Some(stroke)) if stroke.named.is_none() => {
                    (stroke.typed, stroke.is_latin, stroke.alt) =
                        (Some(typed), typed.is_ascii(), false);
                }
                (Typed::Char(_), _) => {}
            }
        }
        strokes.into_iter()
    }
}

enum Typed {
    Down(Key),
    Up,
    Char(char),
}

struct Typist(Sender<Typed>);

impl InputCallback for Typist {
    fn add_char(&mut self, code: u32) {
        self.0.send(Typed::Char(char::from_u32(code).unwrap_or_default())).ok();
    }

    fn set_key_state(&mut self, key: Key, down: bool) {
        self.0.send(if down { Typed::Down(key) } else { Typed::Up }).ok();
    }
}

/// Here minifb names a key for its place on a US keyboard.
fn place(key: Key) -> u32 {
    use Key::*;
    let rows: [(u32, &[Key]); 4] = [
        (0x02, &[Key1, Key2, Key3, Key4, Key5, Key6, Key7, Key8, Key9, Key0, Minus, Equal]),
        (0x10, &[Q, W, E, R, T, Y, U, I, O, P, LeftBracket, RightBracket]),
        (0x1E, &[A, S, D, F, G, H, J, K, L]),
        (0x2C, &[Z, X, C, V, B, N, M, Comma, Period, Slash]),
    ];
    let mut places = rows.into_iter().flat_map(|(first, row)| (first..).zip(row));
    places.find(|&(_, &known)| known == key).map_or(0, |(place, _)| place)
}

fn named(key: Key) -> Option<Named> {
    Some(match key {
        Key::Backspace => Named::Backspace,
        Key::Delete => Named::Delete,
        Key::Down => Named::Down,
        Key::End => Named::End,
        Key::Enter | Key::NumPadEnter => Named::Enter,
        Key::Escape => Named::Escape,
        Key::F8 => Named::F8,
        Key::Home => Named::Home,
        Key::Left => Named::Left,
        Key::PageDown => Named::PageDown,
        Key::PageUp => Named::PageUp,
        Key::Right => Named::Right,
        Key::Tab => Named::Tab,
        Key::Up => Named::Up,
        _ => return None,
    })
}
