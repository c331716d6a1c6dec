//! A pair of legs and a pair of arms, with the trunk between them and the head above.

use glam::Vec3;

use super::limb::{Limb, Pair};
use super::names::Word;
use super::survey::{Look, Survey, step, winner};
use crate::clip::geometry::{agreement, middle};

/// How far the head's joint is above the shoulders, as a share of the trunk.
const NECK: f32 = 0.3;

#[derive(Clone, Copy)]
pub struct Body {
    pub legs: Pair,
    pub arms: Pair,
    pub trunk_length: f32,
    pub score: f32,
}

impl Body {
    pub fn new(survey: &Survey, legs: Pair, arms: Pair) -> Option<Self> {
        let touches = |leg: &Limb| arms.limbs.iter().any(|arm| arm.touches(leg, survey));
        let reach = arms.length() / legs.length();
        let is_named = legs.is_named() && arms.is_named();
        if !(is_named || (0.3..2.5).contains(&reach)) || legs.limbs.iter().any(touches) {
            return None;
        }
        let mut body = Self { legs, arms, trunk_length: 0.0, score: 0.0 };
        let trunk = survey.span(|look| body.trunk(look));
        let skew = |pair: Pair| survey.mean(|it| agreement(pair.across(it), body.trunk(it)).abs());
        let skew = skew(legs) + skew(arms);
        let legs_hang = survey.mean(|look| legs.reach(look, -body.trunk(look)));
        body.trunk_length = trunk.length;
        // Shoulders are wider than hips, which tells them from the roots of the collar bones.
        body.score =
            legs.score + arms.score + legs_hang + 2.0 * (arms.width / legs.width).ln().min(0.4)
                - 2.0 * reach.ln().max(0.0)
                - 10.0 * trunk.stretch
                - 3.0 * skew
                - 0.15 * survey.steps_apart(legs.tops()[0], arms.tops()[0]) as f32;
        let is_in_proportion = (0.2..2.5).contains(&(trunk.length / legs.length()));
        ((is_named || is_in_proportion) && skew < 1.2).then_some(body)
    }

    /// From the hips to the shoulders.
    pub fn trunk(&self, look: &Look) -> Vec3 {
        self.arms.centre(look) - self.legs.centre(look)
    }

    pub fn limbs(&self) -> impl Iterator<Item = Limb> {
        self.legs.limbs.into_iter().chain(self.arms.limbs)
    }

    /// Whether the two are different figures, and not one that was found twice.
    pub fn is_apart_from(&self, other: &Self, survey: &Survey) -> bool {
        let gap = |a: Pair, b: Pair| survey.most(|look| a.centre(look).distance(b.centre(look)));
        gap(self.legs, other.legs).min(gap(self.arms, other.arms)) > 0.25 * self.legs.length()
            && !self.limbs().any(|own| other.limbs().any(|limb| limb.touches(&own, survey)))
    }

    fn is_in_a_limb(&self, node: usize, survey: &Survey) -> bool {
        self.limbs().any(|limb| limb.joints.iter().any(|&joint| survey.is_under(node, joint)))
    }

    /// The likeliest head, and its score.
    pub fn head(&self, survey: &Survey) -> Option<(usize, f32)> {
        let shoulders = self.arms.tops();
        let frames: Vec<_> =
            survey.looks.iter().map(|it| (it, self.arms.centre(it), self.trunk(it))).collect();
        let scored = survey.nodes().filter_map(|node| {
            if self.is_in_a_limb(node, survey)
                || shoulders.iter().any(|&it| survey.is_under(it, node))
            {
                return None;
            }
            let places = frames.iter().map(|&(look, centre, trunk)| {
                let neck = look[node].position - centre;
                let above = neck.dot(trunk.normalize_or_zero());
                let aside = neck.dot(self.arms.across(look).normalize_or_zero()).abs();
                Vec3::new(above, aside, neck.length()) / self.trunk_length
            });
            let Vec3 { x: above, y: aside, z: distance } = middle(places);
            let score = 2.0 * survey.hints[node].favours(Word::Head)
                + 0.3 * survey.children[node].len().min(2) as f32
                - 1.2 * (distance.max(0.03) / NECK).ln().abs()
                - 2.0 * (distance - above)
                - 3.0 * aside
                - 0.1 * survey.steps_apart(node, shoulders[0]) as f32
                - f32::from(survey.is_attachment[node]);
            (above > -0.05 && distance < 2.5).then_some((node, score))
        });
        winner(scored)
    }

    /// The node that carries a pair: the one on which its upper joints sit most still.
    pub fn carrier(&self, survey: &Survey, pair: Pair, word: Word) -> Option<usize> {
        let scored = survey.nodes().filter(|&node| !self.is_in_a_limb(node, survey)).map(|node| {
            let wobbles = pair.tops().map(|top| {
                let local = |look: &Look| look[node].rotation.inverse() * step(look, node, top);
                let usual = middle(survey.looks.iter().map(|look| local(look)));
                survey.mean(|look| local(look).distance(usual))
            });
            let distance = survey.mean(|look| look[node].position.distance(pair.centre(look)));
            let carries = pair.tops().iter().all(|&top| survey.is_under(top, node));
            // Of nodes in one place, the last has all of the rotation.
            let score = survey.hints[node].favours(word) + 2.0 * f32::from(carries)
                - 0.01 * survey.steps_apart(node, pair.tops()[0]) as f32
                - (10.0 * (wobbles[0] + wobbles[1]) + 2.0 * distance) / self.trunk_length;
            (node, score)
        });
        winner(scored).map(|(node, _)| node)
    }

    /// Whether it is a beast: never off all fours, and either tailed or built that way.
    pub fn is_four_legged(&self, survey: &Survey) -> bool {
        let is_on_all_fours = |look: &Look| {
            let down = self.limbs().map(|it| step(look, it.joints[0], it.joints[2])).sum();
            agreement(down, self.trunk(look)).abs() < 0.5
                && self.legs.reach(look, down).min(self.arms.reach(look, down)) > 0.7
        };
        let is_tail = |node: usize| {
            let behind = |look: &Look| {
                let offset = look[node].position - self.legs.centre(look);
                -offset.dot(self.trunk(look)) / self.trunk_length.powi(2)
            };
            let is_in_chain =
                survey.ancestors(node).take(2).all(|it| survey.children[it].len() == 1);
            is_in_chain && !self.is_in_a_limb(node, survey) && survey.mean(behind) > 0.4
        };
        survey.looks.iter().all(|look| is_on_all_fours(look))
            && (survey.rest.as_deref().is_some_and(is_on_all_fours)
                || survey
                    .nodes()
                    .filter(|&node| survey.ancestors(node).nth(1).is_some())
                    .any(is_tail))
    }
}
