//! The stages of composing, in order.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::acting::{Blocking, Overlay, Performance, Performer, quote, schedule};
use super::body::{Body, Dice};
use super::camera::Shots;
use super::mistake::{Line, Mistake, Result, check_length};
use super::names::Names;
use super::record::{cast, record_angles, record_places};
use super::screenplay::{Bodies, Screenplay, Text};
use crate::archive::{FRAMES_PER_SECOND, MAX_COUNT};
use crate::game::cues::CueFile;
use crate::game::{Asset, find_file};
use crate::level::Level;
use crate::motion::Motion;

/// A screenplay's scene.
pub struct Composed {
    pub motion: Motion,
    pub level_file: Asset,
    /// As those of scene 1.
    pub cues: Option<CueFile>,
    /// Lines for the user.
    pub notices: Vec<String>,
    /// All that were read.
    pub files: Vec<PathBuf>,
}

pub fn is_screenplay(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

/// Composes the screenplay at `path`. Its level may also be in or beside `game`.
pub fn open(path: &Path, game: Option<&Path>) -> Result<Composed> {
    let mut draft = Draft::read(Text::open(path)?)?;
    let (level, level_file) = draft.find_level(game)?;
    let motion = draft.compose(&level, &level_file)?;
    let cues = draft.cues(&motion)?;
    let Draft { notices, mut files, .. } = draft;
    files.extend(level_file.built_in().is_none().then(|| level_file.path().into()));
    Ok(Composed { motion, level_file, cues, notices, files })
}

/// A screenplay that has been read.
pub struct Draft {
    text: Text,
    screenplay: Screenplay,
    bodies: Bodies,
    notices: Vec<String>,
    files: Vec<PathBuf>,
}

impl Draft {
    /// `path` is for messages, and for finding the files that it names.
    pub fn parse(path: &Path, text: String) -> Result<Self> {
        Self::read(Text::new(path, text))
    }

    fn read(text: Text) -> Result<Self> {
        let mut screenplay = text.parse()?;
        let bodies = Bodies::of(&mut screenplay, &text)?;
        let files = [text.path.to_path_buf()].into_iter().chain(bodies.paths.clone()).collect();
        let notices = bodies.texts().filter_map(|text| text.notice.clone()).collect();
        Ok(Self { text, screenplay, bodies, notices, files })
    }

    /// The scene, in a level that was read from `file`.
    pub fn compose(&mut self, level: &Level, file: &Asset) -> Result<Motion> {
        let (Screenplay { actors, seed, .. }, text) = (&self.screenplay, &self.text);
        let cast = cast(actors, text, level)?;
        let mut names = Names::of(actors, text)?;
        let mut bodies = self.bodies(level, file)?;
        let mut performers =
            schedule((actors, text), &mut bodies, &mut names, level.floors(), *seed)?;
        let mut overlays = self.overlays(&performers, &mut bodies, &names)?;
        let shots = Shots::new(&self.screenplay.shots, text, &names, self.line_of(0))?;

        let frame_count = self.frame_count(&performers, &overlays, &shots)?;
        for (actor, (performer, overlays)) in performers.iter_mut().zip(&mut overlays).enumerate() {
            let (body, line) = (&mut bodies[performer.body], self.line_of(actor));
            performer.finish(body, frame_count).map_err(|cause| line.mistake(cause))?;
            overlays.iter_mut().try_for_each(|overlay| overlay.finish(body, frame_count))?;
            Overlay::check_conflicts(overlays, performer, body, frame_count)?;
            let bump = performer.trail.bump.map(quote);
            let bump = bump.map(|at| line.mistake(format!("the ceiling is too low at {at}")));
            self.notices.extend(bump.map(|notice| notice.to_string()));
        }
        for body in &mut bodies {
            self.files.append(&mut body.stock.recordings.files);
            self.notices.append(&mut body.stock.recordings.notices);
        }

        let figures: Vec<_> = bodies.iter().map(|it| (&it.stock.rig, &it.stock.standing)).collect();
        let block = |it: &Performer<'_>| {
            Blocking::new(it.reel(), &it.trail.frames, figures[it.body].0, level.floors())
        };
        let blockings: Vec<_> = performers.par_iter().map(block).collect();
        let perform = |(actor, it): (usize, &Performer<'_>)| {
            Performance::new(it.reel(), &overlays[actor], figures[it.body], actor, &blockings)
        };
        let (places, performances) = rayon::join(
            || {
                let cameras = shots.film(&blockings, level.floors(), &mut self.notices);
                record_places(&cast, &blockings, &cameras, self.screenplay.track)
            },
            || performers.par_iter().enumerate().map(perform).collect::<Vec<_>>(),
        );
        let motion = places.and_then(|places| record_angles(places, &cast, &performances));
        motion.map_err(|error| Mistake::in_file(&self.text.path, error))
    }

    fn find_level(&self, game: Option<&Path>) -> Result<(Level, Asset)> {
        let (name, line) =
            (self.screenplay.level.get_ref(), self.text.line(&self.screenplay.level));
        let game = game.and_then(|game| if game.is_dir() { Some(game) } else { game.parent() });
        let (beside, above) = (self.text.folder(), self.text.folder().join(".."));
        let folders = [Some(beside), game, Some(Path::new("")), Some(&above)];
        let file = find_file(name, &folders.into_iter().flatten().collect::<Vec<_>>());
        let file = file.ok_or_else(|| {
            let places = "beside the screenplay, or in the game's folder";
            line.mistake(format!("there is no level `{}` {places}", name.display()))
        })?;
        Ok((file.level().map_err(|error| line.mistake(error))?, file))
    }

    fn cues(&mut self, motion: &Motion) -> Result<Option<CueFile>> {
        let Some(cues) = self.screenplay.cues.take() else { return Ok(None) };
        let file = CueFile::of_scene(&*self.text.path, self.text.content.clone(), 1, cues);
        file.cues_for(1, motion, |_| false).map_err(|error| Mistake {
            path: error.path,
            line: Some(error.line),
            message: error.message,
        })?;
        Ok(Some(file))
    }

    /// One for each slot that acts. Those that are only described are checked too.
    fn bodies<'a>(&self, level: &'a Level, file: &'a Asset) -> Result<Vec<Body<'a>>> {
        let acting = self.screenplay.actors.iter().map(|actor| &actor.get_ref().slot);
        let acting = acting.map(|slot| (*slot.get_ref(), self.text.line(slot)));
        let described = self.bodies.slots().filter(|slot| level.models.contains_key(slot));
        let mut bodies: Vec<Body<'_>> = Vec::new();
        for (slot, line) in acting.chain(described.map(|slot| (slot, self.line_of(0)))) {
            if bodies.iter().all(|body| body.slot != slot) {
                bodies.push(Body::new(slot, &self.bodies, (level, file), &line)?);
            }
        }
        Ok(bodies)
    }

    fn overlays(
        &self,
        performers: &[Performer<'_>],
        bodies: &mut [Body<'_>],
        names: &Names,
    ) -> Result<Vec<Vec<Overlay>>> {
        let actors = self.screenplay.actors.iter().zip(performers).enumerate();
        let overlays = actors.map(|(index, (actor, performer))| {
            let tables = actor.get_ref().overlays.iter().enumerate();
            let overlays = tables.map(|(number, table)| {
                let dice = Dice::new(self.screenplay.seed, (number + 1) << 8 | index);
                Overlay::new(table, &self.text, (index, &mut bodies[performer.body]), names, dice)
            });
            overlays.collect()
        });
        overlays.collect()
    }

    /// As long as it is said to be, or else until all has been done and shown.
    fn frame_count(
        &self,
        performers: &[Performer<'_>],
        overlays: &[Vec<Overlay>],
        shots: &Shots,
    ) -> Result<usize> {
        if let Some(seconds) = self.screenplay.seconds {
            return Ok(seconds.frames.max(1));
        }
        let (filmed, line) = shots.needed_frames();
        check_length(filmed).map_err(|cause| line.mistake(cause))?;
        let acted = performers.iter().map(Performer::now);
        let overlaid = overlays.iter().flatten().map(Overlay::needed_frames);
        Ok(acted
            .chain(overlaid)
            .fold(filmed, usize::max)
            .clamp(FRAMES_PER_SECOND as usize, MAX_COUNT))
    }

    fn line_of(&self, actor: usize) -> Line {
        self.text.line(&self.screenplay.actors[actor].get_ref().name)
    }
}
