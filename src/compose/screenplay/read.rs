//! A screenplay and the files that it includes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use toml::Spanned;

use super::body::BodyTable;
use super::scene::{ActorTable, ShotTable};
use super::text::Text;
use super::value::Seconds;
use crate::compose::mistake::Result;
use crate::game::cues::Cues;

const LARA: &str = include_str!("../../../data/bodies/lara.toml");
const MAX_FILES: usize = 64;

type BodyTables = BTreeMap<Spanned<String>, BodyTable>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Screenplay {
    pub level: Spanned<PathBuf>,
    pub track: Option<u32>,
    pub seconds: Option<Seconds>,
    #[serde(default)]
    pub seed: u32,
    #[serde(default)]
    include: Vec<Spanned<PathBuf>>,
    #[serde(default)]
    body: BodyTables,
    #[serde(default, rename = "actor")]
    pub actors: Vec<Spanned<ActorTable>>,
    #[serde(default, rename = "shot")]
    pub shots: Vec<Spanned<ShotTable>>,
    pub cues: Option<Cues>,
}

/// A file that a screenplay includes.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Included {
    #[serde(default)]
    include: Vec<Spanned<PathBuf>>,
    #[serde(default)]
    body: BodyTables,
}

/// Every `[body.SLOT]` table, file by file. A later file adds to an earlier one, and overrules it.
pub struct Bodies {
    files: Vec<(Text, BTreeMap<u16, BodyTable>)>,
    /// Those that have been included, or are being.
    pub paths: Vec<PathBuf>,
}

impl Bodies {
    pub fn built_in() -> Self {
        let mut bodies = Self { files: Vec::new(), paths: Vec::new() };
        let text = Text::new(Path::new("Lara's built-in body"), LARA.into());
        let added = text.parse().and_then(|tables| bodies.add(text, tables));
        added.expect("Lara's body is valid");
        bodies
    }

    /// Takes the bodies out of `screenplay`, which was read from `text`.
    pub fn of(screenplay: &mut Screenplay, text: &Text) -> Result<Self> {
        let (include, body) = (screenplay.include.clone(), std::mem::take(&mut screenplay.body));
        let mut bodies = Self::built_in();
        bodies.add(text.clone(), Included { include, body })?;
        Ok(bodies)
    }

    /// Every file that was read, the screenplay's own included.
    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.files.iter().map(|(text, _)| text)
    }

    /// The tables of a slot, the weakest first.
    pub fn tables(&self, slot: u16) -> impl Iterator<Item = (&Text, &BodyTable)> {
        self.files.iter().filter_map(move |(text, tables)| Some((text, tables.get(&slot)?)))
    }

    /// Those that a screenplay or a file of its own describes.
    pub fn slots(&self) -> impl Iterator<Item = u16> {
        self.files.iter().skip(1).flat_map(|(_, tables)| tables.keys().copied())
    }

    fn add(&mut self, text: Text, Included { include, body }: Included) -> Result<()> {
        for name in &include {
            let (line, path) = (text.line(name), text.folder().join(name.get_ref()));
            if self.paths.contains(&path) {
                continue;
            }
            if self.paths.len() == MAX_FILES {
                let why = format!("over {MAX_FILES} files are included; does one include itself?");
                return Err(line.mistake(why));
            }
            let included = Text::open(&path).map_err(|mistake| line.mistake(mistake))?;
            self.paths.push(path);
            let tables = included.parse()?;
            self.add(included, tables)?;
        }
        let mut tables = BTreeMap::new();
        for (key, table) in body {
            let line = text.line(&key);
            let hint = |_| line.mistake(format!("`{key}` is no slot; Lara's body is [body.0]"));
            if tables.insert(key.get_ref().parse().map_err(hint)?, table).is_some() {
                return Err(line.mistake(format!("slot {key} has two tables")));
            }
        }
        self.files.push((text, tables));
        Ok(())
    }
}
