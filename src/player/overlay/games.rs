//! The list of games.

use glam::vec2;

use super::canvas::{Canvas, Style};
use super::table::Table;
use super::theme::{ACCENT, QUIET};
use crate::player::library::{Cursor, Game};

const HINT: &str = if cfg!(windows) {
    "Click a game  ·  For another, drop its folder, its archive or a level on this window"
} else {
    "Click a game  ·  For another, give cutseq its folder, its archive or a level"
};

/// `games` is empty until the search has ended.
pub fn games(canvas: &mut Canvas, games: &[Game], cursor: &mut Cursor, is_translucent: bool) {
    let subheading = match games.len() {
        0 => "Searching…",
        1 => "Tomb Raider 4 and 5 were not found through Steam or GOG",
        _ => "",
    };
    let table =
        Table { heading: "Games", subheading, hint: HINT, row_height: 56.0, is_translucent };
    table.draw(canvas, cursor, |canvas, row, area| {
        let (game, room) = (&games[row], area.size().x - 110.0);
        let folder = game.folder.as_ref().map(|folder| folder.to_string_lossy());
        canvas.text(area.min + vec2(12.0, 19.0), Style::prose(20.0).within(room), &game.name);
        canvas.text(
            area.min + vec2(12.0, 40.0),
            Style::prose(14.0).coloured(QUIET).within(room),
            folder.as_deref().unwrap_or("It needs no game"),
        );
        let store = Style::prose(16.0).coloured(ACCENT).right_aligned();
        canvas.text(vec2(area.max.x - 12.0, area.centre().y), store, game.origin);
    });
}
