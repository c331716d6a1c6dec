//! `hex --json`.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::json;

use super::explain::{Explanation, offset_in_scene, role};
use crate::archive::{Archive, Owner, Place, Region, Value};
use crate::exchange::json::{VERSION, write_with_list};

/// Each is `null` where it does not apply.
#[derive(Serialize)]
pub struct PlaceJson {
    scene: Option<usize>,
    block: Option<&'static str>,
    actor: Option<usize>,
    node: Option<usize>,
    axis: Option<String>,
}

impl From<Place> for PlaceJson {
    fn from(Place { scene, owner, node, axis }: Place) -> Self {
        let (block, actor) = (owner.map(Owner::kind), owner.and_then(Owner::actor));
        Self { scene, block, actor, node, axis: axis.map(|axis| axis.to_string()) }
    }
}

#[derive(Serialize)]
struct RegionJson {
    offset: usize,
    offset_in_scene: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    length: Option<usize>,
    #[serde(flatten)]
    place: PlaceJson,
    part: &'static str,
    field: &'static str,
    value: serde_json::Value,
}

impl RegionJson {
    fn new(archive: &Archive, region: &Region<'_>) -> Self {
        let value = match region.value {
            Value::None => json!(null),
            Value::Number(number) => json!(number),
            Value::Widths(widths) => json!(widths),
            Value::Stream(stream) => {
                json!({"start": stream.start, "width": stream.width, "words": stream.word_count})
            }
        };
        Self {
            offset: region.span.start,
            offset_in_scene: offset_in_scene(archive, region, region.span.start),
            length: Some(region.span.len()),
            place: region.place.into(),
            part: region.field.part(),
            field: region.field.name(),
            value,
        }
    }
}

#[derive(Serialize)]
struct ByteJson {
    #[serde(flatten)]
    region: RegionJson,
    byte: u8,
    field_offset: usize,
    field_length: usize,
    role: Option<String>,
    bits: Option<[usize; 2]>,
    frames: Option<[usize; 2]>,
    words: Vec<WordJson>,
}

#[derive(Serialize)]
struct WordJson {
    index: usize,
    bits: [usize; 2],
    value: i16,
    meaning: String,
    frames: Option<[usize; 2]>,
}

impl ByteJson {
    fn new(archive: &Archive, explanation: &Explanation<'_>) -> Self {
        let &Explanation { offset, offset_in_scene, byte, ref region, ref words, .. } = explanation;
        let words = words.iter().map(|word| WordJson {
            index: word.index,
            bits: [word.bits.start, word.bits.end - 1],
            value: word.value,
            meaning: word.meaning.to_string(),
            frames: explanation.frames_shown(&word.frames),
        });
        Self {
            region: RegionJson {
                offset,
                offset_in_scene,
                length: None,
                ..RegionJson::new(archive, region)
            },
            byte,
            field_offset: region.span.start,
            field_length: region.span.len(),
            role: role(&region.place),
            bits: explanation.bits(),
            frames: explanation.frames(),
            words: words.collect(),
        }
    }
}

/// One object, about the byte or else the archive, to which the regions are added one by one.
pub fn write<'a>(
    out: &mut dyn Write,
    archive: &Archive,
    explanation: Option<&Explanation<'_>>,
    regions: Option<impl Iterator<Item = Region<'a>>>,
) -> io::Result<()> {
    #[derive(Serialize)]
    struct ArchiveJson<'a> {
        version: u32,
        size: usize,
        note: Option<&'a str>,
    }
    let object = match explanation {
        Some(explanation) => serde_json::to_string(&ByteJson::new(archive, explanation))?,
        None => serde_json::to_string(&ArchiveJson {
            version: VERSION,
            size: archive.inflated().len(),
            note: archive.note(),
        })?,
    };
    match regions {
        Some(regions) => write_with_list(
            out,
            &object,
            "regions",
            regions.map(|region| RegionJson::new(archive, &region)),
        )?,
        None => out.write_all(object.as_bytes())?,
    }
    writeln!(out)
}
