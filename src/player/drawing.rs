//! The layers of the window, from back to front.

use std::time::Instant;

use super::overlay::{self, Canvas, Controls};
use super::state::Player;
use crate::raster::Picture;

impl Player {
    /// For the title bar.
    pub fn title(&self) -> String {
        match self.playlist.current() {
            Some(number) => format!("{} - cutseq", self.library.title(number)),
            None => "cutseq".into(),
        }
    }

    pub fn shows_cursor(&self, now: Instant) -> bool {
        self.controls.opacity(now) > 0.0 || self.study.is_active() || self.browser.is_some()
    }

    pub fn draw(&mut self, picture: &mut Picture, now: Instant) {
        self.stale = false;
        self.draw_scene(picture);
        let time = self.time();
        let title =
            self.playlist.current().map(|number| self.library.title(number)).unwrap_or_default();
        let mut canvas = Canvas::new(picture, &mut self.fonts, self.pointer.position);

        if let Some(list) = &mut self.browser {
            let playing = self.scene.as_ref().map(|scene| scene.number);
            overlay::list(&mut canvas, list, self.library.install(), playing);
        } else if let Some(scene) = &self.scene {
            overlay::guides(&mut canvas, &scene.stage, &self.study, time);
            let controls = Controls {
                title: &title,
                transport: &self.transport,
                sound: &self.sound,
                blending: self.blending,
                study: &self.study,
                is_dragged: self.pointer.holds_timeline(),
            };
            let opacity = if self.help { 0.0 } else { self.controls.opacity(now) };
            canvas.faded(opacity, |canvas| controls.draw(canvas));
            if self.study.panel {
                overlay::panel(&mut canvas, scene, &mut self.study, time as usize);
            }
        } else if let Some(since) = self.loading_since {
            overlay::loading(&mut canvas, &title, now - since);
        }
        if self.help {
            overlay::help(&mut canvas);
        }
        self.toast.draw(&mut canvas, now);
        self.pointer.targets = canvas.into_targets();
    }

    /// The picture that `cutseq render` gives, unless the view has been changed.
    pub(super) fn draw_scene(&mut self, picture: &mut Picture) {
        let time = self.time();
        match &mut self.scene {
            Some(scene) => scene.renderer.draw(time, &self.study.view(&scene.stage, time), picture),
            None => picture.pixels_mut().fill(0),
        }
    }
}
