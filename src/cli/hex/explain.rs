//! The answer to "what is this byte?".

use std::io::{self, Write};
use std::ops::Range;

use crate::archive::{Archive, Axis, Field, Map, Owner, Place, Region, Value, Word};
use crate::cli::message::count;
use crate::cli::table::Column::{Left, Right};
use crate::cli::table::write_table;

pub struct Explanation<'a> {
    pub offset: usize,
    pub offset_in_scene: Option<usize>,
    pub byte: u8,
    pub region: Region<'a>,
    /// In a stream, those that have bits in the byte.
    pub words: Vec<Word>,
    frame_count: usize,
}

impl<'a> Explanation<'a> {
    pub fn new(archive: &Archive, map: &Map<'a>, region: &Region<'a>, offset: usize) -> Self {
        let words = match region.value {
            Value::Stream(stream) => stream.words_in_byte(offset - stream.offset),
            _ => Vec::new(),
        };
        Self {
            offset,
            offset_in_scene: offset_in_scene(archive, region, offset),
            byte: archive.inflated()[offset],
            region: region.clone(),
            words,
            frame_count: map.frame_count().unwrap_or(0),
        }
    }

    /// The byte's bits within its stream.
    pub fn bits(&self) -> Option<[usize; 2]> {
        let Value::Stream(stream) = self.region.value else { return None };
        let first = (self.offset - stream.offset) * 8;
        Some([first, first + 7])
    }

    /// The first and last frame that the byte gives a value or a delta to.
    pub fn frames(&self) -> Option<[usize; 2]> {
        if self.region.field == Field::Start {
            return Some([0, 0]);
        }
        let frames = self.words.iter().filter_map(|word| self.frames_shown(&word.frames));
        frames.reduce(|[first, last], [start, end]| [first.min(start), last.max(end)])
    }

    /// The first and last of `frames` that the scene has.
    pub fn frames_shown(&self, frames: &Range<usize>) -> Option<[usize; 2]> {
        let end = frames.end.min(self.frame_count);
        (frames.start < end).then(|| [frames.start, end - 1])
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let (&Self { offset, byte, .. }, Region { span, field, place, value }) =
            (self, &self.region);
        let in_scene =
            self.offset_in_scene.map(|distance| format!(", +{distance:#x} in the scene"));
        writeln!(out, "offset  {offset:#x} ({offset}){}", in_scene.unwrap_or_default())?;
        writeln!(out, "byte    {byte:#04x} ({byte:08b})")?;
        if *place != Place::default() {
            let role = role(place).map(|role| format!(" ({role})"));
            writeln!(out, "place   {place}{}", role.unwrap_or_default())?;
        }
        let part = (field.part() != field.name()).then(|| format!(" in the {}", field.part()));
        writeln!(
            out,
            "field   {}{}: {} from {:#x}",
            field.name(),
            part.unwrap_or_default(),
            count(span.len(), "byte"),
            span.start
        )?;
        if let Some(value) = value.describe(*field) {
            writeln!(out, "value   {value}")?;
        }
        self.bits().map_or(Ok(()), |bits| self.write_words(out, bits))
    }

    fn write_words(&self, out: &mut dyn Write, [first, last]: [usize; 2]) -> io::Result<()> {
        if self.words.is_empty() {
            return writeln!(
                out,
                "bits    {first}..{last} of the stream, which are spare: no word is in them"
            );
        }
        writeln!(out, "bits    {first}..{last} of the stream\n")?;
        let rows = self.words.iter().map(|word| {
            let frames = match self.frames_shown(&word.frames) {
                Some([first, last]) if first == last => first.to_string(),
                Some([first, last]) => format!("{first}..{last}"),
                None => "past the end".into(),
            };
            let bits = format!("{}..{}", word.bits.start, word.bits.end - 1);
            [word.index.to_string(), bits, word.value.to_string(), frames, word.meaning.to_string()]
        });
        write_table(
            out,
            [Right("word"), Left("bits"), Right("value"), Left("frames"), Left("meaning")],
            rows,
        )
    }
}

/// What a node does.
pub fn role(place: &Place) -> Option<String> {
    let role = match (place.owner?, place.node?, place.axis) {
        (Owner::Camera, 0, _) => "target",
        (Owner::Camera, ..) => "eye",
        (Owner::Actor(_), 0, _) => "position",
        (Owner::Actor(_), node, _) => return Some(format!("rotation of mesh {}", node - 1)),
        (Owner::Lens, _, Some(Axis::X)) => "roll",
        (Owner::Lens, _, Some(Axis::Y)) => "field of view",
        (Owner::Lens, _, Some(Axis::Z)) => "unused",
        (Owner::Lens, _, None) => return None,
    };
    Some(role.into())
}

impl Value<'_> {
    pub(super) fn describe(&self, field: Field) -> Option<String> {
        let is_offset = matches!(
            field,
            Field::SceneOffset | Field::CameraOffset | Field::ActorOffset | Field::LensOffset
        );
        Some(match *self {
            Self::None => return None,
            Self::Number(offset) if is_offset => format!("{offset:#x}"),
            Self::Number(-1) if field == Field::Slot => "-1 (absent)".into(),
            Self::Number(-1) if field == Field::AudioTrack => "-1 (none)".into(),
            Self::Number(number) => number.to_string(),
            Self::Widths([x, y, z]) => format!("{x} {y} {z}"),
            Self::Stream(stream) => {
                format!(
                    "{} of {} bits, from {}",
                    count(stream.word_count, "word"),
                    stream.width,
                    stream.start
                )
            }
        })
    }
}

/// How far `offset` is into the scene that `region` is part of.
pub fn offset_in_scene(archive: &Archive, region: &Region<'_>, offset: usize) -> Option<usize> {
    offset.checked_sub(archive.scene_span(region.place.scene?).ok()?.start)
}
