//! The choice within a list, and the part of the list that is in view.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum MenuAction {
    /// By this many rows.
    Move(isize),
    /// By this many pages.
    Page(isize),
    /// Moves the page by this many rows, and the choice with it.
    Scroll(isize),
    Choose(usize),
    Open(usize),
    OpenChosen,
}

#[derive(Default)]
pub struct Cursor {
    rows: usize,
    chosen: usize,
    /// The rows that were last in view.
    page: Range<usize>,
}

impl Cursor {
    pub fn new(rows: usize, chosen: usize) -> Self {
        Self { rows, chosen, page: 0..0 }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn chosen(&self) -> usize {
        self.chosen
    }

    /// Returns the row to open, if that is what was asked.
    pub fn apply(&mut self, action: MenuAction) -> Option<usize> {
        let chosen = match action {
            MenuAction::Move(rows) => self.chosen.saturating_add_signed(rows),
            MenuAction::Page(pages) => {
                self.chosen.saturating_add_signed(pages * self.page.len() as isize)
            }
            MenuAction::Scroll(rows) => {
                let start = self.page.start.saturating_add_signed(rows);
                self.page = start..start + self.page.len();
                self.chosen.saturating_add_signed(rows)
            }
            MenuAction::Choose(row) | MenuAction::Open(row) => row,
            MenuAction::OpenChosen => self.chosen,
        };
        self.chosen = chosen.min(self.rows.checked_sub(1)?);
        matches!(action, MenuAction::Open(_) | MenuAction::OpenChosen).then_some(self.chosen)
    }

    /// The rows to show if there is room for `room`. The choice starts in the middle, and the page
    /// moves as little as it can to keep it in view.
    pub fn page(&mut self, room: usize) -> Range<usize> {
        let rows = room.max(1).min(self.rows);
        let start = if self.page.is_empty() {
            self.chosen.saturating_sub(rows / 2)
        } else {
            self.page.start
        };
        let start = start.max((self.chosen + 1).saturating_sub(rows)).min(self.chosen);
        let start = start.min(self.rows - rows);
        self.page = start..start + rows;
        self.page.clone()
    }
}
