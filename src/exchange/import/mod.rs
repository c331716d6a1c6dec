//! A clip into a scene's motion.

mod accuracy;
mod bone_map;
mod describe;
mod foreign;
mod labelled;
mod names;
mod original;
mod pairing;
mod placing;
mod resample;

use std::path::Path;

use glam::{IVec3, Vec3};

pub use bone_map::BoneMap;
pub use describe::{Description, describe};
pub use foreign::poses;

use crate::archive::{Archive, WriteError};
use crate::clip::{Clip, Framing, ImportError, Place, Result, Rig};
use crate::level::Level;
use crate::motion::{Moment, Motion, MotionBuilder};
use accuracy::Accuracy;
use labelled::{Header, Labels};
use original::Original;
use resample::Resampler;

/// What to make of a clip. The defaults suit a file from `export`, or one figure to play Lara.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    /// The scene's origin, which the action moves with. A foreign figure starts standing on it.
    pub origin: Option<[i32; 3]>,
    /// The origin for a file that has none of its own.
    pub default_origin: [i32; 3],
    /// Replaces the file's own track, or its lack of one.
    pub track: Option<Option<u32>>,
    /// The slot of each of the file's figures.
    pub slots: &'a [u16],
    /// Pairs meshes with bones, in place of well-known names.
    pub map: Option<&'a BoneMap>,
    /// Gives the skeletons to retarget to. Without it there is only Lara's.
    pub level: Option<&'a Level>,
    /// The direction that is up in a foreign file, in its own axes.
    pub up: Option<Vec3>,
    /// Removes the travel of each actor's root.
    pub in_place: bool,
    /// Where to look for the scene that the file was exported from.
    pub archive: Option<&'a Archive>,
}

/// A new scene, and what the user should know about it.
pub struct Imported {
    /// Ready to encode.
    pub motion: Motion,
    /// What rounding cost.
    pub accuracy: Accuracy,
    /// What was decided for the user, or could not be kept.
    pub notices: Vec<String>,
}

/// Makes a scene of `clip`, which was read from `path`.
pub fn import(
    clip: &Clip,
    path: &Path,
    options: &Options,
) -> std::result::Result<Imported, ImportError> {
    let labels = Labels::new(clip);
    let mut notices = clip.notices.clone();
    let take = if labels.are_present() && options.map.is_none() {
        Take::labelled(clip, &labels, options, &mut notices).map_err(|fault| fault.in_file(path))?
    } else {
        let (rigs, framing) = foreign::cast(clip, path, options, &mut notices)?;
        Take::foreign(clip, rigs, framing, options)
    };
    take.finish(clip, options, notices).map_err(|fault| fault.in_file(path))
}

/// A scene before it is placed and rounded.
struct Take {
    rigs: Vec<Rig>,
    frames: Vec<Moment>,
    /// The point among the frames that stands for the origin.
    anchor: Vec3,
    origin: [i32; 3],
    track: Option<u32>,
}

impl Take {
    fn labelled(
        clip: &Clip,
        labels: &Labels,
        options: &Options,
        notices: &mut Vec<String>,
    ) -> Result<Self> {
        let (mut rigs, header) = (labels.rigs()?, labels.header());
        let original = options
            .archive
            .zip(header)
            .and_then(|(archive, header)| Original::find(archive, header, &rigs));
        let resampler = Resampler { clip, rigs: &rigs, framing: Framing::UNCHANGED, original };
        let (frames, gaps) = resampler.frames(frame_count(clip, header));
        notices.extend(gaps.notice(frames.len()));
        notices.extend(accuracy::loose_bone(clip, &rigs));
        recast(&mut rigs, options.slots)?;

        let start = frames[0].poses.first().map_or(frames[0].camera.target, |pose| pose.position);
        let origin = header.map_or(start.round().as_ivec3().into(), |header| header.origin);
        let track = header.and_then(|header| header.track);
        Ok(Self { rigs, frames, anchor: IVec3::from(origin).as_vec3(), origin, track })
    }

    fn foreign(clip: &Clip, rigs: Vec<Rig>, framing: Framing, options: &Options) -> Self {
        let resampler = Resampler { clip, rigs: &rigs, framing, original: None };
        let (frames, _) = resampler.frames(clip.frame_count());
        let anchor = placing::first_footing(&frames, &rigs[0]);
        Self { rigs, frames, anchor, origin: options.default_origin, track: None }
    }

    fn finish(
        mut self,
        clip: &Clip,
        options: &Options,
        mut notices: Vec<String>,
    ) -> Result<Imported> {
        let mut links = self.rigs.iter().flat_map(|rig| rig.links.iter().flatten());
        if let Some(mirror) = links.find_map(|link| clip.mirror_of(link.node)) {
            return Err(mirror.place.unsupported("a mirrored skeleton"));
        }
        let origin = options.origin.unwrap_or(self.origin);
        let offset = IVec3::from(origin).as_vec3() - self.anchor;
        self.frames.iter_mut().for_each(|moment| moment.shift(offset));
        if options.in_place {
            placing::hold_in_place(&mut self.frames);
        }
        if !clip.has_camera() {
            let lead =
                self.rigs.first().ok_or(Place::File.invalid("it has no actor and no camera"))?;
            placing::follow(&mut self.frames, lead);
            notices
                .push(format!("the file has no camera, so one follows actor {}", lead.actor.index));
        }
        if let Some(frame) = self.frames.iter().position(|moment| !is_finite(moment)) {
            return Err(Place::File.invalid(format!("frame {frame}: its numbers are too large")));
        }
        let motion = self.round(origin, options.track.unwrap_or(self.track)).map_err(unfit)?;
        if motion.has_lens() {
            notices.push(
                "the camera rolls or has a field of view of its own, \
                 which only a patched game shows"
                    .into(),
            );
        }
        let accuracy = Accuracy::measure(&self.frames, &motion, &self.rigs);
        Ok(Imported { motion, accuracy, notices })
    }

    fn round(
        &self,
        origin: [i32; 3],
        track: Option<u32>,
    ) -> std::result::Result<Motion, WriteError> {
        let cast = self.rigs.iter().map(|rig| rig.actor).collect();
        let mut builder = MotionBuilder::new(origin, track, cast)?;
        self.frames.iter().try_for_each(|moment| builder.push_moment(moment))?;
        builder.finish()
    }
}

/// At another rate the last sample may miss the scene's last frame, which is not an edit.
fn frame_count(clip: &Clip, header: Option<Header>) -> usize {
    let step = clip.samples_around(1).map_or(0.0, |[before, after]| after - before);
    let stated = header.and_then(|header| header.scene).map(|(_, frames)| frames);
    let is_near = |&frames: &usize| frames > 0 && (clip.length + 1.0 - frames as f64).abs() < step;
    stated.filter(is_near).unwrap_or(clip.frame_count())
}

fn recast(rigs: &mut [Rig], slots: &[u16]) -> Result<()> {
    if !slots.is_empty() && slots.len() != rigs.len() {
        let (actors, slots) = (rigs.len(), slots.len());
        return Err(
            Place::File.invalid(format!("it has {actors} actors, but --slots gives {slots}"))
        );
    }
    rigs.iter_mut().zip(slots).for_each(|(rig, &slot)| rig.actor.slot = slot);
    Ok(())
}

fn is_finite(Moment { camera, poses }: &Moment) -> bool {
    let points = poses.iter().map(|pose| pose.position).chain([camera.eye, camera.target]);
    let mut rotations = poses.iter().flat_map(|pose| &pose.rotations);
    points.chain([Vec3::new(camera.roll, camera.fov, 0.0)]).all(Vec3::is_finite)
        && rotations.all(|rotation| rotation.is_finite())
}

fn unfit(error: WriteError) -> crate::clip::Fault {
    let hint = if matches!(error, WriteError::TooFar { .. }) {
        "; --in-place removes an actor's travel"
    } else {
        ""
    };
    Place::File.invalid(format!("{error}{hint}"))
}
