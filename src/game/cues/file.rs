//! Reading a cue file, and checking it against the scene that it is for.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::PathBuf;

use serde::Deserialize;
use toml::Spanned;

use super::Cues;
use crate::game::Release;
use crate::level::Level;
use crate::motion::Motion;

/// A mistake in a cue file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}, line {line}: {message}", path.display())]
#[non_exhaustive]
pub struct CueError {
    /// The file.
    pub path: PathBuf,
    /// Counted from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
}

/// The cues of any number of scenes.
#[derive(Debug)]
pub struct CueFile {
    path: PathBuf,
    text: String,
    scenes: BTreeMap<usize, Cues>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document {
    #[serde(default)]
    scene: BTreeMap<Spanned<String>, Cues>,
}

/// Something that a cue refers to, and where the cue is in the file.
type Mention<T> = (Range<usize>, T);

fn mentions<'a, C, T: IntoIterator>(
    cues: &'a [Spanned<C>],
    things: impl Fn(&'a C) -> T,
) -> impl Iterator<Item = Mention<T::Item>> {
    cues.iter()
        .flat_map(move |cue| things(cue.get_ref()).into_iter().map(|thing| (cue.span(), thing)))
}

impl CueFile {
    /// The cues that are built in for a release's scenes.
    pub fn built_in(release: Release) -> Option<Self> {
        let (name, text) = match release {
            Release::Tr4 => ("tr4.toml", include_str!("../../../data/cues/tr4.toml")),
            Release::Demo => ("cues.toml", include_str!("../../../data/demo/cues.toml")),
            Release::Tr5 => return None,
        };
        Some(Self::parse(name, text.into()).expect("the built-in cues are valid"))
    }

    /// `path` is for messages.
    pub fn parse(path: impl Into<PathBuf>, text: String) -> Result<Self, CueError> {
        let mut file = Self { path: path.into(), text, scenes: BTreeMap::new() };
        let document: Document = toml::from_str(&file.text).map_err(|error| {
            file.mistake(error.span().unwrap_or_default(), error.message().into())
        })?;
        for (key, cues) in document.scene {
            let Ok(number @ 1..) = key.get_ref().parse() else {
                return Err(file.mistake(
                    key.span(),
                    format!("`{key}` is not a scene number; write [scene.1], for example"),
                ));
            };
            if file.scenes.insert(number, cues).is_some() {
                return Err(file.mistake(key.span(), format!("scene {number} has two tables")));
            }
        }
        Ok(file)
    }

    /// The scene's cues, if the file has any. They refer only to what is in the scene, and to a
    /// next scene that `exists`.
    pub fn cues_for(
        &self,
        number: usize,
        motion: &Motion,
        exists: impl Fn(usize) -> bool,
    ) -> Result<Option<&Cues>, CueError> {
        let Some(cues) = self.scenes.get(&number) else { return Ok(None) };
        let mistakes = missing_actors(cues, motion)
            .chain(missing_frames(cues, motion))
            .chain(dead_end(cues, exists));
        match mistakes.min_by_key(|(span, _)| span.start) {
            Some((span, mistake)) => Err(self.mistake(span, format!("scene {number} {mistake}"))),
            None => Ok(Some(cues)),
        }
    }

    /// The scene's cues that ask for a mesh which the level does not have.
    pub fn unmet(&self, number: usize, level: &Level) -> Vec<CueError> {
        let Some(cues) = self.scenes.get(&number) else { return Vec::new() };
        let swaps = mentions(&cues.swaps, |cue| [(cue.from_slot, cue.mesh)]);
        let speech =
            mentions(&cues.speech, |cue| cue.head_slots.iter().map(|&slot| (slot, cue.mesh)));
        let items = mentions(&cues.item_meshes, |cue| {
            cue.only
                .iter()
                .flatten()
                .chain(&cue.hide)
                .chain(&cue.show)
                .max()
                .map(|&mesh| (cue.slot, mesh))
        });
        let unmet = swaps.chain(speech).chain(items).filter(|&(_, (slot, mesh))| {
            level.models.get(&slot).is_none_or(|model| model.bones.len() <= mesh)
        });
        unmet
            .map(|(span, (slot, mesh))| {
                self.mistake(span, format!("the level has no mesh {mesh} in slot {slot}"))
            })
            .collect()
    }

    fn mistake(&self, span: Range<usize>, message: String) -> CueError {
        let line = 1 + self.text.bytes().take(span.start).filter(|&byte| byte == b'\n').count();
        CueError { path: self.path.clone(), line, message }
    }
}

fn missing_actors(cues: &Cues, motion: &Motion) -> impl Iterator<Item = Mention<String>> {
    let actors = mentions(&cues.shown, |cue| [(cue.actor, None)])
        .chain(mentions(&cues.hidden_meshes, |cue| [(cue.actor, Some(cue.mesh))]))
        .chain(mentions(&cues.swaps, |cue| [(cue.actor, Some(cue.mesh))]))
        .chain(mentions(&cues.speech, |cue| [(cue.actor, Some(cue.mesh))]));
    actors.filter_map(|(span, (index, mesh))| {
        match motion.cast().iter().find(|actor| actor.index == index) {
            Some(actor) => {
                let mesh = mesh.filter(|&mesh| mesh >= actor.meshes)?;
                Some((
                    span,
                    format!(
                        "has no mesh {mesh} in actor {index}, which has {}, counted from 0",
                        actor.meshes
                    ),
                ))
            }
            None => {
                let cast: Vec<_> =
                    motion.cast().iter().map(|actor| actor.index.to_string()).collect();
                Some((span, format!("has no actor {index}; it has {}", cast.join(", "))))
            }
        }
    })
}

fn missing_frames(cues: &Cues, motion: &Motion) -> impl Iterator<Item = Mention<String>> {
    let last = motion.frame_count() - 1;
    let frames = mentions(&cues.shown, |cue| cue.frames.starts())
        .chain(mentions(&cues.hidden_meshes, |cue| cue.frames.starts()))
        .chain(mentions(&cues.swaps, |cue| cue.frames.starts()))
        .chain(mentions(&cues.speech, |cue| cue.frames.starts()))
        .chain(mentions(&cues.flips, |cue| cue.frames.starts()))
        .chain(mentions(&cues.firelight, |cue| cue.frames.starts()))
        .chain(mentions(&cues.item_meshes, |cue| [cue.frame]))
        .chain(mentions(&cues.gunshots, |cue| cue.at.iter().copied()))
        .chain(mentions(&cues.lightning_at, |&frame| [frame]))
        .chain(mentions(&cues.fade_out_at, |&frame| [frame]));
    let late = frames.filter(move |&(_, frame)| frame > last);
    late.map(move |(span, frame)| (span, format!("has no frame {frame}; its last is {last}")))
}

fn dead_end(cues: &Cues, exists: impl Fn(usize) -> bool) -> Option<Mention<String>> {
    let next = cues.followed_by.as_ref().filter(|next| !exists(*next.get_ref()))?;
    Some((
        next.span(),
        format!("cannot be followed by scene {next}, which the archive does not have"),
    ))
}
