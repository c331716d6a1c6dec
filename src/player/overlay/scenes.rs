//! The list of scenes.

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Style};
use super::table::Table;
use super::theme::{ACCENT, BAD, FAINT, GOOD, HIGHLIGHT, QUIET, TEXT};
use crate::paint::Area;
use crate::player::library::{Browser, Cursor, Entry, Files};
use crate::player::words::timecode;

const CELL: Style = Style::prose(17.0);

/// Where the columns are: the first two from the left edge, the others from the right.
const NUMBER: f32 = 36.0;
const TITLE: f32 = 52.0;
const LENGTH: f32 = 310.0;
const ACTORS: f32 = 250.0;
const LEVEL: f32 = 226.0;
const SOUND: f32 = 90.0;

/// `playing` is the scene behind the list.
pub fn scenes(canvas: &mut Canvas, browser: &Browser, cursor: &mut Cursor, playing: Option<usize>) {
    let escape = if playing.is_some() { "Esc goes back" } else { "Esc quits" };
    let table = Table {
        heading: "Scenes",
        subheading: browser.name(),
        hint: &format!(
            "Click a scene, or use the arrows and Enter  ·  g lists the games  ·  ? shows the keys  ·  {escape}"
        ),
        row_height: 28.0,
        is_translucent: playing.is_some(),
    };
    let rows = table.draw(canvas, cursor, |canvas, row, area| {
        let entry = &browser.entries()[row];
        draw_entry(canvas, area, entry, browser.files(row), playing == Some(entry.number));
    });

    let (left, right, y) = (rows.min.x, rows.max.x, rows.min.y - 19.0);
    let style = Style::prose(15.0).coloured(QUIET);
    canvas.text(vec2(left + TITLE, y), style, "Title");
    canvas.text(vec2(right - LENGTH, y), style.right_aligned(), "Length");
    canvas.text(vec2(right - ACTORS, y), style.right_aligned(), "Actors");
    canvas.text(vec2(right - LEVEL, y), style, "Level");
    canvas.text(vec2(right - SOUND, y), style, "Sound");
}

fn draw_entry(
    canvas: &mut Canvas,
    area: Area,
    entry: &Entry,
    files: Option<&Files>,
    is_playing: bool,
) {
    let (left, right, y) = (area.min.x, area.max.x, area.centre().y);
    let figure = CELL.coloured(QUIET).right_aligned();
    let title = CELL
        .coloured(if is_playing { ACCENT } else { TEXT })
        .within(area.size().x - TITLE - LENGTH - 48.0);
    canvas.text(vec2(left + NUMBER, y), figure, &entry.number.to_string());
    canvas.text(
        vec2(left + TITLE, y),
        title,
        entry.title.as_deref().unwrap_or(&format!("Scene {}", entry.number)),
    );

    let Some(extent) = entry.extent else {
        canvas.text(vec2(right - LENGTH, y), figure.coloured(BAD), "damaged");
        return;
    };
    canvas.text(vec2(right - LENGTH, y), figure, &timecode(extent.frames));
    canvas.text(vec2(right - ACTORS, y), figure, &extent.actors.to_string());
    let Some(files) = files else { return };
    let level =
        files.level.as_ref().and_then(|path| path.file_name()).map(|name| name.to_string_lossy());
    draw_file(canvas, vec2(right - LEVEL, y), level.as_deref().ok_or("not found"));
    let sound = match files.has_track {
        Some(true) => Ok("found"),
        Some(false) => Err("not found"),
        None => Err("silent"),
    };
    draw_file(canvas, vec2(right - SOUND, y), sound);
}

fn draw_file(canvas: &mut Canvas, place: Vec2, file: Result<&str, &str>) {
    let (dot, colour, text) =
        file.map_or_else(|lack| (HIGHLIGHT, FAINT, lack), |name| (GOOD, TEXT, name));
    canvas.disc(place + vec2(4.0, 0.5), 3.5, dot);
    canvas.text(
        place + vec2(14.0, 0.0),
        Style::prose(16.0).coloured(colour).within(LEVEL - SOUND - 22.0),
        text,
    );
}
