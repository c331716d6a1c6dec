//! The chosen actor's values in one frame, and where in the archive they come from.

use glam::{Vec2, vec2};

use super::canvas::{Canvas, Style};
use super::controls::{CONTROLS_HEIGHT, TITLE_HEIGHT};
use super::table::scroll_bar;
use super::theme::{ACCENT, GROUND, HIGHLIGHT, QUIET, TEXT};
use crate::paint::Area;
use crate::player::input::{Action, Target};
use crate::player::library::Loaded;
use crate::player::study::Study;

const ROW: f32 = 17.5;
const HEADING: f32 = 74.0;
const FOOTING: f32 = 30.0;
const PADDING: f32 = 12.0;
const FIGURE: Style = Style::monospaced(14.0).right_aligned();

/// The widths of the columns: one name, three values and three offsets.
const NAME: f32 = 98.0;
const VALUE: f32 = 48.0;
const OFFSET: f32 = 65.0;
const WIDTH: f32 = NAME + 3.0 * (VALUE + OFFSET) + 2.0 * PADDING;

pub fn panel(canvas: &mut Canvas, scene: &Loaded, study: &mut Study, frame: usize) {
    let window = canvas.area();
    let corner = vec2(window.max.x - WIDTH - PADDING, TITLE_HEIGHT);
    let Some(figure) = scene.stage.figures().get(study.actor()) else {
        return canvas.label(
            corner + vec2(WIDTH - PADDING, 20.0),
            Style::prose(18.0).right_aligned(),
            "No actors",
        );
    };
    let values = scene.stage.motion().frame(frame).actor(study.actor());
    let nodes = values.actor().meshes + 1;
    let room = window.max.y - TITLE_HEIGHT - CONTROLS_HEIGHT - HEADING - FOOTING;
    let page = study.panel_page(nodes, (room / ROW) as usize);
    let rows = page.len();

    let sheet = Area::new(corner, vec2(WIDTH, HEADING + ROW * rows as f32 + FOOTING));
    canvas.target(sheet, Target::Panel);
    canvas.rounded(sheet, 10.0, GROUND.faded(0.88));
    let left = corner + vec2(PADDING, 0.0);
    let name = Style::prose(19.0).coloured(ACCENT).within(WIDTH - 130.0);
    canvas.text(left + vec2(0.0, 20.0), name, &format!("Actor {}: {}", figure.actor, figure.name));
    canvas.text(
        corner + vec2(WIDTH - PADDING, 21.0),
        Style::prose(16.0).right_aligned(),
        &format!("frame {frame}"),
    );
    draw_headings(canvas, left + vec2(0.0, HEADING - ROW / 2.0 - 2.0));

    let rotations = values.rotations().map(|angles| angles.map(i32::from));
    let lines = std::iter::once(values.position())
        .chain(rotations)
        .zip(scene.stream_offsets[study.actor()].chunks(3));
    for (node, (values, offsets)) in lines.enumerate().skip(page.start).take(rows) {
        let bone =
            |mesh: usize| Some(figure.skeleton.as_ref()?.bones().get(mesh)?.name.replace('_', " "));
        let name = node
            .checked_sub(1)
            .map_or("position".into(), |mesh| bone(mesh).unwrap_or(format!("mesh {mesh}")));
        let place = left + vec2(0.0, HEADING + ROW * ((node - page.start) as f32 + 0.5));
        draw_node(canvas, place, &name, values, offsets);
    }
    let gutter = Area::new(corner + vec2(WIDTH - 7.0, HEADING), vec2(3.0, ROW * rows as f32));
    scroll_bar(canvas, gutter, page, nodes);
    let hint = "1024 to the turn  ·  Tab: next actor  ·  Click an offset for its hex command";
    canvas.text(left.with_y(sheet.max.y - 15.0), Style::prose(14.0).coloured(QUIET), hint);
}

/// How far from the left the values and the offsets of an axis end.
fn columns(axis: usize) -> (f32, f32) {
    let count = (axis + 1) as f32;
    (NAME + VALUE * count, NAME + VALUE * 3.0 + OFFSET * count)
}

fn draw_headings(canvas: &mut Canvas, place: Vec2) {
    let style = Style::prose(14.0).coloured(QUIET).right_aligned();
    let (values, offsets) = columns(2);
    canvas.text(place + vec2(values, -ROW), style, "Position and rotations");
    canvas.text(place + vec2(offsets, -ROW), style, "Streams, for hex --at");
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        for column in <[f32; 2]>::from(columns(axis)) {
            canvas.text(place + vec2(column, -2.0), FIGURE.coloured(QUIET), name);
        }
    }
    canvas.fill(Area::new(place + vec2(0.0, ROW / 2.0 - 1.0), vec2(offsets, 1.1)), HIGHLIGHT);
}

fn draw_node(canvas: &mut Canvas, place: Vec2, name: &str, values: [i32; 3], offsets: &[usize]) {
    canvas.text(place, Style::prose(14.0).coloured(QUIET).within(NAME + 8.0), name);
    for (axis, (value, &offset)) in values.into_iter().zip(offsets).enumerate() {
        let (value_end, offset_end) = columns(axis);
        canvas.text(place + vec2(value_end, 0.0), FIGURE.coloured(TEXT), &value.to_string());
        let cell =
            Area::new(place + vec2(offset_end - OFFSET + 3.0, -ROW / 2.0), vec2(OFFSET, ROW));
        let is_hot = canvas.target(cell, Target::Button(Action::Explain(offset)));
        let style = FIGURE.coloured(if is_hot { ACCENT } else { QUIET });
        canvas.text(place + vec2(offset_end, 0.0), style, &format!("{offset:#x}"));
    }
}
