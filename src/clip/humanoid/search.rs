//! The search from end to end.

use super::body::Body;
use super::ends;
use super::figure::{ARMS, HEAD, HIPS, Humanoid, LEGS, PARTS, TORSO};
use super::limb::{self, ARM, LEG, Pair};
use super::names::{Hint, Word};
use super::survey::{Survey, best};

/// How many bodies are searched for a head.
const BODIES: usize = 24;
/// A figure that scores this much less than the best is a likeness, such as a rig's controls.
const MARGIN: f32 = 3.0;
/// The weight of a part that was given, against 1 for a name.
const CERTAIN: f32 = 20.0;

/// The parts that a map or the file itself has settled.
pub type Known = [Option<usize>; PARTS];

/// What the search found in place of a figure.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum NoHumanoid {
    #[error("it has no two such limbs")]
    Limbs,
    #[error("it has no such legs and arms with a spine between them")]
    Trunk,
    #[error("it has no head")]
    Head,
    #[error("it has four legs")]
    Beast,
}

/// The figures that have no node under a `taken` one, in the file's order. There is at least one.
pub fn find(
    mut survey: Survey,
    known: &Known,
    taken: &[usize],
) -> Result<Vec<Humanoid>, NoHumanoid> {
    name_known_parts(&mut survey, known);
    let survey = &survey;
    let is_free = |node| !taken.iter().any(|&top| survey.is_under(node, top));
    let (is_free, chains) = (survey.nodes().map(is_free).collect::<Vec<_>>(), limb::chains(survey));
    let [legs, arms] = [LEG, ARM].map(|kind| Pair::all(survey, &chains, kind, &is_free));
    let with_arms = |legs| arms.iter().filter_map(move |&arms| Body::new(survey, legs, arms));
    let bodies = best(legs.iter().copied().flat_map(with_arms).collect(), BODIES, |it| it.score);
    if bodies.is_empty() {
        return Err(if legs.is_empty() { NoHumanoid::Limbs } else { NoHumanoid::Trunk });
    }
    // A head that is missing must not be made up for by standing the figure on its hands.
    let least = bodies[0].score - 2.0 * MARGIN;
    let headed = bodies.into_iter().filter(|body| body.score > least).filter_map(|body| {
        let (head, score) = known[HEAD].map(|head| (head, 0.0)).or_else(|| body.head(survey))?;
        Some((Body { score: body.score + score, ..body }, head))
    });
    let headed = best(headed.collect(), BODIES, |(body, _)| body.score);
    let &(first, _) = headed.first().ok_or(NoHumanoid::Head)?;
    if known.iter().all(Option::is_none) && first.is_four_legged(survey) {
        return Err(NoHumanoid::Beast);
    }

    let mut distinct = Vec::<(Body, usize)>::new();
    for (body, head) in headed.into_iter().filter(|(body, _)| body.score > first.score - MARGIN) {
        if distinct.iter().all(|(other, _)| body.is_apart_from(other, survey)) {
            distinct.push((body, head));
        }
    }
    let mut figures: Vec<_> =
        distinct.into_iter().map(|(body, head)| complete(survey, body, head, known)).collect();
    figures.sort_by_key(|figure| figure.joints[HIPS]);
    Ok(figures)
}

fn name_known_parts(survey: &mut Survey, known: &Known) {
    for (limbs, kind) in [(LEGS, LEG), (ARMS, ARM)] {
        for (side, limb) in limbs.into_iter().enumerate() {
            for (node, word) in
                limb.into_iter().zip(kind).filter_map(|(it, word)| Some((known[it]?, word)))
            {
                survey.hints[node] = Hint { side: Some(side), word: Some(word), weight: CERTAIN };
            }
        }
    }
}

fn complete(survey: &Survey, mut body: Body, head: usize, known: &Known) -> Humanoid {
    ends::sort_sides(&mut body, survey);
    let (mut joints, mut tips) = ([head; PARTS], [None; PARTS]);
    joints[HIPS] = body.carrier(survey, body.legs, Word::Hips).unwrap_or(head);
    joints[TORSO] = body.carrier(survey, body.arms, Word::Torso).unwrap_or(head);
    tips[HEAD] = ends::crown(&body, survey, head);

    let mut naming = 0.0;
    for (pair, limbs, kind) in [(body.legs, LEGS, LEG), (body.arms, ARMS, ARM)] {
        for (mut limb, parts) in pair.limbs.into_iter().zip(limbs) {
            naming += limb.naming(survey, kind);
            limb.joints[2] = known[parts[2]].unwrap_or(ends::last_at_end(survey, limb, kind[2]));
            parts.into_iter().zip(limb.joints).for_each(|(part, node)| joints[part] = node);
            tips[parts[2]] = match kind {
                LEG => ends::toe(&body, survey, limb, |forward| forward),
                _ => ends::knuckle(survey, limb),
            };
        }
    }
    let joints: [_; PARTS] = std::array::from_fn(|part| known[part].unwrap_or(joints[part]));
    let [left, right] = LEGS.map(|leg| {
        let [hip, knee, ankle] = leg.map(|part| joints[part]);
        survey.distance(hip, knee) + survey.distance(knee, ankle)
    });
    // A map may put a whole leg on one node.
    let leg_length =
        Some(left.midpoint(right)).filter(|&it| it > 0.0).unwrap_or(body.legs.length());
    Humanoid { joints, tips, leg_length, is_named: naming > 7.0 }
}
