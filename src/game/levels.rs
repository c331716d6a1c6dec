//! Choosing a scene's level from a folder, and loading it.

use std::cell::LazyCell;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use rayon::prelude::*;

use super::asset::Folder;
use super::fit::{self, Action};
use super::{Asset, KnownScene, LevelSettings, Script, catalogue};
use crate::archive::Scene;
use crate::bytes::read_file;
use crate::level::{Game, Level, LevelError, LevelFault, Outline};
use crate::motion::Motion;

const EXTENSIONS: [&str; 2] = ["tr4", "trc"];

/// The share of the action that must be inside a level's rooms. Cameras do leave them.
const LEAST_FIT: f32 = 0.5;
/// A level that fits this nearly as well as the best makes the choice unclear.
const CLOSE_FIT: f32 = 0.1;

/// Which level to show a scene in.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LevelChoice {
    /// The one that the catalogue names, or else the one beside the archive that fits.
    #[default]
    Find,
    /// This file, or the one that is found in this folder.
    Path(PathBuf),
    /// None at all.
    None,
}

/// The outcome of looking for a level.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct FoundLevel {
    /// `None` if none was wanted, found or readable.
    pub level: Option<Level>,
    /// The file that `level` was read from.
    pub file: Option<Asset>,
    /// From the game's script, or else the catalogue. `None` if neither knows the level.
    pub settings: Option<LevelSettings>,
    /// Lines for the user: which level was chosen and what it lacks, or why there is none.
    pub notices: Vec<String>,
}

impl FoundLevel {
    /// `choice` says why this file is the one.
    pub(super) fn load(file: Asset, scene: &Scene<'_>, choice: Option<String>) -> Self {
        let loaded = match file.built_in() {
            Some(bytes) => Level::from_bytes(file.path(), bytes),
            None => Level::open(file.path()),
        };
        let level = match loaded {
            Ok(level) => level,
            Err(error) => return Self::none(error),
        };
        let mismatches = fit::mismatches(&level, scene.cast());
        let faults =
            level.warnings().iter().cloned().chain(mismatches.iter().map(ToString::to_string));
        let faults = faults.map(|fault| format!("{}: {fault}", file.path().display()));
        let mut notices = choice.into_iter().chain(faults).collect();
        let settings = settings_for(&file, level.game(), &mut notices);
        Self { level: Some(level), file: Some(file), settings, notices }
    }

    fn none(reason: impl std::fmt::Display) -> Self {
        Self { notices: vec![format!("{reason}; going on without a level")], ..Self::default() }
    }
}

/// A script lies above the folder of the levels, or now and then among them.
fn settings_for(level: &Asset, game: Game, notices: &mut Vec<String>) -> Option<LevelSettings> {
    let folder = Folder::around(level);
    let mut files = [folder.parent(), folder].into_iter().flat_map(|folder| folder.files());
    let script =
        files.find(|file| file.name().eq_ignore_ascii_case("script.dat")).and_then(|file| {
            let path = file.path().display();
            let bytes = read_file(file.path(), Script::MAX_SIZE).map_err(|error| error.to_string());
            bytes
                .and_then(|bytes| Script::parse(&bytes, game).map_err(|error| error.to_string()))
                .map_err(|why| notices.push(format!("{path}: {why}; going on without the script")))
                .ok()
        });
    let scripted = script.as_ref().and_then(|script| script.settings(level.stem()));
    scripted.or_else(|| catalogue::level_settings(level.stem(), game)).cloned()
}

pub(super) struct Chosen {
    pub file: Asset,
    notice: String,
}

struct Fit<'a> {
    file: &'a Asset,
    missing_actors: usize,
    share_inside: f32,
}

/// Every file in a folder that starts as a level does.
type Survey = Vec<(Asset, Result<Outline, LevelError>)>;

#[derive(Debug)]
pub(super) struct LevelFolder {
    folder: Folder,
    survey: OnceLock<Survey>,
}

impl LevelFolder {
    pub fn new(folder: Folder) -> Self {
        Self { folder, survey: OnceLock::new() }
    }

    pub fn load(&self, scene: &Scene<'_>, known: Option<KnownScene>) -> FoundLevel {
        match self.choose(scene, known) {
            Ok(Chosen { file, notice }) => {
                let notice = file.built_in().is_none().then_some(notice);
                FoundLevel::load(file, scene, notice)
            }
            Err(reason) => FoundLevel::none(reason),
        }
    }

    pub fn choose(&self, scene: &Scene<'_>, known: Option<KnownScene>) -> Result<Chosen, String> {
        let name = known.and_then(KnownScene::level);
        let chosen = name.and_then(|name| self.by_name(name)).or_else(|| self.by_fit(scene));
        chosen.ok_or_else(|| match name {
            Some(name) => format!("{name} is not in {}", self.folder.path().display()),
            None => self.why_none_fits(scene),
        })
    }

    fn by_name(&self, name: &str) -> Option<Chosen> {
        let stem = Path::new(name).file_stem()?;
        let files = self.folder.files().into_iter().filter(|file| {
            stem.eq_ignore_ascii_case(file.stem()) && file.extension_rank(&EXTENSIONS).is_some()
        });
        let file = files.min_by_key(|file| !file.name().eq_ignore_ascii_case(name))?;
        Some(Chosen { notice: format!("level: {}", file.path().display()), file })
    }

    fn by_fit(&self, scene: &Scene<'_>) -> Option<Chosen> {
        let fits = self.fits(scene);
        let mut with_cast = fits.iter().filter(|fit| fit.missing_actors == 0);
        let best = with_cast.next()?;
        let close = with_cast.filter(|fit| best.share_inside - fit.share_inside <= CLOSE_FIT);
        let rivals: Vec<_> = close.map(|fit| fit.file.name()).collect();

        let mut notice = format!("level: {}, which fits the scene", best.file.path().display());
        if !rivals.is_empty() {
            notice += &format!("; other candidates for --level: {}", rivals.join(", "));
        }
        Some(Chosen { file: best.file.clone(), notice })
    }

    /// The level with rooms around the action that lacks the fewest actors.
    pub fn around(&self, scene: &Scene<'_>) -> Option<&Asset> {
        self.fits(scene).first().map(|fit| fit.file)
    }

    /// The levels with rooms around the action, the best first.
    fn fits(&self, scene: &Scene<'_>) -> Vec<Fit<'_>> {
        let action = LazyCell::new(|| Action::sample(&Motion::decode(scene)));
        let fits = self.survey().iter().filter_map(|(file, outline)| {
            let level = outline.as_ref().ok()?;
            let missing_actors = fit::missing_actors(level, scene.cast());
            Some(Fit { file, missing_actors, share_inside: action.share_inside(level) })
        });
        let mut fits: Vec<_> = fits.filter(|fit| fit.share_inside >= LEAST_FIT).collect();
        fits.sort_by(|a, b| {
            a.missing_actors.cmp(&b.missing_actors).then(b.share_inside.total_cmp(&a.share_inside))
        });
        fits
    }

    fn why_none_fits(&self, scene: &Scene<'_>) -> String {
        let folder = self.folder.path().display();
        if self.survey().is_empty() {
            return format!("there is no level in {folder}");
        }
        let near_miss = self.around(scene).map(|file| {
            format!("{} has rooms around it but lacks some of its actors", file.name())
        });
        let mut unreadable = self.survey().iter().filter_map(|(file, outline)| {
            Some(format!("{}: {}", file.name(), outline.as_ref().err()?.fault))
        });
        let mut hints: Vec<_> = near_miss.into_iter().chain(unreadable.next()).collect();
        if let more @ 1.. = unreadable.count() {
            hints.push(format!("{more} more cannot be read"));
        }
        let hints =
            if hints.is_empty() { String::new() } else { format!(" ({})", hints.join("; ")) };
        format!("no level in {folder} fits scene {}{hints}", scene.number())
    }

    fn survey(&self) -> &Survey {
        // Not inside `get_or_init`, where a rayon thread could steal a job that waits for it.
        self.survey.get().unwrap_or_else(|| {
            let survey = outline_all(self.folder.files());
            self.survey.get_or_init(|| survey)
        })
    }
}

/// Files with a level's extension come first, so that one wins a tie against its backup.
fn outline_all(mut files: Vec<Asset>) -> Survey {
    let is_named_as_level = |file: &Asset| file.extension_rank(&EXTENSIONS).is_some();
    files.sort_by_key(|file| !is_named_as_level(file));
    let outlines = files.into_par_iter().filter_map(|file| {
        let outline = Outline::open(file.path());
        let fault = outline.as_ref().err().map(|error| &error.fault);
        let is_other_file = matches!(fault, Some(LevelFault::NotALevel | LevelFault::Io(_)));
        (is_named_as_level(&file) || !is_other_file).then_some((file, outline))
    });
    outlines.collect()
}
