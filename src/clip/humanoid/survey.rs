//! A tree of nodes, seen at a few moments.

use glam::{Quat, Vec3};

use super::names::Hint;
use crate::clip::space::Placement;
use crate::clip::tree::Clip;
use crate::level::Skeleton;

/// Enough to tell a rigid bone from one that bends.
const LOOKS: usize = 16;
/// Nodes that are more steps apart than this are as good as unrelated.
const STRANGERS: usize = 12;

/// Every node, at one moment.
pub type Look = [Placement];

pub struct Survey {
    pub(super) looks: Vec<Vec<Placement>>,
    pub(super) rest: Option<Vec<Placement>>,
    pub(super) parents: Vec<Option<usize>>,
    pub(super) children: Vec<Vec<usize>>,
    pub(super) hints: Vec<Hint>,
    /// A mesh that hangs on a bone has its origin anywhere, so it says nothing of the joints.
    pub(super) is_attachment: Vec<bool>,
    /// The run of numbers that each node and its descendants have in a walk of the tree.
    spans: Vec<std::ops::Range<usize>>,
}

impl Survey {
    pub fn of_clip(clip: &Clip) -> Self {
        let looks = clip.glances(LOOKS).map(|snapshot| snapshot.nodes).collect();
        let mut survey = Self::new(clip.nodes.iter().map(|node| node.parent).collect(), looks);
        survey.rest.clone_from(&clip.rest);
        survey.hints = clip.nodes.iter().map(|node| Hint::of(&node.name)).collect();
        for &mesh in &clip.stated.meshes {
            survey.is_attachment[mesh] = survey.children[mesh].is_empty();
        }
        survey
    }

    pub fn of_skeleton(skeleton: &Skeleton) -> Self {
        let bones = skeleton.bones().iter();
        let rest =
            bones.clone().map(|it| Placement { position: it.pivot, rotation: Quat::IDENTITY });
        Self::new(bones.map(|bone| bone.parent).collect(), vec![rest.collect()])
    }

    fn new(parents: Vec<Option<usize>>, looks: Vec<Vec<Placement>>) -> Self {
        let count = parents.len();
        let (mut children, mut sizes) = (vec![Vec::new(); count], vec![1; count]);
        for (node, parent) in parents.iter().enumerate().rev() {
            if let &Some(parent) = parent {
                children[parent].push(node);
                sizes[parent] += sizes[node];
            }
        }
        let (mut spans, mut next, mut next_root) = (Vec::new(), vec![0; count], 0);
        for (node, parent) in parents.iter().enumerate() {
            let free = parent.map_or(&mut next_root, |parent| &mut next[parent]);
            let start = std::mem::replace(free, *free + sizes[node]);
            spans.push(start..start + sizes[node]);
            next[node] = start + 1;
        }
        let (hints, is_attachment) = (vec![Hint::default(); count], vec![false; count]);
        Self { looks, rest: None, parents, children, hints, is_attachment, spans }
    }

    pub(super) fn nodes(&self) -> std::ops::Range<usize> {
        0..self.parents.len()
    }

    pub(super) fn ancestors(&self, node: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.parents[node], |&node| self.parents[node])
    }

    /// Whether `node` is `top` or hangs from it.
    pub fn is_under(&self, node: usize, top: usize) -> bool {
        self.spans[top].contains(&self.spans[node].start)
    }

    /// How many steps lead from one node to the other through the tree.
    pub(super) fn steps_apart(&self, a: usize, b: usize) -> usize {
        let climb = |from: usize, to: usize| {
            let mut family = [from].into_iter().chain(self.ancestors(from)).take(STRANGERS);
            family.position(|top| self.is_under(to, top)).unwrap_or(STRANGERS)
        };
        (climb(a, b) + climb(b, a)).min(STRANGERS)
    }

    pub(super) fn mean(&self, measure: impl Fn(&Look) -> f32) -> f32 {
        self.looks.iter().map(|look| measure(look)).sum::<f32>() / self.looks.len() as f32
    }

    pub(super) fn most(&self, measure: impl Fn(&Look) -> f32) -> f32 {
        self.looks.iter().map(|look| measure(look)).fold(f32::MIN, f32::max)
    }

    pub(super) fn span(&self, between: impl Fn(&Look) -> Vec3) -> Span {
        let length = self.mean(|look| between(look).length());
        let stretch = self.mean(|look| (between(look).length() - length).abs()) / length;
        Span { length, stretch }
    }

    pub(super) fn distance(&self, a: usize, b: usize) -> f32 {
        self.mean(|look| step(look, a, b).length())
    }
}

/// The distance between two points that move.
#[derive(Clone, Copy)]
pub struct Span {
    pub length: f32,
    /// How much it varies, as a share of itself.
    pub stretch: f32,
}

pub fn step(look: &Look, from: usize, to: usize) -> Vec3 {
    look[to].position - look[from].position
}

/// The `count` best of some candidates, best first. Equals keep their order.
pub fn best<T>(mut candidates: Vec<T>, count: usize, score: impl Fn(&T) -> f32) -> Vec<T> {
    candidates.retain(|it| score(it).is_finite());
    candidates.sort_by(|a, b| score(b).total_cmp(&score(a)));
    candidates.truncate(count);
    candidates
}

/// The node with the highest score, and the first of equals.
pub fn winner(scored: impl Iterator<Item = (usize, f32)>) -> Option<(usize, f32)> {
    let scored = scored.filter(|(_, score)| score.is_finite());
    scored.reduce(|best, next| if next.1 > best.1 + 1e-3 { next } else { best })
}
