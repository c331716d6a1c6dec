//! Short tables, with their columns lined up.

use std::io::{self, Write};

use anstyle::Style;

use super::message::escape;
use crate::archive::FRAMES_PER_SECOND;

pub const HEADING_STYLE: Style = Style::new().bold();

/// A column's heading, and which side its cells keep to.
#[derive(Clone, Copy)]
pub enum Column {
    Left(&'static str),
    Right(&'static str),
}

pub fn write_table<const N: usize>(
    out: &mut dyn Write,
    columns: [Column; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> io::Result<()> {
    let headings = columns.map(|(Column::Left(heading) | Column::Right(heading))| heading.into());
    let rows: Vec<_> = [headings].into_iter().chain(rows).map(|row| row.map(escape)).collect();
    let widths: [_; N] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0)
    });
    for (position, row) in rows.iter().enumerate() {
        let cells =
            row.iter().zip(widths).zip(columns).map(|((cell, width), column)| match column {
                Column::Left(_) => format!("{cell:<width$}"),
                Column::Right(_) => format!("{cell:>width$}"),
            });
        let style = if position == 0 { HEADING_STYLE } else { Style::new() };
        writeln!(out, "{style}{}{style:#}", cells.collect::<Vec<_>>().join("  ").trim_end())?;
    }
    Ok(())
}

/// The value, or a dash for none.
pub fn or_dash(value: Option<impl ToString>) -> String {
    value.map_or_else(|| "-".into(), |value| value.to_string())
}

/// Minutes, seconds and tenths.
pub fn duration(frames: usize) -> String {
    let tenths = frames * 10 / FRAMES_PER_SECOND as usize;
    format!("{}:{:02}.{}", tenths / 600, tenths / 10 % 60, tenths % 10)
}
