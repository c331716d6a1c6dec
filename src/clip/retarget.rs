//! Fitting an actor to a skeleton that has another rest pose, other axes and another size.
//!
//! The actor is first posed like the source at rest: its trunk is laid over the source's, and each
//! limb swung to point the same way. From there each mesh turns as its bone does.

use glam::{Quat, Vec3};

use super::alignment::{Alignment, align, directions};
use super::rig::{Aim, Framing, Link, Rig, middle, swing};
use super::space::Placement;
use super::tree::Clip;
use crate::archive::Actor;
use crate::stage::Skeleton;

pub const UP: Vec3 = Vec3::NEG_Y;

/// A mesh that has a node. Those without one are left out of this tree.
struct Joint {
    mesh: usize,
    node: usize,
    pivot: Vec3,
    parent: Option<usize>,
    children: Vec<usize>,
}

pub struct Retarget<'a> {
    clip: &'a Clip,
    joints: Vec<Joint>,
    /// The source's pose that the actor is fitted to.
    reference: Vec<Placement>,
    /// How the actor's trunk is turned in that pose.
    trunk: Quat,
}

impl<'a> Retarget<'a> {
    /// `pairs` has each mesh's node; the first mesh must have one.
    pub fn new(clip: &'a Clip, skeleton: &Skeleton, pairs: &[Option<usize>]) -> Self {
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
        Self { clip, joints, reference, trunk }
    }

    pub fn rig(&self, actor: Actor, skeleton: Skeleton) -> Rig {
        let mut links: Vec<_> = skeleton.bones().iter().map(|_| None).collect();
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
        Rig { actor, skeleton, root: self.joints[0].node, links }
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

    /// Scales the clip so that its strides suit the actor's legs, and stands it on `up`.
    pub fn framing(&self, up: Vec3) -> Framing {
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
        Framing { turn: swing(up, UP), scale: if scale.is_normal() { scale } else { 1.0 } }
    }

    /// The axis that the figure stands along both at rest and in motion, if that is not the
    /// format's own up. Blender writes BVH with Z up, for one.
    pub fn other_up(&self) -> Option<Vec3> {
        let at_rest = directions().find(|axis| axis.dot(self.trunk * UP) > 0.9)?;
        (at_rest != UP && at_rest.dot(self.usual_up()) > 0.7).then_some(at_rest)
    }

    /// The way that the figure's hips point up, averaged over the clip.
    pub fn usual_up(&self) -> Vec3 {
        const LOOKS: usize = 16;
        let hips = self.joints[0].node;
        let up = self.reference[hips].rotation.inverse() * self.trunk * UP;
        let look = |look: usize| self.clip.at(self.clip.length * look as f64 / LOOKS as f64);
        middle((0..LOOKS).map(|time| look(time).nodes[hips].rotation * up))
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
