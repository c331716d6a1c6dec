//! The overlay's layers, from back to front, and which of them show.

use std::time::Instant;

use super::canvas::{Canvas, Fonts};
use super::controls::Controls;
use super::fade::Fade;
use super::loading::{LOADING_DELAY, loading};
use super::messages::Messages;
use super::{games, guides, help, panel, scenes};
use crate::player::input::{Input, Target};
use crate::player::library::{Library, List};
use crate::player::study::Study;
use crate::player::time::Playback;
use crate::raster::Picture;

#[derive(Default)]
pub struct Overlay {
    fonts: Fonts,
    controls: Fade,
    is_pinned: bool,
    help: bool,
}

/// What the overlay is about. Drawing tells the lists how many rows fit, and the input what lies
/// where.
pub struct Subject<'a> {
    pub library: &'a mut Library,
    pub playback: &'a Playback,
    pub study: &'a mut Study,
    pub input: &'a mut Input,
    pub messages: &'a Messages,
}

impl Overlay {
    pub fn show_controls(&mut self, now: Instant) {
        self.controls.show(now);
    }

    pub fn toggle_pin(&mut self) {
        self.is_pinned = !self.is_pinned;
    }

    pub fn toggle_help(&mut self) {
        self.help = !self.help;
    }

    pub fn shows_help(&self) -> bool {
        self.help
    }

    pub fn shows_controls(&self, now: Instant) -> bool {
        self.controls.opacity(now) > 0.0
    }

    /// Whether the viewer has just been busy.
    pub fn is_fresh(&self, now: Instant) -> bool {
        self.controls.is_fresh(now)
    }

    /// Moves on to `now`, and returns whether it must be drawn again.
    pub fn update(&mut self, input: &Input, library: &Library, now: Instant) -> bool {
        let is_under_mouse =
            matches!(input.target(), Some(Target::Timeline(_) | Target::Button(_) | Target::Cover));
        self.controls.hold(self.is_pinned || input.holds_timeline() || is_under_mouse, now);
        self.controls.has_changed(now)
            || library.loading_since().is_some_and(|since| now - since > LOADING_DELAY)
    }

    /// `scale` is the display's.
    pub fn draw(&mut self, picture: &mut Picture, scale: f32, subject: Subject, now: Instant) {
        let Subject { library, playback, study, input, messages } = subject;
        let mut canvas = Canvas::new(picture, &mut self.fonts, input.mouse(), scale);
        let (title, playing) = (library.title(), library.scene().map(|scene| scene.number));

        if let Some((list, cursor)) = library.list() {
            match list {
                List::Scenes(browser) => scenes::scenes(&mut canvas, browser, cursor, playing),
                List::Games(found) => games::games(&mut canvas, found, cursor, playing.is_some()),
            }
        } else if let Some(scene) = library.scene() {
            guides::guides(&mut canvas, &scene.stage, study, playback.time());
            let controls = Controls {
                title: title.as_deref().unwrap_or_default(),
                transport: playback.transport(),
                sound: playback.sound(),
                blending: playback.is_blending(),
                study,
                is_dragged: input.holds_timeline(),
            };
            let opacity = if self.help { 0.0 } else { self.controls.opacity(now) };
            canvas.faded(opacity, |canvas| controls.draw(canvas));
            if study.shows_panel() {
                panel::panel(&mut canvas, scene, study, playback.time() as usize);
            }
        } else if let Some(since) = library.loading_since() {
            loading(&mut canvas, title.as_deref().unwrap_or_default(), now - since);
        }
        messages.draw(&mut canvas, now);
        if self.help {
            help::help(&mut canvas);
        }
        input.set_targets(canvas.into_targets());
    }
}
