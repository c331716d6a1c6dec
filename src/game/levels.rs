//! Choosing a scene's level from those in some folders.

use std::cell::LazyCell;
use std::path::PathBuf;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::asset::Asset;
use super::fit;
use super::folder::{Folder, alternatives};
use super::seeker::{LEAST_FIT, Seeker};
use crate::level::{LevelError, LevelFault, Outline};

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

pub(super) struct Chosen {
    pub file: Asset,
    pub notices: Vec<String>,
}

struct Fit<'a> {
    file: &'a Asset,
    missing_actors: usize,
    share_inside: f32,
}

/// Every file in the folders that starts as a level does, or is named as one.
type Survey = Vec<(Asset, Result<Outline, LevelError>)>;

#[derive(Debug)]
pub(super) struct Levels {
    folders: Vec<Folder>,
    survey: OnceLock<Survey>,
}

impl Levels {
    pub fn new(folders: Vec<Folder>) -> Self {
        Self { folders, survey: OnceLock::new() }
    }

    pub fn choose(&self, seeker: Seeker<'_>) -> Result<Chosen, String> {
        let mut remarks = Vec::new();
        let named = seeker.level_name().and_then(|name| self.by_name(name, &mut remarks));
        if let Some(mut chosen) =
            named.or_else(|| self.by_trigger(seeker)).or_else(|| self.by_fit(seeker))
        {
            chosen.notices.append(&mut remarks);
            return Ok(chosen);
        }
        let folders = alternatives(&self.folders);
        let verdict = match seeker.level_name() {
            Some(name) => format!("{name} is not in {folders}"),
            None if self.survey().is_empty() => format!("there is no level in {folders}"),
            None if seeker.is_at_trigger() => {
                remarks.extend(self.unreadable());
                format!("no level in {folders} triggers scene {}", seeker.scene.number())
            }
            None => {
                remarks.extend(self.around(seeker).map(|file| {
                    format!("{} has rooms around it but lacks some of its actors", file.name())
                }));
                remarks.extend(self.unreadable());
                format!("no level in {folders} fits scene {}", seeker.scene.number())
            }
        };
        Err(if remarks.is_empty() {
            verdict
        } else {
            format!("{verdict} ({})", remarks.join("; "))
        })
    }

    /// The level with rooms around the action that lacks the fewest actors.
    pub fn around(&self, seeker: Seeker<'_>) -> Option<&Asset> {
        self.fits(seeker).first().map(|fit| fit.file)
    }

    fn by_name(&self, name: &str, remarks: &mut Vec<String>) -> Option<Chosen> {
        let mut files = self.files();
        files.retain(|file| file.has_stem_of(name) && file.is_named_as_level());
        files.retain(|file| {
            file.obstacle().map(|why| remarks.push(file.passed_over(why))).is_none()
        });
        files.sort_by_key(|file| !file.name().eq_ignore_ascii_case(name));
        let (file, rivals) = files.split_first()?;
        if file.built_in().is_some() {
            return Some(Chosen { file: file.clone(), notices: Vec::new() });
        }
        let path = file.path().display();
        remarks.extend(rivals.iter().map(|rival| rival.passed_over(format!("{path} comes first"))));
        Some(Chosen { file: file.clone(), notices: vec![format!("level: {path}")] })
    }

    /// Only a whole level has its triggers, so those with the cast are read first.
    fn by_trigger(&self, seeker: Seeker<'_>) -> Option<Chosen> {
        let survey = seeker.is_at_trigger().then(|| self.survey())?;
        let mut levels: Vec<_> = survey
            .iter()
            .filter_map(|(file, outline)| Some((file, outline.as_ref().ok()?)))
            .collect();
        levels.sort_by_cached_key(|(_, level)| fit::missing_actors(level, &seeker.cast()));
        let (file, _) = levels.into_iter().find(|(file, _)| seeker.is_triggered_in(file))?;
        let notice = format!("level: {}, which triggers the scene", file.path().display());
        Some(Chosen { file: file.clone(), notices: vec![notice] })
    }

    fn by_fit(&self, seeker: Seeker<'_>) -> Option<Chosen> {
        let fits = self.fits(seeker);
        let mut with_cast = fits.iter().filter(|fit| fit.missing_actors == 0);
        let best = with_cast.next()?;
        let close = with_cast.filter(|fit| best.share_inside - fit.share_inside <= CLOSE_FIT);
        let rivals: Vec<_> = close.map(|fit| fit.file.name()).collect();

        let mut notice = format!("level: {}, which fits the scene", best.file.path().display());
        if !rivals.is_empty() {
            notice += &format!("; other candidates for --level: {}", rivals.join(", "));
        }
        let notices = std::iter::once(notice).chain(self.unreadable()).collect();
        Some(Chosen { file: best.file.clone(), notices })
    }

    /// The levels with rooms around the action, the best first.
    fn fits(&self, seeker: Seeker<'_>) -> Vec<Fit<'_>> {
        if seeker.is_at_trigger() {
            return Vec::new();
        }
        let action = LazyCell::new(|| seeker.action());
        let fits = self.survey().iter().filter_map(|(file, outline)| {
            let level = outline.as_ref().ok()?;
            let missing_actors = fit::missing_actors(level, seeker.scene.cast());
            Some(Fit { file, missing_actors, share_inside: action.share_inside(level) })
        });
        let mut fits: Vec<_> = fits.filter(|fit| fit.share_inside >= LEAST_FIT).collect();
        fits.sort_by(|a, b| {
            a.missing_actors.cmp(&b.missing_actors).then(b.share_inside.total_cmp(&a.share_inside))
        });
        fits
    }

    /// One line on the levels whose fit could not be told.
    fn unreadable(&self) -> Option<String> {
        let mut faults = self.survey().iter().filter_map(|(file, outline)| {
            let fault = &outline.as_ref().err()?.fault;
            Some(file.passed_over(fault))
        });
        let first = faults.next()?;
        Some(match faults.count() {
            0 => first,
            more => format!("{first}; {more} more cannot be read"),
        })
    }

    fn files(&self) -> Vec<Asset> {
        self.folders.iter().flat_map(Folder::entries).collect()
    }

    fn survey(&self) -> &Survey {
        // Not inside `get_or_init`, where a rayon thread could steal a job that waits for it.
        self.survey.get().unwrap_or_else(|| {
            let survey = outline_all(self.files());
            self.survey.get_or_init(|| survey)
        })
    }
}

/// Files with a level's extension come first, so that one wins a tie against its backup.
fn outline_all(mut files: Vec<Asset>) -> Survey {
    files.retain(|file| file.built_in().is_none());
    files.sort_by_key(|file| !file.is_named_as_level());
    let outlines = files.into_par_iter().filter_map(|file| {
        let outline = match file.obstacle() {
            None => Outline::open(file.path()),
            Some(why) => Err(LevelError {
                path: file.path().into(),
                fault: std::io::Error::other(why).into(),
            }),
        };
        let fault = outline.as_ref().err().map(|error| &error.fault);
        let is_other_file = matches!(fault, Some(LevelFault::NotALevel | LevelFault::Io(_)));
        (file.is_named_as_level() || !is_other_file).then_some((file, outline))
    });
    outlines.collect()
}
