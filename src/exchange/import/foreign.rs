//! Casting the figures of a file that `export` did not write.

use std::path::Path;

use glam::Vec3;

use super::Options;
use super::pairing::{Pairing, Pairs};
use crate::archive::Actor;
use crate::clip::{Clip, Framing, ImportError, Place, Retarget, Rig, UP};
use crate::stage::{LARA_BONES, Skeleton, skeleton_of};

const LARA: u16 = 0;

/// A rig for each slot, and the framing that suits the first in the scene's cast.
pub fn cast(
    clip: &Clip,
    path: &Path,
    options: &Options,
    notices: &mut Vec<String>,
) -> Result<(Vec<Rig>, Framing), ImportError> {
    let slots = if options.slots.is_empty() { &[LARA] } else { options.slots };
    let mut pairing = Pairing::new(clip);
    let (mut rigs, mut framing) = (Vec::new(), Framing::UNCHANGED);
    for (&slot, index) in slots.iter().zip(indices(slots)) {
        let skeleton =
            skeleton(slot, options).map_err(|why| Place::File.invalid(why).in_file(path))?;
        let pairs = pair(&mut pairing, slot, &skeleton, path, options)?;
        let retarget = Retarget::new(clip, &skeleton, &pairs);
        if Some(index) == indices(slots).min() {
            let up =
                options.up.map_or_else(|| guess_up(&retarget, notices), |up| clip.space.axes * up);
            framing = retarget.framing(up);
        }
        rigs.push(retarget.rig(Actor::new(index, slot, pairs.len()), skeleton));
    }
    rigs.sort_by_key(|rig| rig.actor.index);
    Ok((rigs, framing))
}

/// The clip's first figure as `slot`, at 30 frames a second. It starts over the origin, and the
/// floor is at zero.
pub fn poses(
    clip: &Clip,
    path: &Path,
    slot: u16,
    skeleton: &Skeleton,
    map: Option<&super::BoneMap>,
) -> Result<(Vec<crate::motion::Pose>, Vec<String>), ImportError> {
    let mut notices = clip.notices.clone();
    let options = Options { map, ..Options::default() };
    let pairs = pair(&mut Pairing::new(clip), slot, skeleton, path, &options)?;
    let retarget = Retarget::new(clip, skeleton, &pairs);
    let framing = retarget.framing(guess_up(&retarget, &mut notices));
    let rig = retarget.rig(Actor::new(0, slot, pairs.len()), skeleton.clone());
    let mut take = super::Take::foreign(clip, vec![rig], framing, &options);
    take.frames.iter_mut().for_each(|moment| moment.shift(-take.anchor));
    Ok((take.frames.into_iter().flat_map(|moment| moment.poses).collect(), notices))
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
    skeleton_of(&Actor::new(0, slot, meshes), options.level).ok_or_else(|| match options.level {
        Some(_) => format!("it cannot be fitted to slot {slot}, which the level has no model for"),
        None => format!("fitting it to slot {slot} needs that skeleton; name a level with --level"),
    })
}

fn pair(
    pairing: &mut Pairing,
    slot: u16,
    skeleton: &Skeleton,
    path: &Path,
    options: &Options,
) -> Result<Pairs, ImportError> {
    if let Some(map) = options.map {
        let entries = map.for_slot(slot, skeleton).map_err(|fault| fault.in_file(&map.path))?;
        if let Some(entries) = entries {
            return pairing.by_map(&entries).map_err(|fault| fault.in_file(&map.path));
        }
    }
    let parents =
        |skeleton: &Skeleton| skeleton.bones().iter().map(|bone| bone.parent).collect::<Vec<_>>();
    let lara = skeleton_of(&Actor::new(0, LARA, LARA_BONES.len()), None);
    let is_like_lara = lara.is_some_and(|lara| parents(&lara) == parents(skeleton));
    pairing.by_name(slot, skeleton, is_like_lara).map_err(|fault| fault.in_file(path))
}

fn guess_up(retarget: &Retarget, notices: &mut Vec<String>) -> Vec3 {
    let other = retarget.other_up();
    if other.is_some() {
        notices.push(
            "the figure stands along another axis than is usual, and was turned upright; \
             --up overrides this"
                .into(),
        );
    } else if retarget.usual_up().dot(UP) < 0.3 {
        notices.push(
            "the figure is seldom upright; if it should be, name the file's up axis with --up"
                .into(),
        );
    }
    other.unwrap_or(UP)
}
