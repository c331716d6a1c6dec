//! How far a scene is from the animation that it was made from.

use std::fmt;

use glam::Quat;

use super::sketch::Sketch;
use crate::clip::retarget::{LimbError, largest_error};
use crate::clip::{Clip, Framing, Rig};
use crate::motion::{Motion, Pose};

/// A limb that is further than this from the source's, in degrees, is plain to see.
const PLAIN_TO_SEE: f32 = 10.0;

/// The largest errors that fitting, and rounding to the format's steps, have made.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Accuracy {
    /// In the way that any limb points, against the source's, and the index of its actor.
    pub limb: Option<(LimbError, usize)>,
    /// In any mesh's rotation, in degrees.
    pub angle: f32,
    /// In the position of any mesh's pivot, in world units.
    pub joint: f32,
    /// In the camera's eye or target, in world units.
    pub camera: f32,
}

impl Accuracy {
    pub(super) fn measure(sketch: &Sketch, stored: &Motion) -> Self {
        let limbs = sketch.cast.iter().enumerate().filter_map(|(position, member)| {
            let poses = (0..stored.frame_count()).map(|frame| stored.pose(position, frame as f64));
            Some((largest_error(&member.limbs, &member.skeleton, poses)?, member.actor.index))
        });
        let limb = limbs.max_by(|a, b| a.0.degrees.total_cmp(&b.0.degrees));
        let mut most = Self { limb, ..Self::default() };
        for (frame, wanted) in sketch.frames.iter().enumerate() {
            let stored = stored.moment(frame as f64);
            let (a, b) = (wanted.camera, stored.camera);
            most.camera = most.camera.max(a.eye.distance(b.eye)).max(a.target.distance(b.target));
            for (member, (a, b)) in sketch.cast.iter().zip(wanted.poses.iter().zip(&stored.poses)) {
                let angles =
                    a.rotations.iter().zip(&b.rotations).map(|(&a, &b)| degrees_between(a, b));
                most.angle = angles.fold(most.angle, f32::max);
                let bones =
                    |it: &Pose| member.skeleton.place(it.position, it.rotations.iter().copied());
                let pairs = bones(a).into_iter().zip(bones(b));
                let distances = pairs.map(|(a, b)| a.translation.distance(b.translation));
                most.joint = distances.fold(most.joint, f32::max);
            }
        }
        most
    }

    pub(super) fn warning(&self) -> Option<String> {
        let (LimbError { degrees, limb, frame }, actor) = self.limb.as_ref()?;
        (*degrees > PLAIN_TO_SEE).then(|| {
            format!(
                "in frame {frame} the {limb} of actor {actor} is {degrees:.0}° from the source's; \
                 check the bones that were chosen"
            )
        })
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { limb, angle, joint, camera } = self;
        if let Some((LimbError { degrees, .. }, _)) = limb {
            write!(f, "{degrees:.1}° from the source's limbs; in rounding, ")?;
        }
        write!(
            f,
            "{angle:.2}° in a rotation, {joint:.1} units at a joint, {camera:.1} at the camera"
        )
    }
}

/// By the sine, since the cosine of a small angle rounds to 1.
fn degrees_between(a: Quat, b: Quat) -> f32 {
    2.0 * (a.inverse() * b).xyz().length().min(1.0).asin().to_degrees()
}

/// A notice about the bone that strays furthest from its place on its parent, if any does. Only
/// the root has a position in a scene, so such an edit is lost.
pub fn loose_bone(clip: &Clip, rigs: &[Rig]) -> Option<String> {
    const SLACK: f32 = 1.0;
    let mut worst = (SLACK, None);
    for frame in (0..clip.frame_count()).filter(|&frame| clip.samples_around(frame).is_none()) {
        let nodes = clip.at(frame as f64).nodes;
        for rig in rigs {
            let joints = rig.joints(&rig.pose(&nodes, Framing::UNCHANGED));
            for (joint, link) in joints.zip(rig.links.iter().flatten()) {
                let distance = joint.distance(nodes[link.node].position);
                if distance > worst.0 + 0.01 {
                    worst = (distance, Some((link.node, frame)));
                }
            }
        }
    }
    let (distance, Some((node, frame))) = worst else { return None };
    Some(format!(
        "{}in frame {frame} it is {distance:.0} units from its place on the skeleton, which a \
         scene cannot hold; only its rotation is kept",
        clip.nodes[node].place
    ))
}
