//! Fitting an actor that is no humanoid to nodes with another rest pose, axes and size.
//!
//! The actor is first posed like the source at rest: its trunk is laid over the source's, and each
//! limb swung to point the same way. From there each mesh turns as its bone does.

use glam::{Quat, Vec3};

use super::alignment::{Alignment, align};
use super::fidelity::Limb;
use crate::clip::geometry::{UP, directions, middle, swing};
use crate::clip::rig::{Aim, Framing, Link, Rig};
use crate::clip::space::Placement;
use crate::clip::tree::Clip;
use crate::level::Skeleton;
use crate::motion::Pose;

/// How far the lowest joint is above the floor, as a share of its distance below the root.
const ANKLE_HEIGHT: f32 = 0.14;
/// The frames in which a figure is taken to touch the floor at least once.
const FIRST_STEP: usize = 30;

/// A mesh that has a node. Those without one are left out of this tree.
struct Joint {
    mesh: usize,
    node: usize,
    pivot: Vec3,
    parent: Option<usize>,
    children: Vec<usize>,
}

pub struct TreeFit<'a> {
    clip: &'a Clip,
    skeleton: &'a Skeleton,
    joints: Vec<Joint>,
    /// The source's pose that the actor is fitted to.
    reference: Vec<Placement>,
    /// How the actor's trunk is turned in that pose.
    trunk: Quat,
}

impl<'a> TreeFit<'a> {
    /// `pairs` has each mesh's node; the first mesh must have one.
    pub fn new(clip: &'a Clip, skeleton: &'a Skeleton, pairs: &[Option<usize>]) -> Self {
        let joints = joints(skeleton, pairs);
        let first = clip.at(0.0).nodes;
        let rest = clip.rest.clone().unwrap_or_else(|| unbent(&joints, &first));
        // Some files rest with every bone along one axis, which is no pose for a body.
        let (at_rest, at_first) = (align_trunk(&joints, &rest), align_trunk(&joints, &first));
        let (reference, trunk) = if at_rest.likeness > at_first.likeness - 0.1 {
            (rest, at_rest.rotation)
        } else {
            (first, at_first.rotation)
        };
        Self { clip, skeleton, joints, reference, trunk }
    }

    /// The pose at each time, and the source's limbs to compare them with.
    pub fn play(&self, framing: Framing, times: &[f64]) -> (Vec<Pose>, Vec<Limb>) {
        let only_child = |joint: &Joint| <[usize; 1]>::try_from(&joint.children[..]).ok();
        let bones =
            self.joints.iter().filter_map(|it| Some((it, &self.joints[only_child(it)?[0]])));
        let mut bones: Vec<_> = bones.map(|(top, end)| (top, end, Vec::new())).collect();
        let (rig, mut poses) = (self.rig(), Vec::new());
        for nodes in times.iter().map(|&time| self.clip.at(time).nodes) {
            poses.push(rig.pose(&nodes, framing));
            for (top, end, directions) in &mut bones {
                directions
                    .push(framing.turn * (nodes[end.node].position - nodes[top.node].position));
            }
        }
        let limbs = bones.into_iter().map(|(top, end, directions)| {
            Limb::between(&self.skeleton.bones()[top.mesh].name, [top.mesh, end.mesh], directions)
        });
        (poses, limbs.collect())
    }

    pub fn floor(&self, poses: &[Pose]) -> f32 {
        let rig = self.rig();
        let joints = poses.iter().take(FIRST_STEP).flat_map(|pose| rig.joints(pose));
        let legs = self.skeleton.bones().iter().map(|bone| bone.pivot.y).fold(0.0, f32::max);
        joints.map(|joint| joint.y).fold(f32::MIN, f32::max) + ANKLE_HEIGHT * legs
    }

    fn rig(&self) -> Rig {
        let mut links: Vec<_> = self.skeleton.bones().iter().map(|_| None).collect();
        let mut turns = Vec::<Quat>::new();
        for joint in &self.joints {
            let reference = self.reference[joint.node];
            let mut turn = joint.parent.map_or(self.trunk, |parent| turns[parent]);
            if let [child] = joint.children[..] {
                let limb = self.reference[self.joints[child].node].position - reference.position;
                turn = swing(turn * (self.joints[child].pivot - joint.pivot), limb) * turn;
            }
            turns.push(turn);
            let correction = reference.rotation.inverse() * turn;
            links[joint.mesh] =
                Some(Link { node: joint.node, correction, aim: self.aim(joint, turn) });
        }
        Rig { skeleton: self.skeleton.clone(), root: self.joints[0].node, links }
    }

    /// `turn` is how the joint's mesh is turned in the reference pose.
    fn aim(&self, joint: &Joint, turn: Quat) -> Option<Aim> {
        let to: Vec<_> = joint.children.iter().map(|&child| self.joints[child].node).collect();
        match joint.children[..] {
            [] => None,
            [child] => {
                Some(Aim { from: joint.node, to, along: self.joints[child].pivot - joint.pivot })
            }
            _ => self.aim_spine(joint, to, turn),
        }
    }

    /// A torso is one mesh, and a spine many bones. It should lean as the whole spine does.
    fn aim_spine(&self, joint: &Joint, to: Vec<usize>, turn: Quat) -> Option<Aim> {
        let hips = self.joints[joint.parent?].node;
        let is_base = |&node: &usize| self.clip.nodes[node].parent == Some(hips);
        let from = self.clip.ancestors(joint.node).find(is_base)?;
        let pose = &self.reference;
        let spine = middle(to.iter().map(|&node| pose[node].position)) - pose[from].position;
        Some(Aim { from, to, along: turn.inverse() * spine })
    }

    /// The scale at which the clip's strides suit the actor's legs.
    pub fn scale(&self) -> f32 {
        let first = self.clip.at(0.0).nodes;
        let lowest = self.joints.iter().max_by(|a, b| a.pivot.y.total_cmp(&b.pivot.y));
        let chain: Vec<_> =
            std::iter::successors(lowest, |joint| Some(&self.joints[joint.parent?])).collect();
        // The step from the root to the hip says more about a rig's habits than about its size.
        let leg = &chain[..chain.len() - usize::from(chain.len() > 2)];
        let length = |at: &dyn Fn(&Joint) -> Vec3| {
            leg.array_windows().map(|[a, b]| at(a).distance(at(b))).sum::<f32>()
        };
        let scale = length(&|joint| joint.pivot) / length(&|joint| first[joint.node].position);
        if scale.is_normal() { scale } else { 1.0 }
    }

    /// The axis that the figure stands along both at rest and in motion, if that is not the
    /// format's own up. Blender writes BVH with Z up, for one.
    pub fn other_up(&self) -> Option<Vec3> {
        let at_rest = directions().find(|axis| axis.dot(self.trunk * UP) > 0.9)?;
        (at_rest != UP && at_rest.dot(self.usual_up()) > 0.7).then_some(at_rest)
    }

    /// The way that the figure's hips point up, averaged over the clip.
    fn usual_up(&self) -> Vec3 {
        middle(self.clip.glances(16).map(|glance| self.root_turn(&glance.nodes) * UP))
    }

    /// The way to the figure's right at a time.
    pub fn right(&self, time: f64) -> Vec3 {
        self.root_turn(&self.clip.at(time).nodes) * Vec3::X
    }

    fn root_turn(&self, nodes: &[Placement]) -> Quat {
        let root = self.joints[0].node;
        nodes[root].rotation * self.reference[root].rotation.inverse() * self.trunk
    }
}

fn joints(skeleton: &Skeleton, pairs: &[Option<usize>]) -> Vec<Joint> {
    let mut joints = Vec::<Joint>::new();
    let mut joint_of_mesh = Vec::<Option<usize>>::new();
    for (mesh, (bone, node)) in skeleton.bones().iter().zip(pairs).enumerate() {
        let (index, parent) = (joints.len(), bone.parent.and_then(|parent| joint_of_mesh[parent]));
        joint_of_mesh.push(node.map(|_| index).or(parent));
        let Some(node) = *node else { continue };
        joints.push(Joint { mesh, node, pivot: bone.pivot, parent, children: Vec::new() });
        if let Some(parent) = parent {
            joints[parent].children.push(index);
        }
    }
    joints
}

/// Where the joints of a `pose` would be if none of them were rotated.
fn unbent(joints: &[Joint], pose: &[Placement]) -> Vec<Placement> {
    let mut rest = pose.to_vec();
    for joint in joints {
        let position = joint.parent.map_or(Vec3::ZERO, |parent| {
            let parent = joints[parent].node;
            let limb = pose[joint.node].position - pose[parent].position;
            rest[parent].position + pose[parent].rotation.inverse() * limb
        });
        rest[joint.node] = Placement { position, rotation: Quat::IDENTITY };
    }
    rest
}

/// Limbs may rest at any angle, so only the joints that branch, and their children, are compared.
fn align_trunk(joints: &[Joint], pose: &[Placement]) -> Alignment {
    let branches = |joint: &Joint| joint.children.len() > 1;
    let is_chain = !joints.iter().any(branches);
    let is_trunk = |joint: &Joint| {
        is_chain || branches(joint) || joint.parent.is_some_and(|parent| branches(&joints[parent]))
    };
    let trunk = joints.iter().filter(|joint| is_trunk(joint));
    align(&trunk.map(|joint| (joint.pivot, pose[joint.node].position)).collect::<Vec<_>>())
}
