//! Lines that come and go.

use std::f32::consts::TAU;
use std::time::{Duration, Instant};

use glam::{Vec2, vec2};

use super::canvas::Style;
use super::{ACCENT, BAD, Canvas, Fade, QUIET};

/// A load that is quicker than this shows nothing, so that scenes run on without a flicker.
pub const LOADING_DELAY: Duration = Duration::from_millis(400);

/// Says what a key has just done, or what has gone wrong.
#[derive(Default)]
pub struct Toast {
    pub fade: Fade,
    text: String,
    is_warning: bool,
}

impl Toast {
    pub fn say(&mut self, text: String, now: Instant) {
        (self.text, self.is_warning) = (text, false);
        self.fade.show(now);
    }

    pub fn warn(&mut self, text: String, now: Instant) {
        (self.text, self.is_warning) = (text, true);
        self.fade.show_for(Duration::from_secs(6), now);
    }

    pub fn draw(&self, canvas: &mut Canvas, now: Instant) {
        let room = canvas.area().size().x - 56.0;
        let style =
            if self.is_warning { Style::prose(15.0).coloured(BAD) } else { Style::prose(18.0) };
        canvas.faded(self.fade.opacity(now), |canvas| {
            for (row, line) in wrap(canvas, style, &self.text, room).iter().enumerate() {
                canvas.label(vec2(28.0, 72.0 + 24.0 * row as f32), style.within(room), line);
            }
        });
    }
}

fn wrap(canvas: &mut Canvas, style: Style, text: &str, room: f32) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if canvas.width_of(style, &format!("{line} {word}")) <= room => {
                line.extend([" ", word])
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}

pub fn loading(canvas: &mut Canvas, title: &str, waited: Duration) {
    const DOTS: u8 = 10;
    if waited < LOADING_DELAY {
        return;
    }
    let centre = canvas.area().centre();
    for dot in 0..DOTS {
        let turn = f32::from(dot) / f32::from(DOTS);
        let place = centre - vec2(0.0, 24.0) + Vec2::from_angle(turn * TAU) * 16.0;
        canvas.disc(place, 2.5, ACCENT.faded((turn - waited.as_secs_f32()).rem_euclid(1.0)));
    }
    canvas.text(centre + vec2(0.0, 24.0), Style::prose(18.0).coloured(QUIET).centred(), title);
}
