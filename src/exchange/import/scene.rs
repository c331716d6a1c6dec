//! From a clip to a motion that is ready to encode.

use std::path::Path;

use glam::{IVec3, Vec3};

use super::accuracy::Accuracy;
use super::labelled::Labels;
use super::options::Options;
use super::take::Take;
use super::{filming, foreign, placing};
use crate::archive::WriteError;
use crate::clip::{Clip, Fault, ImportError, Place, Result};
use crate::motion::{Moment, Motion, MotionBuilder};

/// A new scene, and what the user should know about it.
pub struct Imported {
    /// Ready to encode.
    pub motion: Motion,
    /// What fitting and rounding cost.
    pub accuracy: Accuracy,
    /// What was decided for the user, or could not be kept.
    pub notices: Vec<String>,
    /// What looks wrong.
    pub warnings: Vec<String>,
}

/// Makes a scene of `clip`, which was read from `path`.
pub fn import(
    clip: &Clip,
    path: &Path,
    options: &Options,
) -> std::result::Result<Imported, ImportError> {
    let in_file = |fault: Fault| fault.in_file(path);
    let labels = Labels::new(clip);
    let take = if labels.are_present() && options.map.is_none() {
        labels.take(options).map_err(in_file)?
    } else {
        foreign::take(clip, path, options)?
    };
    finish(take, clip, options).map_err(in_file)
}

fn finish(mut take: Take, clip: &Clip, options: &Options) -> Result<Imported> {
    let origin = IVec3::from(take.origin).as_vec3();
    take.frames.iter_mut().for_each(|moment| moment.shift(origin));
    if let Some(frame) = take.frames.iter().position(|moment| !is_finite(moment)) {
        return Err(Place::File.invalid(format!("frame {frame}: its numbers are too large")));
    }
    if options.in_place {
        placing::hold_in_place(&mut take.frames);
    }
    if !clip.has_camera() {
        let lead = take.cast.first().ok_or(Place::File.invalid("it has no actor and no camera"))?;
        filming::follow(&mut take.frames, &lead.skeleton, options.level);
        let actor = lead.actor.index;
        take.notices.push(format!("the file has no camera, so one follows actor {actor}"));
    }
    let motion = round(&take, options.track.unwrap_or(take.track)).map_err(unfit)?;
    if motion.has_lens() {
        let lens = "the camera rolls or has a field of view of its own";
        take.notices.push(format!("{lens}, which only a patched game shows"));
    }
    let accuracy = Accuracy::measure(&take, &motion);
    take.warnings.extend(accuracy.warning());
    take.warnings.extend(options.level.and_then(|level| placing::straying(&take.frames, level)));
    let notices = [clip.notices.clone(), take.notices].concat();
    let motion = motion.turned(-take.quarter_turns);
    Ok(Imported { motion, accuracy, notices, warnings: take.warnings })
}

fn round(take: &Take, track: Option<u32>) -> std::result::Result<Motion, WriteError> {
    let cast = take.cast.iter().map(|member| member.actor).collect();
    let mut builder = MotionBuilder::new(take.origin, track, cast)?;
    take.frames.iter().try_for_each(|moment| builder.push_moment(moment))?;
    builder.finish()
}

fn is_finite(Moment { camera, poses }: &Moment) -> bool {
    let points = poses.iter().map(|pose| pose.position).chain([camera.eye, camera.target]);
    let mut rotations = poses.iter().flat_map(|pose| &pose.rotations);
    points.chain([Vec3::new(camera.roll, camera.fov, 0.0)]).all(Vec3::is_finite)
        && rotations.all(|rotation| rotation.is_finite())
}

fn unfit(error: WriteError) -> Fault {
    let is_far = matches!(error, WriteError::TooFar { .. });
    let hint = if is_far { "; --in-place removes an actor's travel" } else { "" };
    Place::File.invalid(format!("{error}{hint}"))
}
