//! The keys.

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Style};
use super::theme::{ACCENT, GROUND, QUIET};
use crate::paint::{Area, Colour};
use crate::player::input::{Action, BROWSING, Binding, STUDYING, Target, WATCHING};

const ROW: f32 = 23.0;
const COLUMN: f32 = 316.0;
const PADDING: Vec2 = vec2(20.0, 18.0);

pub fn help(canvas: &mut Canvas) {
    let window = canvas.area();
    canvas.target(window, Target::Button(Action::Help));
    canvas.fill(window, Colour::BLACK.faded(0.45));
    let size = vec2(2.0 * COLUMN - 8.0, ROW * (WATCHING.len() + 1) as f32);
    let sheet = Area::around(window.centre(), size);
    canvas.rounded(sheet.grown(PADDING), 12.0, GROUND.faded(0.96));

    let top = sheet.min + vec2(0.0, ROW / 2.0);
    section(canvas, top, "Watching", WATCHING);
    let below = section(canvas, top + vec2(COLUMN, 0.0), "Studying", STUDYING);
    section(canvas, below + vec2(0.0, ROW), "Browsing", BROWSING);
}

/// Returns the place of the row after its last.
fn section(canvas: &mut Canvas, mut place: Vec2, heading: &str, bindings: &[Binding]) -> Vec2 {
    canvas.text(place - vec2(0.0, 3.0), Style::prose(20.0), heading);
    for binding in bindings {
        place.y += ROW;
        canvas.text(place, Style::monospaced(15.0).coloured(ACCENT), binding.label);
        canvas.text(place + vec2(96.0, 0.0), Style::prose(16.0).coloured(QUIET), binding.about);
    }
    place + vec2(0.0, ROW)
}
