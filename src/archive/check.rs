//! What is broken in an archive, and what the unpatched game would trip over.

use std::fmt;
use std::ops::Range;

use super::map::Surveyed;
use super::scene::{ACTOR_ENTRY_SIZE, ACTOR_TABLE_OFFSET};
use super::table::ENTRY_SIZE;
use super::{Archive, Field, MAX_COUNT, Owner, Place, Region, Scene, Stream, Value};
use crate::bytes::ReadError;

const GAME_ACTORS: i64 = 10;
const LARA_MESHES: i64 = 15;
/// A control word needs this many bits.
const MIN_WIDTH: usize = 6;

/// How bad a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The archive is broken.
    Error,
    /// It can be read, but the unpatched game would trip over it.
    Warning,
}

/// One thing that is wrong.
#[derive(Clone, Debug)]
pub struct Finding {
    pub severity: Severity,
    pub place: Place,
    pub field: &'static str,
    pub offset: usize,
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { place, field, offset, message, .. } = self;
        write!(f, "{}{field} at offset {offset:#x}: {message}", place.prefix())
    }
}

impl Finding {
    pub fn error(place: Place, ReadError { field, offset, cause }: ReadError) -> Self {
        Self { severity: Severity::Error, place, field, offset, message: cause.to_string() }
    }

    /// A warning that points at the slot of the actor with an index.
    pub fn about_slot(scene: &Scene<'_>, index: usize, message: String) -> Self {
        let entry = scene.offset() + ACTOR_TABLE_OFFSET + index * ACTOR_ENTRY_SIZE;
        let place = Place { owner: Some(Owner::Actor(index)), ..Place::scene(scene.number()) };
        let (field, offset) = (Field::Slot.name(), entry + size_of::<u32>());
        Self { severity: Severity::Warning, place, field, offset, message }
    }

    fn warning(region: &Region<'_>, message: String) -> Self {
        let (place, field, offset) = (region.place, region.field.name(), region.span.start);
        Self { severity: Severity::Warning, place, field, offset, message }
    }
}

/// Everything that is wrong with the file and then with each scene.
pub fn check(archive: &Archive) -> impl Iterator<Item = Finding> {
    let damage = archive.damage.clone().map(|error| Finding::error(Place::default(), error));
    let scenes =
        (1..=archive.slot_count()).filter_map(|number| Some((number, archive.table.span(number)?)));
    let findings =
        scenes.flat_map(|(number, span)| check_scene(archive.survey_scene(number, span)));
    damage.into_iter().chain(overlapping_scenes(archive)).chain(findings)
}

fn overlapping_scenes(archive: &Archive) -> Vec<Finding> {
    // A scene that leaves the archive has an error of its own.
    let scenes = archive
        .scene_numbers()
        .into_iter()
        .filter_map(|number| Some((archive.scene_reader(number).ok()?.span(), number)));
    let overlaps = overlaps(scenes.collect()).into_iter().map(|(number, other, at)| {
        let why = format!("the scene overlaps scene {other} from {at:#x}");
        let error = ReadError::malformed(Field::SceneOffset.name(), number * ENTRY_SIZE, why);
        Finding::error(Place::scene(number), error)
    });
    overlaps.collect()
}

fn check_scene(Surveyed { fields, scene, .. }: Surveyed<'_>) -> Vec<Finding> {
    let scene = match scene {
        Ok(scene) => scene,
        Err((place, error)) => return vec![Finding::error(place, error)],
    };
    let mut findings = overlapping_blocks(&scene, &fields);
    let warnings: Vec<_> = fields.iter().filter_map(|region| check_field(&scene, region)).collect();
    // A fault in one stream is usually in all the block's streams, and is said once.
    for alike in warnings.chunk_by(|a, b| (a.field, a.place.owner) == (b.field, b.place.owner)) {
        let mut first = alike[0].clone();
        if alike.len() > 1 {
            first.message += &format!(" (and {} more in this block)", alike.len() - 1);
        }
        findings.push(first);
    }
    findings
}

fn overlapping_blocks(scene: &Scene<'_>, fields: &[Region<'_>]) -> Vec<Finding> {
    let header = fields.iter().take_while(|region| region.place.node.is_none());
    let header = scene.offset()..header.last().map_or(0, |region| region.span.end);
    let blocks = scene.blocks().iter().map(|block| (block.span.clone(), Some(block.owner)));
    let overlaps = overlaps([(header, None)].into_iter().chain(blocks).collect());
    let findings = overlaps.into_iter().map(|(owner, other, at)| {
        let why = match other {
            Some(other) => format!("overlaps the block of {other}"),
            None => "overlaps the scene's header".into(),
        };
        let place = Place { owner, ..Place::scene(scene.number()) };
        Finding::error(place, ReadError::malformed("block", at, why))
    });
    findings.collect()
}

/// Each thing that starts inside an earlier one, that one, and where it starts.
fn overlaps<T: Copy>(mut things: Vec<(Range<usize>, T)>) -> Vec<(T, T, usize)> {
    things.sort_by_key(|(span, _)| span.start);
    let mut found = Vec::new();
    let mut furthest: Option<(usize, T)> = None;
    for (span, thing) in things {
        if let Some((_, other)) = furthest.filter(|&(end, _)| span.start < end) {
            found.push((thing, other, span.start));
        }
        if furthest.is_none_or(|(end, _)| span.end > end) {
            furthest = Some((span.end, thing));
        }
    }
    found
}

fn check_field(scene: &Scene<'_>, region: &Region<'_>) -> Option<Finding> {
    let is_lara = region.place.owner == Some(Owner::Actor(0)) && scene.actor(0).is_some();
    let message = match (region.field, region.value) {
        (Field::ActorCount, Value::Number(count)) if count > GAME_ACTORS => {
            format!("{count} actors, but the unpatched game has room for {GAME_ACTORS}")
        }
        (Field::FrameCount | Field::WordCount, Value::Number(count))
            if count > MAX_COUNT as i64 =>
        {
            format!("{count} is past {MAX_COUNT}, so the game reads it as negative")
        }
        (Field::MeshCount, Value::Number(count)) if is_lara && count != LARA_MESHES => {
            format!("Lara has {LARA_MESHES} meshes in the game, not {count}")
        }
        (_, Value::Stream(stream)) => check_stream(&stream, scene.frame_count())?,
        _ => return None,
    };
    Some(Finding::warning(region, message))
}

fn check_stream(stream: &Stream<'_>, frames: usize) -> Option<String> {
    if stream.is_constant() {
        return None;
    }
    match (stream.frames_driven(), stream.width) {
        (driven, _) if driven < frames => {
            Some(format!("runs short, ending after {driven} of {frames} frames"))
        }
        (_, width @ ..MIN_WIDTH) => {
            Some(format!("its words have {width} bits, and the game needs {MIN_WIDTH}"))
        }
        _ => None,
    }
}
