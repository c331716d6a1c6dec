//! Bytes in colour, with a label beside each record.

use std::fmt;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::explain::{offset_in_scene, role};
use crate::archive::{Archive, Axis, Field, Place, Region};
use crate::cli::message::{count, escape};
use crate::cli::table::HEADING_STYLE;

const BYTES_PER_LINE: usize = 16;
const BYTES_WIDTH: usize = BYTES_PER_LINE * 3;
const FAINT: Style = Style::new().dimmed();

pub fn write<'a>(
    out: &mut dyn Write,
    archive: &Archive,
    regions: impl Iterator<Item = Region<'a>>,
) -> io::Result<()> {
    Listing { out, archive, spells_note: true }.write(regions)
}

/// The map of a whole file, which ends with the note as text.
pub fn write_overview<'a>(
    out: &mut dyn Write,
    archive: &Archive,
    regions: impl Iterator<Item = Region<'a>>,
) -> io::Result<()> {
    Listing { out, archive, spells_note: false }.write(regions)?;
    let Some(note) = archive.note() else { return Ok(()) };
    writeln!(out, "\n{HEADING_STYLE}The packer's note{HEADING_STYLE:#}")?;
    note.lines().try_for_each(|line| writeln!(out, "{}", escape(line.replace('\t', "    "))))
}

struct Listing<'l> {
    out: &'l mut dyn Write,
    archive: &'l Archive,
    spells_note: bool,
}

impl Listing<'_> {
    fn write<'a>(&mut self, regions: impl Iterator<Item = Region<'a>>) -> io::Result<()> {
        writeln!(
            self.out,
            "{HEADING_STYLE}offset    in scene  {:BYTES_WIDTH$} meaning{HEADING_STYLE:#}",
            "bytes"
        )?;
        let mut regions = regions.peekable();
        while let Some(first) = regions.next() {
            let mut record = vec![first];
            while let Some(next) = regions.next_if(|next| share_a_line(&record[0], next)) {
                record.push(next);
            }
            self.write_record(&record)?;
        }
        Ok(())
    }

    fn write_record(&mut self, record: &[Region<'_>]) -> io::Result<()> {
        let (first, data) = (&record[0], self.archive.inflated());
        let span = first.span.start..record[record.len() - 1].span.end;
        let name = name(first);
        if let Some(summary) = self.summary(first.field, &data[span.clone()]) {
            return self.write_line(
                first,
                span.start,
                format_args!("{FAINT}{summary:BYTES_WIDTH$}{FAINT:#} {name}"),
            );
        }
        for start in span.clone().step_by(BYTES_PER_LINE) {
            let end = span.end.min(start + BYTES_PER_LINE);
            let fields = record.iter().map(|region| {
                let own = region.span.start.clamp(start, end)..region.span.end.clamp(start, end);
                format!("{0}{1}{0:#}", style(region), Hex(&data[own]))
            });
            let bytes = fields.collect::<String>() + &" ".repeat(BYTES_WIDTH - (end - start) * 3);
            if start == span.start {
                self.write_line(first, start, format_args!("{bytes} {name}{}", values(record)))?;
            } else {
                self.write_line(first, start, format_args!("{bytes} {FAINT}{name}{FAINT:#}"))?;
            }
        }
        Ok(())
    }

    fn write_line(
        &mut self,
        region: &Region<'_>,
        offset: usize,
        rest: fmt::Arguments<'_>,
    ) -> io::Result<()> {
        let in_scene = offset_in_scene(self.archive, region, offset).map(|by| format!("+{by:07x}"));
        writeln!(
            self.out,
            "{FAINT}{offset:08x}  {:8}{FAINT:#}  {rest}",
            in_scene.unwrap_or_default()
        )
    }

    /// Stands for bytes that are not worth a line each.
    fn summary(&self, field: Field, bytes: &[u8]) -> Option<String> {
        let is_blank = || bytes.len() > BYTES_PER_LINE && bytes.iter().all(|&byte| byte == 0);
        let content = match field {
            Field::Scene => "",
            Field::Note if !self.spells_note => " of text, shown below",
            Field::Padding | Field::Unread if is_blank() => " of 00",
            _ => return None,
        };
        Some(format!("({}{content})", count(bytes.len(), "byte")))
    }
}

/// An entry in a table and a node header each fit on a line, as do the axes of the origin.
fn share_a_line(first: &Region<'_>, next: &Region<'_>) -> bool {
    let is_short_record = matches!(
        first.field,
        Field::SceneOffset
            | Field::Origin
            | Field::ActorOffset
            | Field::Slot
            | Field::Start
            | Field::Widths
            | Field::WordCount
    );
    let is_same_record =
        first.field.part() == next.field.part() && record_place(first) == record_place(next);
    is_short_record
        && is_same_record
        && (first.field != Field::Origin || next.field == Field::Origin)
}

fn record_place(region: &Region<'_>) -> Place {
    Place { axis: region.place.axis.filter(|_| region.field == Field::Stream), ..region.place }
}

/// What the record that starts with `first` is.
fn name(first: &Region<'_>) -> String {
    let (part, place) = (first.field.part(), record_place(first));
    let name = match first.field {
        Field::Scene => place.to_string(),
        Field::SceneOffset | Field::SceneSize => format!("{part}, {place}"),
        _ if place.owner.is_some() => format!("{part}, {}", Place { scene: None, ..place }),
        _ => part.into(),
    };
    name + &role(&place).map(|role| format!(" ({role})")).unwrap_or_default()
}

/// Each field's value, in the colour of its bytes.
fn values(record: &[Region<'_>]) -> String {
    let fields = record.chunk_by(|a, b| a.field == b.field).filter_map(|axes| {
        let (field, style) = (axes[0].field, style(&axes[0]));
        let values: Option<Vec<_>> = axes.iter().map(|axis| axis.value.describe(field)).collect();
        let name =
            if field == Field::Stream { String::new() } else { format!("{} ", field.name()) };
        Some(format!("{style}{name}{}{style:#}", values?.join(" ")))
    });
    fields
        .enumerate()
        .map(|(position, field)| format!("{} {field}", if position == 0 { ':' } else { ',' }))
        .collect()
}

fn style(region: &Region<'_>) -> Style {
    let colour = match (region.field, region.place.axis) {
        (Field::Padding | Field::Scene, _) => return FAINT,
        (Field::Unread, _) => return AnsiColor::Red.on_default().dimmed(),
        (Field::Stream, Some(Axis::X)) => AnsiColor::Red,
        (Field::Stream, Some(Axis::Y)) => AnsiColor::Green,
        (Field::Stream, _) => AnsiColor::BrightBlue,
        (Field::SceneOffset | Field::CameraOffset | Field::ActorOffset | Field::LensOffset, _) => {
            AnsiColor::Cyan
        }
        (
            Field::SceneSize
            | Field::ActorCount
            | Field::FrameCount
            | Field::MeshCount
            | Field::WordCount,
            _,
        ) => AnsiColor::Yellow,
        (Field::Signature | Field::Note | Field::AudioTrack | Field::Slot | Field::Widths, _) => {
            AnsiColor::Magenta
        }
        (Field::Origin | Field::Start, _) => AnsiColor::BrightGreen,
    };
    colour.on_default()
}

/// Each byte is followed by a space.
struct Hex<'a>(&'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x} "))
    }
}
