//! The list of scenes.

use std::ops::Range;

use glam::{Vec2, vec2};

use super::canvas::Style;
use super::{ACCENT, BAD, Canvas, FAINT, GOOD, GROUND, HIGHLIGHT, QUIET, TEXT, timecode};
use crate::game::Install;
use crate::paint::Area;
use crate::player::action::Action;
use crate::player::browser::{Browser, Entry, Files};
use crate::player::pointer::Target;

const ROW: f32 = 28.0;
const WIDEST: f32 = 860.0;
const CELL: Style = Style::prose(17.0);

/// Where the columns are: the first two from the left edge, the others from the right.
const NUMBER: f32 = 36.0;
const TITLE: f32 = 52.0;
const LENGTH: f32 = 310.0;
const ACTORS: f32 = 250.0;
const LEVEL: f32 = 226.0;
const SOUND: f32 = 90.0;

/// `playing` is the scene behind the list.
pub fn list(canvas: &mut Canvas, browser: &mut Browser, install: &Install, playing: Option<usize>) {
    let window = canvas.area();
    canvas.target(window, Target::Cover);
    canvas.fill(window, GROUND.faded(if playing.is_some() { 0.9 } else { 1.0 }));
    let width = (window.size().x - 40.0).min(WIDEST);
    let table =
        Area::new(vec2(window.centre().x - width / 2.0, 98.0), vec2(width, window.max.y - 138.0));
    draw_heading(canvas, table, install);

    let page = browser.page((table.size().y / ROW) as usize);
    for (row, index) in page.clone().enumerate() {
        let entry = &browser.entries[index];
        let area = Area::new(table.min + vec2(0.0, ROW * row as f32), vec2(width, ROW));
        canvas.target(area, Target::Button(Action::Open(entry.number)));
        if browser.chosen() == Some(entry.number) {
            canvas.rounded(area, 6.0, HIGHLIGHT);
        }
        draw_entry(canvas, area, entry, browser.files.get(index), playing == Some(entry.number));
    }
    let gutter =
        Area::new(vec2(table.max.x + 6.0, table.min.y), vec2(4.0, ROW * page.len() as f32));
    scroll_bar(canvas, gutter, page, browser.entries.len());

    let escape = if playing.is_some() { "Esc goes back" } else { "Esc quits" };
    let hint = format!(
        "Click a scene, or choose with the arrows and Enter  ·  ? shows the keys  ·  {escape}"
    );
    canvas.text(
        vec2(window.centre().x, window.max.y - 20.0),
        Style::prose(15.0).coloured(QUIET).centred(),
        &hint,
    );
}

fn draw_heading(canvas: &mut Canvas, table: Area, install: &Install) {
    let (left, right) = (table.min.x, table.max.x);
    let taken = canvas.text(vec2(left + 12.0, 36.0), Style::prose(28.0), "Scenes") + 28.0;
    let path = install.archive().path().to_string_lossy();
    let style = Style::prose(16.0).coloured(QUIET).within(table.size().x - taken);
    canvas.text(
        vec2(left + taken, 40.0),
        style,
        if install.is_demo() { "The built-in demo" } else { &path },
    );

    let (y, style) = (table.min.y - 19.0, Style::prose(15.0).coloured(QUIET));
    canvas.text(vec2(left + TITLE, y), style, "Title");
    canvas.text(vec2(right - LENGTH, y), style.right_aligned(), "Length");
    canvas.text(vec2(right - ACTORS, y), style.right_aligned(), "Actors");
    canvas.text(vec2(right - LEVEL, y), style, "Level");
    canvas.text(vec2(right - SOUND, y), style, "Sound");
    canvas.fill(Area::new(vec2(left, y + 13.0), vec2(table.size().x, 1.1)), HIGHLIGHT);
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
        entry.title.unwrap_or(&format!("Scene {}", entry.number)),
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

/// Shows where `page` lies among `count` rows, unless it is all of them.
pub(super) fn scroll_bar(canvas: &mut Canvas, gutter: Area, page: Range<usize>, count: usize) {
    if page.len() < count {
        let y = |row: usize| gutter.min.y + gutter.size().y * row as f32 / count as f32;
        let thumb =
            Area { min: gutter.min.with_y(y(page.start)), max: gutter.max.with_y(y(page.end)) };
        canvas.rounded(gutter, 2.0, HIGHLIGHT);
        canvas.rounded(thumb, 2.0, QUIET);
    }
}
