//! The sign that something is being read.

use std::f32::consts::TAU;
use std::time::Duration;

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Style};
use super::theme::{ACCENT, QUIET};

/// A load that is quicker than this shows nothing, so that scenes run on without a flicker.
pub const LOADING_DELAY: Duration = Duration::from_millis(400);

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
