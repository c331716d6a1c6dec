//! Which of a foreign file's nodes each actor follows.

use std::path::Path;

use super::bone_map::{BoneMap, Entry};
use super::options::Options;
use super::pairing::Pairing;
use crate::archive::Actor;
use crate::clip::humanoid::{self, HEAD, HIPS, Humanoid, Known, NoHumanoid, Survey};
use crate::clip::retarget::{Build, Casting, Role};
use crate::clip::{Clip, Fault, ImportError, Place};
use crate::level::{LARA_BONES, Skeleton};

const LARA: u16 = 0;

/// A role for each slot, by rising index.
pub fn cast(
    clip: &Clip,
    path: &Path,
    options: &Options,
    notices: &mut Vec<String>,
) -> Result<Vec<(Actor, Role)>, ImportError> {
    let slots = if options.slots.is_empty() { &[LARA] } else { options.slots };
    let (mut caster, mut cast) = (Caster::new(clip, path, options.map), Vec::new());
    for (&slot, index) in slots.iter().zip(indices(slots)) {
        let skeleton =
            skeleton(slot, options).map_err(|why| Place::File.invalid(why).in_file(path))?;
        cast.push((Actor::new(index, slot, skeleton.bones().len()), caster.cast(slot, skeleton)?));
    }
    if let Some(hips) = caster.understudy {
        let place = &clip.nodes[hips].place;
        notices.push(format!("{place}another figure is left out; --slots gives each a slot"));
    }
    if let Some(map) = options.map
        && let Some((place, slot)) = map.unused_section(slots)
    {
        let map = map.path().display();
        notices.push(format!("{map}: {place}no figure plays slot {slot}; --slots gives it one"));
    }
    cast.sort_by_key(|(actor, _)| actor.index);
    Ok(cast)
}

/// Each slot's index in the scene. The game takes actor 0 for Lara, wherever she is in the file.
fn indices(slots: &[u16]) -> impl Iterator<Item = usize> {
    let lara = slots.iter().position(|&slot| slot == LARA).unwrap_or(usize::MAX);
    (0..slots.len()).map(
        move |position| if position == lara { 0 } else { position + usize::from(position < lara) },
    )
}

fn skeleton(slot: u16, options: &Options) -> Result<Skeleton, String> {
    let model = options.level.and_then(|level| level.models.get(&slot));
    let meshes = model.map_or(LARA_BONES.len(), |model| model.bones.len());
    let skeleton = Skeleton::of_slot(slot, meshes, model).filter(|_| meshes > 0);
    skeleton.ok_or_else(|| match options.level {
        Some(_) => format!("it cannot be fitted to slot {slot}, which the level has no model for"),
        None => format!("fitting it to slot {slot} needs that skeleton; name a level with --level"),
    })
}

/// Gives each actor in turn the first figure in the file that no other has taken.
pub struct Caster<'a> {
    clip: &'a Clip,
    path: &'a Path,
    map: Option<&'a BoneMap>,
    pairing: Pairing<'a>,
    /// The nodes of the humanoids that have been cast.
    taken: Vec<usize>,
    /// The hips of the humanoid that is next.
    understudy: Option<usize>,
}

impl<'a> Caster<'a> {
    pub fn new(clip: &'a Clip, path: &'a Path, map: Option<&'a BoneMap>) -> Self {
        Self { clip, path, map, pairing: Pairing::new(clip), taken: Vec::new(), understudy: None }
    }

    pub fn cast(&mut self, slot: u16, skeleton: Skeleton) -> Result<Role, ImportError> {
        let (path, map_path) = (self.path, self.map.map_or(self.path, BoneMap::path));
        let none = || Ok(vec![None; skeleton.bones().len()]);
        let entries = self.map.map_or_else(none, |map| map.for_slot(slot, &skeleton));
        let entries = entries.map_err(|fault| fault.in_file(map_path))?;
        let mapped = self.pairing.by_map(&entries).map_err(|fault| fault.in_file(map_path))?;
        if !self.clip.at(0.0).nodes.iter().all(|node| node.position.is_finite()) {
            return Err(Place::File.invalid("frame 0: its numbers are too large").in_file(path));
        }

        // Every mesh may be paired, by the map or by its own name.
        let tree = self.pairing.completed(slot, &skeleton, &entries, &mapped);
        let is_like_lara = skeleton.bones().len() == LARA_BONES.len();
        let build = Build::of(&skeleton).filter(|build| {
            let is_part = |mesh: usize| mapped[mesh].is_none() || build.meshes.contains(&mesh);
            (is_like_lara || tree.is_err()) && (0..mapped.len()).all(is_part)
        });
        let casting = match (build.map(|build| self.humanoid(build, &entries, &mapped)), tree) {
            (Some(Ok(casting)), _) => casting,
            (_, Ok(nodes)) => Casting::Tree(nodes),
            (Some(Err(lack)), Err(_)) => return Err(self.no_humanoid(lack).in_file(path)),
            (None, Err(fault)) => return Err(fault.in_file(path)),
        };
        let nodes: Vec<_> = (0..mapped.len()).filter_map(|mesh| casting.node(mesh)).collect();
        // A humanoid's limbs are followed by their joints, so one side may be a mirror image.
        let followed = if matches!(casting, Casting::Tree(_)) { &nodes[..] } else { &nodes[..1] };
        if let Some(mirror) = followed.iter().find_map(|&node| self.clip.mirror_of(node)) {
            return Err(mirror.place.unsupported("a mirrored skeleton").in_file(path));
        }
        self.pairing.take(&nodes);
        Ok(Role { skeleton, casting })
    }

    fn humanoid(
        &mut self,
        build: Build,
        entries: &[Option<&Entry>],
        mapped: &[Option<usize>],
    ) -> Result<Casting, NoHumanoid> {
        let is_straight = |&mesh: &usize| entries[mesh].is_some() && mapped[mesh].is_none();
        let straight: Vec<_> = (0..mapped.len()).filter(is_straight).collect();
        let stated = self.clip.stated.parts.map(|node| node.filter(|_| self.taken.is_empty()));
        let mut known: Known =
            std::array::from_fn(|part| mapped[build.meshes[part]].or(stated[part]));
        if straight.contains(&build.meshes[HEAD]) {
            // No node will be followed, so any will do.
            known[HEAD] = known[HEAD].or(self.clip.nodes.len().checked_sub(1));
        }
        let find = |known: &Known| humanoid::find(Survey::of_clip(self.clip), known, &self.taken);
        let mut figures = find(&known)?.into_iter();
        let figure = figures.next().ok_or(NoHumanoid::Limbs)?;
        let is_same_body = |it: &Humanoid| it.is_named && it.joints[HIPS] == figure.joints[HIPS];
        let unmapped = (known != stated).then(|| find(&stated).ok()).flatten();
        let witness = unmapped.into_iter().flatten().find(is_same_body).unwrap_or(figure.clone());

        self.understudy = figures.next().map(|figure| figure.joints[HIPS]);
        self.taken.extend(figure.joints);
        let (figure, witness, build) = (figure.into(), witness.into(), build.into());
        Ok(Casting::Humanoid { figure, witness, build, straight })
    }

    fn no_humanoid(&self, lack: NoHumanoid) -> Fault {
        let other = if self.taken.is_empty() { "" } else { "other " };
        Place::File.invalid(format!(
            "there is no {other}humanoid in it: {lack}. Looked for were two legs and two arms, each \
             of three joints and like its fellow, a spine between them, and a head\n  \
             `cutseq info` shows the file's tree, and --map FILE pairs its bones by name"
        ))
    }
}
