//! What the lists share: a heading, rows to choose from, and a hint.

use std::ops::Range;

use glam::vec2;

use super::canvas::{Canvas, Style};
use super::theme::{GROUND, HIGHLIGHT, QUIET};
use crate::paint::Area;
use crate::player::input::{Action, Target};
use crate::player::library::{Cursor, MenuAction};

const WIDEST: f32 = 860.0;

pub struct Table<'a> {
    pub heading: &'a str,
    pub subheading: &'a str,
    pub hint: &'a str,
    pub row_height: f32,
    /// Whether there is a scene behind it.
    pub is_translucent: bool,
}

impl Table<'_> {
    /// `draw_row` is given each row in view and its area. Returns the area of the rows.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        cursor: &mut Cursor,
        mut draw_row: impl FnMut(&mut Canvas, usize, Area),
    ) -> Area {
        let window = canvas.area();
        canvas.target(window, Target::Cover);
        canvas.fill(window, GROUND.faded(if self.is_translucent { 0.9 } else { 1.0 }));
        let width = (window.size().x - 40.0).min(WIDEST);
        let left = window.centre().x - width / 2.0;
        let table = Area::new(vec2(left, 98.0), vec2(width, window.max.y - 138.0));

        let taken = canvas.text(vec2(left + 12.0, 36.0), Style::prose(28.0), self.heading) + 28.0;
        let quiet = Style::prose(16.0).coloured(QUIET).within(width - taken);
        canvas.text(vec2(left + taken, 40.0), quiet, self.subheading);
        canvas.fill(Area::new(table.min - vec2(0.0, 6.0), vec2(width, 1.1)), HIGHLIGHT);

        let page = cursor.page((table.size().y / self.row_height) as usize);
        for (place, row) in page.clone().enumerate() {
            let corner = table.min + vec2(0.0, self.row_height * place as f32);
            let area = Area::new(corner, vec2(width, self.row_height));
            canvas.target(area, Target::Button(Action::Menu(MenuAction::Open(row))));
            if cursor.chosen() == row {
                canvas.rounded(area, 6.0, HIGHLIGHT);
            }
            draw_row(canvas, row, area);
        }
        let length = self.row_height * page.len() as f32;
        let gutter = Area::new(vec2(table.max.x + 6.0, table.min.y), vec2(4.0, length));
        scroll_bar(canvas, gutter, page, cursor.rows());

        let hint = Style::prose(15.0).coloured(QUIET).centred();
        canvas.text(vec2(window.centre().x, window.max.y - 20.0), hint, self.hint);
        table
    }
}

/// Shows where `page` lies among `count` rows, unless it is all of them.
pub fn scroll_bar(canvas: &mut Canvas, gutter: Area, page: Range<usize>, count: usize) {
    if page.len() < count {
        let y = |row: usize| gutter.min.y + gutter.size().y * row as f32 / count as f32;
        let thumb =
            Area { min: gutter.min.with_y(y(page.start)), max: gutter.max.with_y(y(page.end)) };
        canvas.rounded(gutter, 2.0, HIGHLIGHT);
        canvas.rounded(thumb, 2.0, QUIET);
    }
}
