//! An animation as any format describes it: a tree of named nodes that move, and a camera.

use std::path::PathBuf;
use std::rc::Rc;

use glam::{Affine3A, Quat, Vec3};

use super::curve::{Curve, ON_KEY};
use super::error::{Place, Result};
use super::space::{Placement, Space};
use super::viewpoint::Viewpoint;
use crate::archive::FRAMES_PER_SECOND;
use crate::level::LARA_BONES;
use crate::motion::Camera;

pub const FPS: f64 = FRAMES_PER_SECOND as f64;
pub const MAX_NODES: usize = 20_000;
/// Nine hours, from which a scene can be cut.
const MAX_FRAMES: usize = 1_000_000;
/// Nodes times frames, which bounds both memory and time.
pub const MAX_POSES: usize = 16_000_000;
/// Keys further apart than this were set by an animator, not sampled by a program.
const LONGEST_SAMPLE_STEP: f64 = FPS / 10.0;

/// A bone, mesh or empty object. Its curves are relative to its parent, in the file's space.
pub struct Node {
    pub name: String,
    pub place: Place,
    pub parent: Option<usize>,
    pub translation: Curve<Vec3>,
    pub rotation: Curve<Quat>,
    pub scale: Curve<Vec3>,
}

/// An animation, before anything is decided about which actor is which.
pub struct Clip {
    /// Parents come before their children.
    pub nodes: Vec<Node>,
    /// Each node's rest pose in the game's space. Without it, nodes rest unrotated.
    pub rest: Option<Vec<Placement>>,
    /// Frames from the first key to the last.
    pub length: f64,
    /// The file's axes and units.
    pub space: Space,
    pub stated: Stated,
    /// What the reader passed over or put right.
    pub notices: Vec<String>,
    /// The other files that it was read from.
    pub files: Vec<PathBuf>,
    viewpoint: Option<Viewpoint>,
    start: f64,
    /// The times of the curve that has the most keys.
    samples: Rc<[f64]>,
}

/// What some formats say outright, and others leave to be worked out.
#[derive(Default)]
pub struct Stated {
    /// Up is as [`Clip::space`] has it.
    pub is_up_fixed: bool,
    /// The nodes that are meshes.
    pub meshes: Vec<usize>,
    /// The node of each part of a humanoid, in the order of Lara's meshes.
    pub parts: [Option<usize>; LARA_BONES.len()],
}

/// A clip at one time, in the game's space.
pub struct Snapshot {
    pub nodes: Vec<Placement>,
    pub camera: Option<Camera>,
}

impl Clip {
    /// `rest` is in the file's space, but not relative to parents.
    pub fn new(
        space: Space,
        nodes: Vec<Node>,
        rest: Option<Vec<Placement>>,
        viewpoint: Option<Viewpoint>,
    ) -> Result<Self> {
        let keys = nodes.iter().flat_map(Node::times).chain(viewpoint.iter().map(Viewpoint::times));
        let start = keys.clone().filter_map(|times| times.first().copied()).reduce(f64::min);
        let end = keys.clone().filter_map(|times| times.last().copied()).reduce(f64::max);
        let samples = keys.max_by_key(|times| times.len()).cloned().unwrap_or_default();
        let (start, length) =
            start.zip(end).map_or((0.0, 0.0), |(start, end)| (start, end - start));
        let rest = rest.map(|rest| rest.into_iter().map(|node| space.to_game(node)).collect());

        let (stated, notices, files) = Default::default();
        let clip =
            Self { nodes, rest, length, space, stated, notices, files, viewpoint, start, samples };
        let frames = clip.frame_count();
        Place::File.check_limit("frames", frames, MAX_FRAMES)?;
        Place::File.check_limit("poses of nodes", frames * clip.nodes.len(), MAX_POSES)?;
        Ok(clip)
    }

    /// How many frames it takes to reach the last key.
    pub fn frame_count(&self) -> usize {
        (self.length.round() as usize).saturating_add(1)
    }

    /// Whether its snapshots have one.
    pub fn has_camera(&self) -> bool {
        self.viewpoint.is_some()
    }

    /// Where a file that was sampled at another rate skips `frame`: the samples on either side.
    /// Past the last sample, both are the last.
    pub fn samples_around(&self, frame: usize) -> Option<[f64; 2]> {
        let time = self.start + frame as f64;
        let next = self.samples.partition_point(|&sample| sample <= time + ON_KEY);
        let before = self.samples[next.checked_sub(1)?];
        let after = self.samples.get(next).copied().unwrap_or(before);
        let is_skipped = time - before > ON_KEY && after.max(time) - before <= LONGEST_SAMPLE_STEP;
        is_skipped.then_some([before - self.start, after - self.start])
    }

    /// The clip `time` frames after its first key.
    pub fn at(&self, time: f64) -> Snapshot {
        let time = self.start + time;
        // Rotations are carried beside the matrices, since scale can shear those or zero them. So
        // are the signs of the scales, which mirror the rotations below them.
        let mut world = Vec::<(Affine3A, Quat, Vec3)>::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let rotation = node.rotation.at(time);
            let (scale, translation) = (node.scale.at(time), node.translation.at(time));
            let local = Affine3A::from_scale_rotation_translation(scale, rotation, translation);
            world.push(match node.parent.map(|parent| world[parent]) {
                Some((matrix, turn, signs)) => {
                    let axis = rotation.xyz() * signs * signs.element_product();
                    let turn = turn * Quat::from_vec4(axis.extend(rotation.w));
                    (matrix * local, turn.normalize(), signs * scale.signum())
                }
                None => (local, rotation, scale.signum()),
            });
        }
        let place = |(matrix, rotation, _): (Affine3A, Quat, Vec3)| {
            self.space.to_game(Placement { position: matrix.translation.into(), rotation })
        };
        let nodes: Vec<_> = world.into_iter().map(place).collect();
        let camera = self.viewpoint.as_ref().map(|view| view.at(time, &nodes, self.space));
        Snapshot { nodes, camera }
    }

    /// The clip at up to `count` frames that are spread evenly over it.
    pub fn glances(&self, count: usize) -> impl ExactSizeIterator<Item = Snapshot> {
        let (frames, count) = (self.frame_count(), count.min(self.frame_count()));
        (0..count).map(move |glance| self.at(((2 * glance + 1) * frames / (2 * count)) as f64))
    }

    /// The node whose negative scale turns `node` inside out at the start, if one does.
    pub fn mirror_of(&self, node: usize) -> Option<&Node> {
        let family = [node].into_iter().chain(self.ancestors(node)).map(|node| &self.nodes[node]);
        let mirrors = family.filter(|node| node.scale.at(self.start).element_product() < 0.0);
        mirrors.fold(None, |odd, node| odd.xor(Some(node)))
    }

    /// `node`'s parent, grandparent and so on.
    pub fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.nodes[node].parent, |&node| self.nodes[node].parent)
    }
}

impl Node {
    pub fn times(&self) -> [&Rc<[f64]>; 3] {
        [self.translation.times(), self.rotation.times(), self.scale.times()]
    }
}
