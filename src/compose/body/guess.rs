//! What a slot's animations and skeleton say of a body that nobody has described.

use std::cmp::Reverse;

use glam::Vec3;

use super::leg::Leg;
use super::rig::{MAX_LEGS, Rig};
use super::routes::loops;
use crate::level::Animation;
use crate::motion::Pose;

/// In frames. A shorter loop that travels is a fall or a slide.
const SHORTEST_GAIT: usize = 8;

/// `stand`, `walk` and `run`, as far as there are loops for them.
pub fn actions(animations: &[Animation]) -> Vec<(&'static str, usize)> {
    let all = (0..animations.len()).filter(|&number| loops(animations, number));
    let travel = |number: usize| animations[number].travel(animations[number].frames / 2);
    let changes = |number: usize| animations[number].changes.len();

    // A creature's other actions start from its standing, which so has the most ways out.
    let still = all.clone().filter(|&number| travel(number) == Vec3::ZERO);
    let stand = still.min_by_key(|&number| Reverse(changes(number)));
    let speed = |number: usize| travel(number).z as i32;
    // One that carries the body much higher or lower than it stands is a swing, a swim or a crawl.
    let height = |number: usize| animations[number].pose(0.0).map_or(0.0, |pose| -pose.root.y);
    let is_upright = |number| {
        stand.map(height).is_none_or(|usual| (height(number) - usual).abs() < usual / 4.0 + 64.0)
    };
    let gaits = all.filter(|&number| {
        speed(number) > 0 && animations[number].frames >= SHORTEST_GAIT && is_upright(number)
    });
    let walk = gaits.clone().min_by_key(|&number| (changes(number) == 0, speed(number)));
    let faster = gaits.filter(|&run| walk.is_some_and(|walk| 3 * speed(run) > 4 * speed(walk)));
    let run = faster.min_by_key(|&number| Reverse((changes(number), speed(number))));

    let found = [("stand", stand), ("walk", walk), ("run", run)].into_iter();
    found.filter_map(|(name, number)| Some((name, number?))).collect()
}

/// The limbs that hang down to the floor in a standing pose, if there are as many as can be used.
pub fn legs(rig: &Rig, standing: &Pose) -> Vec<Leg> {
    let joints: Vec<_> = rig.joints(standing).collect();
    let mut legs: Vec<Leg> = Vec::new();
    for leg in tips(rig).filter_map(|foot| Leg::ending_in(foot, &rig.skeleton)) {
        let (hip, ankle) = (joints[leg.thigh], joints[leg.foot]);
        let stands = ankle.y.abs() < 0.35 * leg.length && ankle.y - hip.y > 0.5 * leg.length;
        if stands && !legs.iter().any(|other| other.shares_a_bone_with(&leg)) {
            legs.push(leg);
        }
    }
    if (2..=MAX_LEGS).contains(&legs.len()) { legs } else { Vec::new() }
}

/// The tip that is most up, forward and in the middle.
pub fn head(rig: &Rig, standing: &Pose) -> usize {
    let joints: Vec<_> = rig.joints(standing).collect();
    let score = |&bone: &usize| {
        let from_root = joints[bone] - joints[0];
        0.5 * from_root.z - from_root.y - 2.0 * from_root.x.abs()
    };
    tips(rig).max_by(|a, b| score(a).total_cmp(&score(b))).unwrap_or(0)
}

/// The bones that carry no other.
fn tips(rig: &Rig) -> impl Iterator<Item = usize> {
    let bones = 0..rig.bone_count();
    bones.clone().filter(move |&bone| bones.clone().all(|other| rig.parent(other) != Some(bone)))
}
