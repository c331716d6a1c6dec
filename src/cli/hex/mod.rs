//! `cutseq hex`.

mod explain;
mod json;
mod listing;

use std::io::Write;
use std::ops::Range;

use anyhow::{Result, bail};

pub(super) use json::PlaceJson;

use super::source::SceneArg;
use super::{message, output};
use crate::archive::{Archive, ArchiveError, Map, Region};
use crate::game::LevelChoice;
use explain::Explanation;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    scene: SceneArg,
    /// Explain the byte at this offset in the inflated archive, in decimal or as 0x1a2b
    #[arg(long, value_name = "OFFSET", value_parser = parse_number)]
    at: Option<usize>,
    /// Show this many bytes, from --at or from the start of the scene or archive
    #[arg(long, value_name = "N", value_parser = parse_number)]
    length: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

fn parse_number(text: &str) -> Result<usize, &'static str> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"));
    let number = digits.map_or_else(|| text.parse(), |digits| usize::from_str_radix(digits, 16));
    number.map_err(|_| "give a number in decimal, as in 6699, or in hexadecimal, as in 0x1a2b")
}

pub fn run(args: Args) -> Result<()> {
    let (install, scene) = args.scene.resolve(LevelChoice::Find)?;
    let query = Query { scene, at: args.at, length: args.length, json: args.json };
    let damaged_scenes = output::to_terminal(|out| query.answer(install.archive(), out))?;
    // Showing damage is this command's job, so it is no failure.
    damaged_scenes.into_iter().for_each(message::warning);
    Ok(())
}

/// What `hex` is asked.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the fields are the command's options")]
pub struct Query {
    pub scene: Option<usize>,
    pub at: Option<usize>,
    pub length: Option<usize>,
    pub json: bool,
}

impl Query {
    /// Writes the answer, and returns what is wrong with the scenes that it shows.
    pub fn answer(self, archive: &Archive, out: &mut dyn Write) -> Result<Vec<ArchiveError>> {
        let map = self.scene.map_or_else(
            || Ok(Map::of_archive(archive)),
            |number| Map::of_scene(archive, number),
        )?;
        if let Some(number) = self.scene.filter(|_| map.span.is_empty()) {
            archive.scene(number)?;
        }
        let explanation = self.at.map(|offset| self.explain(archive, &map, offset)).transpose()?;
        let window = self.window(&map);
        let opens_scenes = self.at.is_some() || self.length.is_some();
        let regions = regions(archive, &map, window.clone(), opens_scenes);
        let is_listed = self.at.is_none() || self.length.is_some();
        if self.json {
            json::write(out, archive, explanation.as_ref(), is_listed.then_some(regions))?;
        } else {
            explanation.map_or(Ok(()), |explanation| explanation.write(out))?;
            if self.scene.is_none() && !opens_scenes {
                listing::write_overview(out, archive, regions)?;
            } else if is_listed {
                listing::write(out, archive, regions)?;
            }
        }
        Ok(self.damage(archive, &map, &window))
    }

    fn explain<'a>(
        self,
        archive: &'a Archive,
        map: &Map<'a>,
        offset: usize,
    ) -> Result<Explanation<'a>> {
        let (path, Range { start, end }) = (archive.path().display(), &map.span);
        match (map.region_at(offset), self.scene) {
            (Some(region), _) if let Some(number) = region.whole_scene() => {
                self.explain(archive, &Map::of_scene(archive, number)?, offset)
            }
            (Some(region), _) => Ok(Explanation::new(archive, map, region, offset)),
            (None, None) => {
                bail!("{path}: offset {offset:#x} is past the archive's end at {end:#x}")
            }
            (None, Some(number)) => bail!(
                "{path}: offset {offset:#x} is not in scene {number}, which lies from {start:#x} \
                 to {end:#x}; offsets count from the start of the inflated archive"
            ),
        }
    }

    fn window(self, map: &Map<'_>) -> Range<usize> {
        let start = self.at.unwrap_or(map.span.start);
        let length = self.length.unwrap_or(if self.at.is_some() { 1 } else { usize::MAX });
        start..start.saturating_add(length).min(map.span.end)
    }

    fn damage(self, archive: &Archive, map: &Map<'_>, window: &Range<usize>) -> Vec<ArchiveError> {
        let scenes = match (self.scene, self.at.or(self.length)) {
            (Some(number), _) => vec![number],
            (None, None) => archive.scene_numbers(),
            (None, Some(_)) => {
                map.within(window).filter_map(|region| region.whole_scene()).collect()
            }
        };
        scenes.into_iter().filter_map(|number| archive.scene(number).err()).collect()
    }
}

/// The regions in `window`. Scenes are opened one at a time, to bound the memory.
fn regions<'a>(
    archive: &'a Archive,
    map: &Map<'a>,
    window: Range<usize>,
    opens_scenes: bool,
) -> impl Iterator<Item = Region<'a>> {
    let outer: Vec<_> = map.within(&window).collect();
    outer.into_iter().flat_map(move |region| {
        let scene = region.whole_scene().filter(|_| opens_scenes);
        match scene.and_then(|number| Map::of_scene(archive, number).ok()) {
            Some(inner) => inner.within(&region.span).collect(),
            None => vec![region],
        }
    })
}
