//! How each part of a humanoid is turned, from standing at ease and facing +Z.
//!
//! Joints say where a limb points, but not how it is twisted. Its node's rotation does, once it is
//! known how the part sits on the node. That is constant, so the whole motion is evidence of it: a
//! knee bends one way, a planted foot is flat, and a head looks ahead more often than not.

use glam::{Quat, Vec3};

use super::feet;
use super::stance::{Stance, Turns};
use crate::clip::geometry::{DOWN, MeanRotation, UP, agreement, aimed, degrees_apart};
use crate::clip::geometry::{middle, oriented, ramp};
use crate::clip::humanoid::{ARMS, FEET, HEAD, HIPS, LEGS, PARTS, TORSO};
use crate::level::LARA_TREE;

/// A rest pose is exact, and is believed where the motion bears it out to within this many degrees.
const BELIEF: f32 = 75.0;
/// Bends whose planes stray further than this, in degrees, are not those of a hinge.
const HINGE_PLAY: f32 = 15.0;
/// A tip further than this from where its part seems to point, in degrees, is a thumb or an eye.
const TIP_REACH: f32 = 35.0;

/// The turns for each stance. `rest` is the file's rest pose, if that is at attention.
pub fn follow(stances: &[Stance], rest: Option<&Stance>, leg_length: f32) -> Vec<Turns> {
    let mut turns = vec![[Quat::IDENTITY; PARTS]; stances.len()];
    let mut at_rest = [Quat::IDENTITY; PARTS];
    for part in 0..PARTS {
        let seat = |stance: &Stance, turn: Quat| stance.rotations[part].inverse() * turn;
        let relaxed = stances.iter().zip(&turns).map(|(stance, turns)| {
            let (turn, weight) = relaxed(part, stance, turns);
            (seat(stance, turn), weight)
        });
        let usual = MeanRotation::of(relaxed).map_or(Quat::IDENTITY, |mean| mean.rotation);
        let stated = rest.map(|rest| {
            at_rest[part] = resting(part, rest, &at_rest);
            seat(rest, at_rest[part])
        });
        let stated = stated.filter(|it| it.angle_between(usual).to_degrees() < BELIEF);
        let usual = hinged(part, stances).unwrap_or(usual);

        let bone = middle(stances.iter().map(|it| it.rotations[part].inverse() * it.bones[part]));
        let seat = match (part, stated) {
            _ if FEET.contains(&part) => feet::seat(part, stances, leg_length, bone, stated, usual),
            (HEAD, Some(stated)) => stated,
            (HEAD, None) => towards_tip(usual, UP, bone),
            _ => towards_tip(stated.unwrap_or(usual), DOWN, bone),
        };
        for (stance, turns) in stances.iter().zip(&mut turns) {
            let turn = stance.rotations[part] * seat;
            turns[part] = match part {
                HIPS => aimed(turn, Vec3::X, stance.across(LEGS)),
                TORSO => stance.torso(),
                _ if is_long_bone(part) => aimed(turn, DOWN, stance.bones[part]),
                _ if FEET.contains(&part) => aimed(turn, seat.inverse() * bone, stance.bones[part]),
                _ => turn,
            };
        }
    }
    turns
}

fn is_long_bone(part: usize) -> bool {
    LEGS.iter().chain(&ARMS).any(|limb| limb[..2].contains(&part))
}

/// The part's turn if it is not twisted on its parent, and how far that can be trusted.
fn relaxed(part: usize, stance: &Stance, turns: &Turns) -> (Quat, f32) {
    let (parent, bone) = (turns[LARA_TREE[part].0], stance.bones[part]);
    match part {
        HIPS => (stance.hips(), 1.0),
        TORSO => (stance.torso(), 1.0),
        // An arm that is straight up could have got there by any road.
        _ if is_long_bone(part) => {
            (aimed(parent, DOWN, bone), (1.01 + agreement(parent * DOWN, bone)).powi(2))
        }
        _ if FEET.contains(&part) => (aimed(parent, feet::USUAL_TOE, bone), 1.0),
        _ => (parent, 1.0),
    }
}

fn resting(part: usize, rest: &Stance, turns: &Turns) -> Quat {
    if !FEET.contains(&part) {
        return relaxed(part, rest, turns).0;
    }
    // The trunk of a rest pose may lean, but it stands along one of the file's axes.
    let down = -rest.height().normalize_or(UP);
    let axis = down.round();
    let down = if axis.is_normalized() && axis.dot(down) > 0.95 { axis } else { down };
    oriented(down, rest.bones[part].normalize_or(turns[HIPS] * Vec3::Z))
}

/// How a thigh or an upper arm sits on its node, by the way that the joint below it bends.
fn hinged(part: usize, stances: &[Stance]) -> Option<Quat> {
    let limbs = LEGS.map(|leg| (leg, -1.0)).into_iter().chain(ARMS.map(|arm| (arm, 1.0)));
    let ([_, lower, _], forward) = limbs.into_iter().find(|(limb, _)| limb[0] == part)?;
    let seats = stances.iter().map(|stance| {
        let (upper, lower) = (stance.bones[part], stance.bones[lower]);
        let weight = ramp(degrees_apart(upper, lower), 15.0, 45.0);
        (stance.rotations[part].inverse() * oriented(upper, lower * forward), weight)
    });
    MeanRotation::of(seats).filter(|mean| mean.spread < HINGE_PLAY).map(|mean| mean.rotation)
}

fn towards_tip(seat: Quat, axis: Vec3, tip: Vec3) -> Quat {
    if degrees_apart(seat * axis, tip) < TIP_REACH { aimed(seat, axis, tip) } else { seat }
}
