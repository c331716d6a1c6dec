//! Files that `export` did not write, whose figures are fitted to actors.

use std::path::Path;

use super::bone_map::BoneMap;
use super::casting::{self, Caster};
use super::options::Options;
use super::placing::Spot;
use super::sketch::{Member, Sketch, kept_frames};
use crate::clip::retarget::{Bearing, Role, perform};
use crate::clip::{Clip, Fault, ImportError};
use crate::level::Skeleton;
use crate::motion::Pose;

pub fn sketch(clip: &Clip, path: &Path, options: &Options) -> Result<Sketch, ImportError> {
    let frames = kept_frames(clip.frame_count(), options).map_err(|fault| fault.in_file(path))?;
    let mut sketch = Sketch::default();
    let (actors, roles): (Vec<_>, Vec<_>) =
        casting::cast(clip, path, options, &mut sketch.notices)?.into_iter().unzip();
    let chosen = actors.iter().zip(&roles).map(|(actor, role)| {
        format!("actor {} follows these bones: {}", actor.index, pairs(clip, role))
    });
    sketch.notices.extend(chosen);

    let spot = Spot::choose(options, &mut sketch);
    let bearing = Bearing { up: options.up, facing: options.facing.or(spot.facing) };
    let performance = perform(clip, &roles, bearing, frames);
    let members = actors.into_iter().zip(roles).zip(performance.limbs);
    let member = |((actor, Role { skeleton, .. }), limbs)| Member { actor, skeleton, limbs };
    sketch.notices.extend(performance.notices);
    sketch.warnings.extend(performance.warnings);
    let (cast, frames) = (members.map(member).collect(), performance.frames);
    Ok(Sketch { cast, frames, origin: spot.origin, ..sketch })
}

/// The clip's first figure as `slot`, at 30 frames a second, and what to tell the user. It starts
/// over the origin, and the floor is at zero.
pub fn poses(
    clip: &Clip,
    path: &Path,
    slot: u16,
    skeleton: &Skeleton,
    map: Option<&BoneMap>,
) -> Result<(Vec<Pose>, Vec<String>), ImportError> {
    let in_file = |fault: Fault| fault.in_file(path);
    let frames = kept_frames(clip.frame_count(), &Options::default()).map_err(in_file)?;
    let role = Caster::new(clip, path, map).cast(slot, skeleton.clone())?;
    let performance = perform(clip, &[role], Bearing::default(), frames);
    let poses = performance.frames.into_iter().flat_map(|moment| moment.poses).collect();
    Ok((poses, [clip.notices.clone(), performance.notices, performance.warnings].concat()))
}

/// In the words of a map.
fn pairs(clip: &Clip, Role { skeleton, casting }: &Role) -> String {
    let pairs = skeleton.bones().iter().enumerate().filter_map(|(mesh, bone)| {
        Some(format!("{} = {}", bone.name, clip.nodes[casting.node(mesh)?].name))
    });
    pairs.collect::<Vec<_>>().join(", ")
}
