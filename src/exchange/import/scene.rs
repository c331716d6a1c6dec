//! From a clip to a motion that is ready to encode.

use std::path::Path;

use glam::{IVec3, Vec3};

use super::accuracy::Accuracy;
use super::labelled::Labels;
use super::options::Options;
use super::sketch::Sketch;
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
    let mut sketch = if labels.are_followed(options) {
        labels.sketch(options).map_err(in_file)?
    } else {
        foreign::sketch(clip, path, options)?
    };
    sketch.warnings.extend(labels.warning(options).map(String::from));
    finish(sketch, clip, options).map_err(in_file)
}

fn finish(mut sketch: Sketch, clip: &Clip, options: &Options) -> Result<Imported> {
    let origin = IVec3::from(sketch.origin).as_vec3();
    sketch.frames.iter_mut().for_each(|moment| moment.shift(origin));
    if let Some(frame) = sketch.frames.iter().position(|moment| !is_finite(moment)) {
        return Err(Place::File.invalid(format!("frame {frame}: its numbers are too large")));
    }
    if options.in_place {
        placing::hold_in_place(&mut sketch);
    }
    if !clip.has_camera() {
        let lead =
            sketch.cast.first().ok_or(Place::File.invalid("it has no actor and no camera"))?;
        filming::follow(&mut sketch.frames, &lead.skeleton, options.level);
        let actor = lead.actor.index;
        sketch.notices.push(format!("the file has no camera, so one follows actor {actor}"));
    }
    let motion = round(&sketch, options.track.unwrap_or(sketch.track)).map_err(unfit)?;
    if motion.has_lens() {
        let lens = "the camera rolls or has a field of view of its own";
        sketch.notices.push(format!("{lens}, which only a patched game shows"));
    }
    let accuracy = Accuracy::measure(&sketch, &motion);
    sketch.warnings.extend(accuracy.warning());
    sketch
        .warnings
        .extend(options.level.and_then(|level| placing::straying(&sketch.frames, level)));
    let notices = [clip.notices.clone(), sketch.notices].concat();
    let motion = motion.turned(-sketch.quarter_turns);
    Ok(Imported { motion, accuracy, notices, warnings: sketch.warnings })
}

fn round(sketch: &Sketch, track: Option<u32>) -> std::result::Result<Motion, WriteError> {
    let cast = sketch.cast.iter().map(|member| member.actor).collect();
    let mut builder = MotionBuilder::new(sketch.origin, track, cast)?;
    sketch.frames.iter().try_for_each(|moment| builder.push_moment(moment))?;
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
