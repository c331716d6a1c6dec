//! Limbs, which are two rigid bones of about one length, and pairs of them.

use std::collections::HashSet;

use glam::Vec3;

use super::names::Word;
use super::survey::{Look, Survey, best, step};
use crate::clip::geometry::agreement;

/// The most twist bones and helpers that may lie between two joints.
const MOST_BETWEEN: usize = 4;
/// The logarithm of how much longer one bone of a limb may be than the other.
const MOST_IMBALANCE: f32 = 1.2;
/// How many nodes of one name are tried, and how many limbs and pairs go on to the next step.
const NAMESAKES: usize = 12;
const LIMBS: usize = 256;
const PAIRS: usize = 40;

/// A leg's joints or an arm's, from the body outwards.
pub type Kind = [Word; 3];
pub const LEG: Kind = [Word::Thigh, Word::Shin, Word::Foot];
pub const ARM: Kind = [Word::UpperArm, Word::Forearm, Word::Hand];

#[derive(Clone, Copy)]
pub struct Limb {
    pub joints: [usize; 3],
    bones: [f32; 2],
    score: f32,
    /// Whether it was found by its names, which excuse any proportions.
    is_named: bool,
}

#[derive(Clone, Copy)]
pub struct Pair {
    pub limbs: [Limb; 2],
    /// Between the upper joints.
    pub width: f32,
    pub score: f32,
}

/// What might be a thigh, a shin or the like.
#[derive(Clone, Copy)]
struct Bone {
    top: usize,
    length: f32,
    doubt: f32,
}

impl Bone {
    fn new(survey: &Survey, top: usize, end: usize) -> Self {
        let span = survey.span(|look| step(look, top, end));
        let between = survey.ancestors(end).take(MOST_BETWEEN + 1).position(|node| node == top);
        let doubt = match between {
            Some(0) => 5.0 * span.stretch,
            Some(count) => {
                let skipped = survey.ancestors(end).take(count);
                let doubts = skipped.map(|node| skipping(survey, node, [top, end], span.length));
                20.0 * span.stretch + doubts.fold(0.0, f32::max) + 0.01 * count as f32
            }
            // Feet that IK places often hang from the root, and some formats have no tree at all.
            None => 10.0 * span.stretch + 0.8,
        };
        Self { top, length: span.length, doubt }
    }
}

/// How unlikely it is that `node` is no joint. A twist bone lies along its bone, and has nothing
/// like fingers on it.
fn skipping(survey: &Survey, node: usize, [top, end]: [usize; 2], length: f32) -> f32 {
    if survey.distance(node, top).min(survey.distance(node, end)) < 0.03 * length {
        return 0.0;
    }
    let aside = |look: &Look| step(look, top, node).reject_from(step(look, top, end)).length();
    let branches = if survey.children[node].len() > 2 { 0.5 } else { 0.0 };
    0.7 + (6.0 * survey.most(aside) / length).min(1.0) + branches
}

impl Limb {
    fn new(survey: &Survey, upper: Bone, lower: Bone, end: usize, is_named: bool) -> Option<Self> {
        let (joints, bones) = ([upper.top, lower.top, end], [upper.length, lower.length]);
        let imbalance = (upper.length / lower.length).ln().abs();
        (imbalance < MOST_IMBALANCE || is_named && imbalance.is_finite()).then(|| {
            let attachments = joints.iter().filter(|&&node| survey.is_attachment[node]).count();
            let mut limb = Self { joints, bones, score: 0.0, is_named };
            let bends = survey.most(|look| limb.bend(look).length()) > 0.2;
            // Of nodes that share a joint, the last has all of its rotation.
            limb.score = 3.0 * limb.length().ln()
                - 2.5 * imbalance.min(MOST_IMBALANCE).powi(2)
                - upper.doubt
                - 1.05 * lower.doubt
                - attachments as f32
                + 0.3 * f32::from(bends)
                + 0.3 * f32::from(!survey.children[end].is_empty());
            limb
        })
    }

    pub fn length(&self) -> f32 {
        self.bones[0] + self.bones[1]
    }

    /// The way that the knee or elbow points. It is as long as the sine of the bend.
    pub fn bend(&self, look: &Look) -> Vec3 {
        let [top, middle, end] = self.joints;
        let [upper, lower] = [step(look, top, middle), step(look, middle, end)];
        -lower.normalize_or_zero().reject_from_normalized(upper.normalize_or_zero())
    }

    /// How much its names speak for its being of this kind.
    pub fn naming(&self, survey: &Survey, kind: Kind) -> f32 {
        self.joints.iter().zip(kind).map(|(&node, word)| survey.hints[node].favours(word)).sum()
    }

    pub fn side(&self, survey: &Survey) -> Option<usize> {
        self.joints.iter().find_map(|&node| survey.hints[node].side)
    }

    pub fn touches(&self, other: &Self, survey: &Survey) -> bool {
        let ([a, ..], [b, ..]) = (self.joints, other.joints);
        survey.is_under(a, b)
            || survey.is_under(b, a)
            || self.joints.iter().any(|node| other.joints.contains(node))
    }
}

/// Every run of joints down the tree that is shaped like a limb.
pub fn chains(survey: &Survey) -> Vec<Limb> {
    let ending_at = |end: usize| -> Vec<Bone> {
        survey
            .ancestors(end)
            .take(MOST_BETWEEN + 1)
            .map(|top| Bone::new(survey, top, end))
            .collect()
    };
    let bones: Vec<_> = survey.nodes().map(ending_at).collect();
    let mut limbs = Vec::new();
    for end in survey.nodes() {
        for &lower in &bones[end] {
            let uppers = bones[lower.top].iter();
            limbs.extend(uppers.filter_map(|&upper| Limb::new(survey, upper, lower, end, false)));
        }
    }
    limbs
}

/// The limbs that names suggest, wherever their joints are in the tree.
fn named(survey: &Survey, kind: Kind, side: usize) -> Vec<Limb> {
    let [tops, middles, ends] = kind.map(|word| {
        let hint = |node: usize| survey.hints[node];
        let nodes =
            survey.nodes().filter(|&it| (hint(it).side, hint(it).word) == (Some(side), Some(word)));
        best(nodes.collect(), NAMESAKES, |&node| hint(node).weight)
    });
    let mut limbs = Vec::new();
    for &middle in &middles {
        for upper in tops.iter().map(|&top| Bone::new(survey, top, middle)) {
            let limb =
                |&end: &usize| Limb::new(survey, upper, Bone::new(survey, middle, end), end, true);
            limbs.extend(ends.iter().filter_map(limb));
        }
    }
    limbs
}

impl Pair {
    /// The likeliest pairs of one kind among the nodes that are free.
    pub fn all(survey: &Survey, chains: &[Limb], kind: Kind, is_free: &[bool]) -> Vec<Self> {
        let limbs = (0..2).flat_map(|side| named(survey, kind, side)).chain(chains.iter().copied());
        let limbs = limbs.filter(|limb| limb.joints.iter().all(|&node| is_free[node]));
        let limbs =
            limbs.map(|limb| Limb { score: limb.score + limb.naming(survey, kind), ..limb });
        let limbs = best(limbs.collect(), LIMBS, |limb| limb.score);

        let mut pairs = Vec::new();
        for (position, &first) in limbs.iter().enumerate() {
            pairs.extend(limbs[..position].iter().filter_map(|&it| Self::new(survey, [it, first])));
        }
        // Variants of one pair of legs must not crowd out the arms.
        let (mut pairs, mut seen) = (best(pairs, usize::MAX, |pair| pair.score), HashSet::new());
        pairs.retain(|pair| {
            let [a, b] = pair.limbs.map(|limb| limb.joints[1]);
            seen.insert((a.min(b), a.max(b)))
        });
        pairs.truncate(PAIRS);
        pairs
    }

    fn new(survey: &Survey, limbs: [Limb; 2]) -> Option<Self> {
        let [a, b] = limbs;
        let unlike: f32 = (0..2).map(|bone| (a.bones[bone] / b.bones[bone]).ln().abs()).sum();
        if unlike > 0.7 || a.touches(&b, survey) {
            return None;
        }
        let width = survey.span(|look| step(look, a.joints[0], b.joints[0]));
        let is_one_sided = a.side(survey).is_some_and(|side| b.side(survey) == Some(side));
        let hints =
            a.joints.iter().zip(&b.joints).map(|(&a, &b)| (survey.hints[a], survey.hints[b]));
        let misnamed = hints.filter(|(a, b)| a.contradicts(*b)).count();
        let score = a.score + b.score
            - 1.5 * misnamed as f32
            - 6.0 * unlike
            - 5.0 * width.stretch
            - 3.0 * f32::from(is_one_sided)
            - 0.15 * survey.steps_apart(a.joints[0], b.joints[0]) as f32;
        let pair = Self { limbs, width: width.length, score };
        (pair.is_named() || (0.04..2.0).contains(&(pair.width / pair.length()))).then_some(pair)
    }

    pub fn is_named(&self) -> bool {
        self.limbs.iter().all(|limb| limb.is_named)
    }

    pub fn length(&self) -> f32 {
        self.limbs[0].length().midpoint(self.limbs[1].length())
    }

    pub fn tops(&self) -> [usize; 2] {
        self.limbs.map(|limb| limb.joints[0])
    }

    /// Halfway between the upper joints.
    pub fn centre(&self, look: &Look) -> Vec3 {
        let [a, b] = self.tops();
        look[a].position.midpoint(look[b].position)
    }

    /// From the first limb to the second.
    pub fn across(&self, look: &Look) -> Vec3 {
        let [a, b] = self.tops();
        step(look, a, b)
    }

    /// How nearly both limbs reach along `direction`, from -1 to 1.
    pub fn reach(&self, look: &Look, direction: Vec3) -> f32 {
        let [a, b] =
            self.limbs.map(|it| agreement(step(look, it.joints[0], it.joints[2]), direction));
        a.midpoint(b)
    }
}
