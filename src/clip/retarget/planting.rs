//! Keeping a planted foot planted.
//!
//! With other proportions, the same angles put an ankle a little off the source's, by an amount
//! that changes with the pose. Here it may change only as fast as the source's foot travels. The
//! hips take up what both feet need, and each leg the rest.

use glam::{Quat, Vec3};

use super::build::{Build, Posture};
use super::floor::{ankle_level, resting_level};
use super::stance::Stance;
use crate::clip::geometry::{DOWN, ramp, swing};
use crate::clip::humanoid::LEGS;

// As shares of the leg's length: the travel in which a foot catches up with its leg, the height at
// which it is clear of the floor, and the most by which a rig's two ankles differ in height.
const CATCHING_UP: f32 = 0.2;
const CLEAR: f32 = 0.25;
const LIMP: f32 = 0.06;

/// The most that a thigh or shin is turned from the source's, in radians.
const MOST_TURN: f32 = 6_f32.to_radians();
/// A knee that is straighter than this resists, since it would have to snap to gain a little.
const STIFF_KNEE: f32 = 12_f32.to_radians();

/// Where an ankle should be in one frame.
#[derive(Clone, Copy)]
struct Goal {
    position: Vec3,
    /// 1 on the floor, and 0 when well clear of it.
    contact: f32,
}

pub fn plant(postures: &mut [Posture], stances: &[Stance], build: &Build) {
    let goals = LEGS.map(|leg| goals(postures, stances, build, leg));
    for (frame, posture) in postures.iter_mut().enumerate() {
        let goals = [0, 1].map(|side| (LEGS[side], goals[side][frame]));
        let [left, right] = goals.map(|(leg, goal)| goal.position - ankle(build, posture, leg));
        let [on_left, on_right] = goals.map(|(_, goal)| goal.contact + 0.05);
        posture.position += left.lerp(right, on_right / (on_left + on_right));
        goals.into_iter().for_each(|(leg, goal)| reach(posture, build, leg, goal.position));
    }
}

fn bones(build: &Build, posture: &Posture, [thigh, shin, _]: [usize; 3]) -> [Vec3; 2] {
    [thigh, shin].map(|part| posture.turns[part] * build.bone(part))
}

fn ankle(build: &Build, posture: &Posture, leg: [usize; 3]) -> Vec3 {
    build.hip(posture, leg) + bones(build, posture, leg).iter().sum::<Vec3>()
}

fn goals(postures: &[Posture], stances: &[Stance], build: &Build, leg: [usize; 3]) -> Vec<Goal> {
    let (foot, length) = (leg[2], build.leg_length);
    let path: Vec<_> = stances.iter().map(|stance| stance.joints[foot]).collect();
    let level = ankle_level(stances, length);
    let limp = level - resting_level(path.iter().map(|point| point.y).collect(), length);
    let limp = if limp.abs() < LIMP * length { limp } else { 0.0 };

    let steps =
        path.iter().zip(postures).map(|(&at, posture)| (at, ankle(build, posture, leg) - at));
    let mut steps: Vec<_> = steps.collect();
    // Once each way, so that it neither lags nor leads.
    for _ in 0..2 {
        for frame in 1..steps.len() {
            let ((from, held), (to, wanted)) = (steps[frame - 1], steps[frame]);
            let travel = from.distance(to) / (CATCHING_UP * length);
            steps[frame].1 = held.lerp(wanted, travel.min(1.0));
        }
        steps.reverse();
    }
    let goal = |((at, offset), (stance, posture)): ((Vec3, Vec3), (&Stance, &Posture))| {
        let contact = 1.0 - ramp(level - at.y - limp, 0.0, CLEAR * length);
        // A foot that is longer than the source's has to raise its heel further.
        let ahead = posture.turns[foot] * Vec3::Z;
        let own_length = stance.bones[foot].dot(ahead);
        let excess = if own_length > 0.0 { build.foot_length() - own_length } else { 0.0 };
        let raised = excess * ahead.dot(DOWN).max(0.0);
        let height = limp + offset.y * (1.0 - contact) - raised * contact;
        Goal { position: at + offset.with_y(height), contact }
    };
    steps.into_iter().zip(stances.iter().zip(postures)).map(goal).collect()
}

/// Bends and swings a leg towards `goal`. The foot keeps its own turn.
fn reach(posture: &mut Posture, build: &Build, leg: [usize; 3], goal: Vec3) {
    let ([thigh, shin], wanted) = (bones(build, posture, leg), goal - build.hip(posture, leg));
    let hinge = thigh.cross(shin).normalize_or_zero();
    let shortening = thigh.cross(shin).length() / (thigh + shin).length();
    let stiffness = STIFF_KNEE * build.leg_length / 4.0;
    let excess = (thigh + shin).length() - wanted.length();
    let bend = excess * shortening / (shortening.powi(2) + stiffness.powi(2));

    let at_knee = Quat::from_scaled_axis(hinge * bend);
    let at_hip = swing(thigh + at_knee * shin, wanted);
    let changes = [at_hip, at_hip * at_knee].map(Quat::normalize).map(Quat::to_scaled_axis);
    let share = (MOST_TURN / changes[0].length().max(changes[1].length())).min(1.0);
    for (part, change) in leg.into_iter().zip(changes).filter(|(_, it)| it.is_finite()) {
        posture.turns[part] = Quat::from_scaled_axis(change * share) * posture.turns[part];
    }
}
