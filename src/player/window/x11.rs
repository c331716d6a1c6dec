//! Input and scaling under X11, over a connection beside minifb's.

use std::ffi::{CStr, c_uint};
use std::{mem, ptr};

use glam::{UVec2, Vec2, uvec2, vec2};
use raw_window_handle::{HasDisplayHandle, RawDisplayHandle, XlibDisplayHandle};
use x11_dl::keysym as sym;
use x11_dl::xlib::{self, Display, XEvent, XKeyEvent, Xlib};

use super::event::{Button, Event, Named};
use super::keyboard::{Stroke, TELLING_KEY};

/// A key's code is this much more than its PC scan code.
const FIRST_KEYCODE: c_uint = 8;
/// The bits of an event's state that say which of several layouts is in use.
const LAYOUT: c_uint = 0x6000;

pub struct Native {
    xlib: Xlib,
    /// Open for as long as this value lives, which is what makes the calls below sound.
    display: *mut Display,
    held: Option<c_uint>,
}

impl Native {
    pub fn connect() -> Result<Self, String> {
        let xlib = Xlib::open().map_err(|error| error.to_string())?;
        // SAFETY: these are the first calls to Xlib, and a null name means $DISPLAY.
        let display = unsafe {
            (xlib.XInitThreads)();
            (xlib.XOpenDisplay)(ptr::null())
        };
        if display.is_null() {
            return Err("XOpenDisplay failed".into());
        }
        Ok(Self { xlib, display, held: None })
    }

    pub fn screen(&self) -> Vec2 {
        // SAFETY: every display has a default screen.
        unsafe {
            let screen = (self.xlib.XDefaultScreen)(self.display);
            let sides = [self.xlib.XDisplayWidth, self.xlib.XDisplayHeight];
            sides.map(|side| side(self.display, screen) as f32).into()
        }
    }

    pub fn scale(&self) -> f32 {
        // SAFETY: the result is null, or a string that lives as long as the display.
        let dpi = unsafe {
            let dpi = (self.xlib.XGetDefault)(self.display, c"Xft".as_ptr(), c"dpi".as_ptr());
            (!dpi.is_null()).then(|| CStr::from_ptr(dpi))
        };
        let dpi = dpi.and_then(|dpi| dpi.to_str().ok()?.trim().parse::<u16>().ok());
        dpi.map_or(1.0, |dpi| (f32::from(dpi) / 96.0).max(1.0))
    }

    /// Takes the window's input from minifb: only one connection may hear of its buttons.
    pub fn attach(&mut self, window: &mut minifb::Window) {
        let Ok(RawDisplayHandle::Xlib(XlibDisplayHandle { display: Some(theirs), .. })) =
            window.display_handle().map(|handle| handle.as_raw())
        else {
            return;
        };
        let (theirs, id) = (theirs.as_ptr().cast(), window.get_window_handle() as xlib::Window);
        let keys = xlib::KeyPressMask | xlib::KeyReleaseMask | xlib::FocusChangeMask;
        let mouse = xlib::ButtonPressMask | xlib::ButtonReleaseMask | xlib::PointerMotionMask;
        let input = keys | mouse | xlib::LeaveWindowMask | xlib::ExposureMask;
        // SAFETY: minifb's display and window live as long as `window`.
        unsafe {
            (self.xlib.XSelectInput)(theirs, id, xlib::StructureNotifyMask);
            (self.xlib.XSync)(theirs, xlib::False);
            (self.xlib.XkbSetDetectableAutoRepeat)(self.display, xlib::True, ptr::null_mut());
            (self.xlib.XSelectInput)(self.display, id, input);
            (self.xlib.XSync)(self.display, xlib::False);
        }
    }

    pub fn size(&self, window: &minifb::Window) -> UVec2 {
        let (width, height) = window.get_size();
        uvec2(width as u32, height as u32)
    }

    pub fn events(&mut self, _: &minifb::Window) -> Vec<Event> {
        let mut events = Vec::new();
        while let Some(event) = self.next_event() {
            self.translate(event, &mut events);
        }
        events
    }

    fn next_event(&self) -> Option<XEvent> {
        // SAFETY: an event is plain data, for which zeros are valid.
        unsafe {
            let mut event = mem::zeroed();
            ((self.xlib.XPending)(self.display) > 0).then(|| {
                (self.xlib.XNextEvent)(self.display, &raw mut event);
                event
            })
        }
    }

    fn translate(&mut self, event: XEvent, events: &mut Vec<Event>) {
        let moved = |x, y| Event::Moved(vec2(x as f32, y as f32));
        let (button, is_press) =
            (xlib::XButtonEvent::from(event), event.get_type() == xlib::ButtonPress);
        match event.get_type() {
            xlib::KeyPress => events.extend(self.stroke(event.into()).event()),
            xlib::KeyRelease if self.held != Some(XKeyEvent::from(event).keycode) => {}
            xlib::KeyRelease | xlib::FocusOut => self.held = None,
            xlib::ButtonPress | xlib::ButtonRelease => {
                let shift = button.state & xlib::ShiftMask != 0;
                events.push(moved(button.x, button.y));
                events.extend(match (button.button, is_press) {
                    (1..=3, true) => Some(Event::Pressed(Button::new(button.button == 1, shift))),
                    (1..=3, false) => Some(Event::Released),
                    (4, true) => Some(Event::Wheel(1.0)),
                    (5, true) => Some(Event::Wheel(-1.0)),
                    _ => None,
                });
            }
            xlib::MotionNotify => {
                let motion = xlib::XMotionEvent::from(event);
                events.push(moved(motion.x, motion.y));
            }
            xlib::LeaveNotify => events.push(Event::Left),
            xlib::Expose => events.push(Event::Damaged),
            // SAFETY: the event is of this kind.
            xlib::MappingNotify => {
                _ = unsafe { (self.xlib.XRefreshKeyboardMapping)(&mut event.into()) }
            }
            _ => {}
        }
    }

    fn stroke(&mut self, key: XKeyEvent) -> Stroke {
        let symbol = self.symbol(key);
        let telling =
            XKeyEvent { keycode: TELLING_KEY + FIRST_KEYCODE, state: key.state & LAYOUT, ..key };
        Stroke {
            named: named(symbol),
            typed: match symbol {
                sym::XK_space..=sym::XK_asciitilde | sym::XK_KP_Multiply..=sym::XK_KP_9 => {
                    Some(char::from(symbol as u8 & 0x7F))
                }
                _ => None,
            },
            place: key.keycode.saturating_sub(FIRST_KEYCODE),
            is_latin: self.symbol(telling) <= sym::XK_umacron,
            shift: key.state & xlib::ShiftMask != 0,
            ctrl: key.state & xlib::ControlMask != 0,
            alt: key.state & xlib::Mod1Mask != 0,
            repeated: self.held.replace(key.keycode) == Some(key.keycode),
        }
    }

    fn symbol(&self, mut key: XKeyEvent) -> c_uint {
        let (mut symbol, no_text) = (0, ptr::null_mut());
        // SAFETY: the event came from this display, and a buffer of no length is not written to.
        unsafe { (self.xlib.XLookupString)(&mut key, no_text, 0, &mut symbol, ptr::null_mut()) };
        symbol as c_uint
    }
}

impl Drop for Native {
    fn drop(&mut self) {
        // SAFETY: nothing uses the display after this.
        unsafe { (self.xlib.XCloseDisplay)(self.display) };
    }
}

fn named(symbol: c_uint) -> Option<Named> {
    Some(match symbol {
        sym::XK_BackSpace => Named::Backspace,
        sym::XK_Delete | sym::XK_KP_Delete => Named::Delete,
        sym::XK_Down | sym::XK_KP_Down => Named::Down,
        sym::XK_End | sym::XK_KP_End => Named::End,
        sym::XK_Return | sym::XK_KP_Enter => Named::Enter,
        sym::XK_Escape => Named::Escape,
        sym::XK_F8 => Named::F8,
        sym::XK_Home | sym::XK_KP_Home => Named::Home,
        sym::XK_Left | sym::XK_KP_Left => Named::Left,
        sym::XK_Page_Down | sym::XK_KP_Page_Down => Named::PageDown,
        sym::XK_Page_Up | sym::XK_KP_Page_Up => Named::PageUp,
        sym::XK_Right | sym::XK_KP_Right => Named::Right,
        sym::XK_Tab | sym::XK_ISO_Left_Tab => Named::Tab,
        sym::XK_Up | sym::XK_KP_Up => Named::Up,
        _ => return None,
    })
}
