//! What the viewer is told, in the window and in the terminal.

use std::path::{self, PathBuf};
use std::time::{Duration, Instant};

use glam::vec2;

use super::canvas::{Canvas, Style};
use super::controls::CONTROLS_HEIGHT;
use super::fade::Fade;
use super::theme::{BAD, GROUND};
use crate::paint::Area;
use crate::player::window;

const TIME_TO_READ: Duration = Duration::from_secs(6);
const MOST_FAULT_LINES: usize = 12;

/// Where lines are printed.
#[derive(Clone, Copy, Debug)]
pub struct Terminal {
    /// Prints a line for the user.
    pub notice: fn(&str),
    /// Prints a fault that playing goes on despite.
    pub warning: fn(&str),
    /// Whether anybody reads them. If not, the window shows them too.
    pub is_read: bool,
}

pub struct Messages {
    terminal: Terminal,
    /// Comes and goes.
    toast: String,
    fade: Fade,
    /// Stays until it is mended or dismissed.
    fault: Option<String>,
}

impl Messages {
    pub fn new(terminal: Terminal) -> Self {
        Self { terminal, toast: String::new(), fade: Fade::default(), fault: None }
    }

    /// Says in the window what a key has just done.
    pub fn say(&mut self, text: impl Into<String>, now: Instant) {
        self.toast = text.into();
        self.fade.show(now);
    }

    /// Says something both in the window and in the terminal.
    pub fn announce(&mut self, text: &str, now: Instant) {
        (self.terminal.notice)(text);
        let mut letters = text.chars();
        self.say(
            letters
                .next()
                .iter()
                .flat_map(|first| first.to_uppercase())
                .chain(letters)
                .collect::<String>(),
            now,
        );
    }

    /// Somebody with no terminal does not know which folder is the current one.
    pub fn announce_saved(&mut self, file: PathBuf, now: Instant) {
        let whole = path::absolute(&file).ok().filter(|_| !self.terminal.is_read);
        self.announce(&format!("saved {}", whole.unwrap_or(file).display()), now);
    }

    /// Tells what was chosen or is missing, without covering the scene if that can be helped.
    pub fn note(&mut self, lines: &[String], now: Instant) {
        lines.iter().for_each(|line| (self.terminal.notice)(line));
        if !self.terminal.is_read && !lines.is_empty() {
            self.show_at_length(lines.join("\n"), now);
        }
    }

    /// Hands over lines that are meant to be pasted. With no terminal they go to the clipboard, if
    /// they are `surely_wanted`.
    pub fn give(&mut self, text: &str, surely_wanted: bool, now: Instant) {
        text.lines().for_each(self.terminal.notice);
        let is_copied = surely_wanted && !self.terminal.is_read && window::copy(text);
        self.show_at_length(format!("{text}{}", if is_copied { "\nCopied" } else { "" }), now);
    }

    pub fn warn(&mut self, fault: String) {
        (self.terminal.warning)(&fault);
        self.fault = Some(fault);
    }

    pub fn shows_fault(&self) -> bool {
        self.fault.is_some()
    }

    pub fn clear_fault(&mut self) {
        self.fault = None;
    }

    pub fn has_changed(&mut self, now: Instant) -> bool {
        self.fade.has_changed(now)
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, now: Instant) {
        let (room, style) = (canvas.area().size().x - 56.0, Style::prose(18.0));
        canvas.faded(self.fade.opacity(now), |canvas| {
            for (row, line) in canvas.wrap(style, &self.toast, room).iter().enumerate() {
                canvas.label(vec2(28.0, 72.0 + 30.0 * row as f32), style.within(room), line);
            }
        });
        if let Some(fault) = &self.fault {
            draw_fault(canvas, fault, room);
        }
    }

    fn show_at_length(&mut self, text: String, now: Instant) {
        self.toast = text;
        self.fade.show_for(TIME_TO_READ, now);
    }
}

/// In a fixed width, since it may point at a place in a line that it quotes.
fn draw_fault(canvas: &mut Canvas, fault: &str, room: f32) {
    const ROW: f32 = 19.0;
    let style = Style::monospaced(15.0).coloured(BAD);
    let mut lines = canvas.wrap(style, fault, room);
    lines.truncate(MOST_FAULT_LINES);
    let height = ROW * lines.len() as f32;
    let corner = vec2(28.0, canvas.area().max.y - CONTROLS_HEIGHT - height - 16.0);
    let sheet = Area::new(corner, vec2(room, height)).grown(vec2(12.0, 10.0));
    canvas.rounded(sheet, 8.0, BAD);
    canvas.rounded(sheet.grown(vec2(-1.0, -1.0)), 7.0, GROUND);
    for (row, line) in lines.iter().enumerate() {
        canvas.text(corner + vec2(0.0, ROW * (row as f32 + 0.5)), style.within(room), line);
    }
}
