//! Which way a body faces, and what its feet, hands and head point at.

use glam::Vec3;

use super::body::Body;
use super::limb::Limb;
use super::names::Word;
use super::survey::{Look, Survey, step, winner};
use crate::clip::geometry::agreement;

/// Tips are no deeper in the tree than this.
const GENERATIONS: usize = 4;

/// Puts the left limb of each pair first.
pub fn sort_sides(body: &mut Body, survey: &Survey) {
    if survey.mean(|look| agreement(body.legs.across(look), body.arms.across(look))) < 0.0 {
        body.arms.limbs.reverse();
    }
    // Knees and toes point forward, and elbows back. A name may be mirrored, so it counts for less.
    let mut votes = 0.0;
    for side in 0..2 {
        let (leg, arm) = (body.legs.limbs[side], body.arms.limbs[side]);
        let knee =
            survey.mean(|look| leg.bend(look).dot(ahead(body, look, leg.joints[0], leg.joints[1])));
        let front =
            |look: &Look| body.trunk(look).cross(body.arms.across(look)).normalize_or_zero();
        votes +=
            (4.0 * knee).clamp(-0.8, 0.8) - 0.2 * survey.mean(|it| arm.bend(it).dot(front(it)));

        let is_attached = survey.is_under(leg.joints[2], leg.joints[1]);
        let toe = toe(body, survey, leg, f32::abs).filter(|_| is_attached);
        votes += toe.map_or(0.0, |toe| 0.6 * forwardness(body, survey, leg, toe));
        for limb in [leg, arm] {
            let weight = 0.2 * survey.hints[limb.joints[0]].weight.max(1.0);
            votes +=
                limb.side(survey).map_or(0.0, |named| if named == side { weight } else { -weight });
        }
    }
    if votes < 0.0 {
        body.legs.limbs.reverse();
        body.arms.limbs.reverse();
    }
}

/// The front of the leg's bone that runs from `top` to `end`, if the left leg is the first.
fn ahead(body: &Body, look: &Look, top: usize, end: usize) -> Vec3 {
    body.legs.across(look).cross(step(look, top, end)).normalize_or_zero()
}

fn forwardness(body: &Body, survey: &Survey, leg: Limb, toe: usize) -> f32 {
    let [_, knee, ankle] = leg.joints;
    survey.mean(|look| agreement(step(look, ankle, toe), ahead(body, look, knee, ankle)))
}

/// `merit` says what a toe's forwardness is worth, since at first forward is not known.
pub fn toe(body: &Body, survey: &Survey, leg: Limb, merit: fn(f32) -> f32) -> Option<usize> {
    let scored = beyond(survey, leg.joints[2], leg.length()).into_iter().filter_map(|node| {
        let forward = merit(forwardness(body, survey, leg, node));
        let named = survey.hints[node].favours(Word::Toe);
        let score = forward + named + 0.2 * f32::from(!survey.children[node].is_empty());
        (forward + 0.4 * named.max(0.0) > 0.3).then_some((node, score))
    });
    winner(scored).map(|(node, _)| node)
}

/// The knuckle that is most nearly in line with the forearm.
pub fn knuckle(survey: &Survey, arm: Limb) -> Option<usize> {
    let [_, elbow, wrist] = arm.joints;
    let in_line = |node| survey.mean(|it| agreement(step(it, elbow, wrist), step(it, wrist, node)));
    let scored = beyond(survey, wrist, arm.length()).into_iter().map(|node| (node, in_line(node)));
    winner(scored).map(|(node, _)| node)
}

/// The top of the head, and not an eye or the jaw.
pub fn crown(body: &Body, survey: &Survey, head: usize) -> Option<usize> {
    let above = |node| survey.mean(|look| agreement(body.trunk(look), step(look, head, node)));
    let nodes = beyond(survey, head, 2.0 * body.legs.length());
    let ends = nodes.into_iter().filter(|&node| survey.hints[node].side.is_none());
    winner(ends.map(|node| (node, above(node)))).map(|(node, _)| node)
}

/// The last of the bones that share the joint at the end of a limb.
pub fn last_at_end(survey: &Survey, limb: Limb, word: Word) -> usize {
    let next = |&node: &usize| {
        survey.children[node].iter().copied().find(|&child| {
            (survey.children[node].len() == 1 || survey.hints[child].word == Some(word))
                && !survey.children[child].is_empty()
                && survey.distance(node, child) < 0.01 * limb.length()
        })
    };
    std::iter::successors(Some(limb.joints[2]), next).last().unwrap_or(limb.joints[2])
}

/// The first nodes under `joint` that are clear of it, for a limb of this `length`.
fn beyond(survey: &Survey, joint: usize, length: f32) -> Vec<usize> {
    let (mut found, mut near) = (Vec::new(), vec![joint]);
    for _ in 0..GENERATIONS {
        let children = near.iter().flat_map(|&node| &survey.children[node]).copied();
        let is_near = |&node: &usize| survey.distance(joint, node) < 0.04 * length;
        let clear: Vec<_>;
        (near, clear) = children.filter(|&node| !survey.is_attachment[node]).partition(is_near);
        found.extend(clear.into_iter().filter(|&node| survey.distance(joint, node) < 0.7 * length));
    }
    found
}
