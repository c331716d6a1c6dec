//! How far a scene is from the animation that it was made from.

use std::fmt;

use glam::Quat;

use crate::clip::{Clip, Rig};
use crate::motion::{Moment, Motion};

/// The largest errors that rounding to the format's steps made.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Accuracy {
    /// In any mesh's rotation, in degrees.
    pub angle: f32,
    /// In the position of any mesh's pivot, in world units.
    pub joint: f32,
    /// In the camera's eye or target, in world units.
    pub camera: f32,
}

impl Accuracy {
    pub(super) fn measure(wanted: &[Moment], stored: &Motion, rigs: &[Rig]) -> Self {
        let mut most = Self::default();
        for (frame, wanted) in wanted.iter().enumerate() {
            let stored = stored.moment(frame as f64);
            let (a, b) = (wanted.camera, stored.camera);
            most.camera = most.camera.max(a.eye.distance(b.eye)).max(a.target.distance(b.target));
            for (rig, (a, b)) in rigs.iter().zip(wanted.poses.iter().zip(&stored.poses)) {
                let angles =
                    a.rotations.iter().zip(&b.rotations).map(|(&a, &b)| degrees_between(a, b));
                most.angle = angles.fold(most.angle, f32::max);
                let distances = rig.joints(a).zip(rig.joints(b)).map(|(a, b)| a.distance(b));
                most.joint = distances.fold(most.joint, f32::max);
            }
        }
        most
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { angle, joint, camera } = self;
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
            let joints = rig.joints(&rig.pose(&nodes, crate::clip::Framing::UNCHANGED));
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
