//! The window, and the picture in it.

use glam::{UVec2, Vec2, vec2};
use minifb::{ScaleMode, WindowOptions};

use super::event::Event;
#[cfg(target_os = "macos")]
use super::macos::Native;
#[cfg(windows)]
use super::windows::Native;
#[cfg(all(unix, not(target_os = "macos")))]
use super::x11::Native;
use crate::raster::Picture;

/// At a display scaling of 100%.
const USUAL_SIZE: Vec2 = vec2(1280.0, 720.0);
/// Of the screen's width and height, which leaves room for the title bar and the task bar.
const MOST_OF_SCREEN: f32 = 0.86;

/// Why there is no window to play in.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// There is no display, or it refused a window.
    #[error("there is no display to open a window on ({0})")]
    NoDisplay(String),
    /// The window refused a picture.
    #[error("the window cannot be drawn: {0}")]
    Refused(String),
}

pub struct Window {
    inner: minifb::Window,
    native: Native,
    /// On Windows minifb keeps a pointer to the last pixels that it was given, and paints from it
    /// whenever events are read. So only `show` may change them, and `inner` is dropped first.
    picture: Picture,
    size: UVec2,
    events: Vec<Event>,
    title: String,
    cursor_shown: bool,
}

impl Window {
    /// `size` is in pixels. With none, it suits the screen.
    pub fn open(title: &str, size: Option<UVec2>) -> Result<Self, WindowError> {
        let mut native = Native::connect().map_err(WindowError::NoDisplay)?;
        let size = size.unwrap_or_else(|| suitable_size(native.screen(), native.scale()));
        // On macOS a window is measured in points, and the picture has a pixel for each of its own.
        let (units, scale_mode) = if cfg!(target_os = "macos") {
            ((size.as_vec2() / native.scale()).ceil().as_uvec2(), ScaleMode::Stretch)
        } else {
            (size, ScaleMode::UpperLeft)
        };
        let options = WindowOptions { resize: true, scale_mode, ..WindowOptions::default() };
        let mut inner = minifb::Window::new(title, units.x as usize, units.y as usize, options)
            .map_err(|error| match error {
                minifb::Error::WindowCreate(cause) => WindowError::NoDisplay(cause),
                other => WindowError::NoDisplay(other.to_string()),
            })?;
        inner.set_target_fps(0);
        native.attach(&mut inner);
        let (picture, events) = (Picture::default(), Vec::new());
        Ok(Self { inner, native, picture, size, events, title: title.into(), cursor_shown: true })
    }

    /// What has happened since the last call.
    pub fn events(&mut self) -> Vec<Event> {
        self.inner.update();
        let mut events = std::mem::take(&mut self.events);
        events.extend(self.native.events(&self.inner));
        if !self.inner.is_open() {
            events.push(Event::Closed);
            return events;
        }
        // A minimised window has no size.
        let size = self.native.size(&self.inner);
        if size.min_element() > 0 && size != std::mem::replace(&mut self.size, size) {
            events.push(Event::Damaged);
        }
        events
    }

    /// What the window shows.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    /// Shows what `draw` makes of a picture that has the window's size.
    pub fn show(&mut self, draw: impl FnOnce(&mut Picture)) -> Result<(), WindowError> {
        self.picture.resize(self.size.x, self.size.y);
        draw(&mut self.picture);
        let UVec2 { x: width, y: height } = self.size;
        let shown = self.inner.update_with_buffer(self.picture.pixels(), width as _, height as _);
        // minifb has read events too, and its next update would forget the wheel on macOS.
        self.events.extend(self.native.events(&self.inner));
        shown.map_err(|error| WindowError::Refused(error.to_string()))
    }

    /// The display's scaling: 1.5 at 150%.
    pub fn scale(&self) -> f32 {
        self.native.scale()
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
}

fn suitable_size(screen: Vec2, scale: f32) -> UVec2 {
    let scale = scale.min((screen * MOST_OF_SCREEN / USUAL_SIZE).min_element());
    (USUAL_SIZE * scale).round().as_uvec2().max(UVec2::ONE)
}

#[cfg(test)]
mod tests {
    use glam::uvec2;

    use super::*;

    #[test]
    fn the_window_grows_with_the_scaling_but_stays_on_the_screen() {
        assert_eq!(suitable_size(vec2(1920.0, 1080.0), 1.0), uvec2(1280, 720));
        assert_eq!(suitable_size(vec2(3840.0, 2160.0), 1.5), uvec2(1920, 1080));
        assert_eq!(suitable_size(vec2(1920.0, 1080.0), 1.5), uvec2(1651, 929));
    }
}
