//! Which byte is what, from the parser's own record of what it read.

use std::ops::Range;

use super::layout::Survey;
use super::{Archive, ArchiveError, Field, Place, Region, Scene, Value};
use crate::bytes::{ReadError, Reader};

/// Regions that cover some bytes exactly once, in order.
#[derive(Debug)]
pub struct Map<'a> {
    /// The bytes that are covered.
    pub span: Range<usize>,
    /// None is empty.
    pub regions: Vec<Region<'a>>,
}

impl<'a> Map<'a> {
    /// The map of the whole archive, in which each scene is one region.
    pub fn of_archive(archive: &'a Archive) -> Self {
        let mut survey = Survey::recording();
        archive
            .table
            .survey(&archive.inflated, &mut survey)
            .expect("the table has been read before");
        let mut fields = survey.into_regions();
        fields.extend(archive.scene_numbers().into_iter().filter_map(|number| {
            let span = archive.span_present(archive.table.span(number)?);
            let place = Place::scene(number);
            (!span.is_empty()).then_some(Region {
                span,
                field: Field::Scene,
                place,
                value: Value::None,
            })
        }));
        Self::tile(0..archive.inflated.len(), fields, Field::Padding, Place::default())
    }

    /// The map of one scene, up to any damage.
    pub fn of_scene(archive: &'a Archive, number: usize) -> Result<Self, ArchiveError> {
        let Surveyed { span, fields, scene } =
            archive.survey_scene(number, archive.scene_span(number)?);

        let filler = if scene.is_err() { Field::Unread } else { Field::Padding };
        Ok(Self::tile(span, fields, filler, Place::scene(number)))
    }

    /// Where fields overlap, the bytes go to the one that starts first. Gaps become `filler`.
    fn tile(span: Range<usize>, mut fields: Vec<Region<'a>>, filler: Field, place: Place) -> Self {
        fields.sort_by_key(|region| region.span.start);
        let gap = |span| Region { span, field: filler, place, value: Value::None };
        let (mut regions, mut covered) = (Vec::with_capacity(fields.len()), span.start);
        for region in fields {
            let Range { start, end } = region.span;
            regions.extend(
                [gap(covered..start), Region { span: start.max(covered)..end, ..region }]
                    .into_iter()
                    .filter(|region| !region.span.is_empty()),
            );
            covered = covered.max(end);
        }
        regions.extend((covered < span.end).then(|| gap(covered..span.end)));
        Self { span, regions }
    }

    /// `None` outside the span.
    pub fn region_at(&self, offset: usize) -> Option<&Region<'a>> {
        let index = self.regions.partition_point(|region| region.span.end <= offset);
        self.regions.get(index).filter(|region| region.span.contains(&offset))
    }

    /// The regions with bytes in `window`, less their bytes outside it.
    pub fn within(&self, window: &Range<usize>) -> impl Iterator<Item = Region<'a>> {
        self.regions.iter().filter_map(|region| {
            let span = region.span.start.max(window.start)..region.span.end.min(window.end);
            (!span.is_empty()).then(|| Region { span, ..region.clone() })
        })
    }

    /// What a scene's header says, if the parser got that far.
    pub fn frame_count(&self) -> Option<usize> {
        match self.regions.iter().find(|region| region.field == Field::FrameCount)?.value {
            Value::Number(count) => count.try_into().ok(),
            _ => None,
        }
    }
}

/// What the parser saw of a scene, and what came of it.
pub(super) struct Surveyed<'a> {
    /// As much of the scene as is in the archive.
    pub span: Range<usize>,
    /// In the order in which they were read.
    pub fields: Vec<Region<'a>>,
    pub scene: Result<Scene<'a>, (Place, ReadError)>,
}

impl Archive {
    pub(super) fn survey_scene(&self, number: usize, declared: Range<usize>) -> Surveyed<'_> {
        let span = self.span_present(declared.clone());
        let mut survey = Survey::recording();
        let scene = Reader::new(&self.inflated[..span.end])
            .ahead(span.start, Field::SceneOffset.name())
            .and_then(|reader| Scene::read(number, reader, &mut survey));
        // A bad entry is the cause of whatever else went wrong.
        let entry = self.table.reader(number, declared, &self.inflated);
        let entry = entry.map_err(|error| (Place::scene(number), error));
        let scene = entry.and(scene.map_err(|error| (survey.place, error)));
        Surveyed { span, fields: survey.into_regions(), scene }
    }

    /// The part of a scene that is in the archive. One that starts in the table has none.
    pub(super) fn span_present(&self, declared: Range<usize>) -> Range<usize> {
        let end = if declared.start < self.table.end() { 0 } else { self.inflated.len() };
        declared.start.min(end)..declared.end.min(end)
    }
}
