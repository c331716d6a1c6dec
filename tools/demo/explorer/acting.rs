//! Her performance from the hips up: key frames in degrees, laid over the swing of her walk.

use glam::Affine3A;

use super::{ARMS, FIST, HEAD, RIGHT_HAND, SIDES, TORSO, gait, locate};
use crate::math::{ease, keyed, turn};
use crate::model::Pose;
use crate::timeline::{ANSWER, CALL, FIRE, GRASP, STRIKE, WAKE, WINGS};

/// The crouch in units, the hips' twist, then the torso's twist, backward lean and side bend.
const SPINE: [(i32, [f32; 5]); 18] = [
    (120, [0.0, 0.0, 0.0, -3.0, 0.0]),
    (160, [0.0, 0.0, -7.0, 2.0, 0.0]),
    (GRASP - 26, [0.0, 0.0, 2.0, -2.0, 0.0]),
    (GRASP, [6.0, 8.0, 12.0, -9.0, 6.0]),
    (GRASP + 22, [0.0, 0.0, -4.0, 2.0, -2.0]),
    (STRIKE - 32, [4.0, 0.0, -6.0, -3.0, 0.0]),
    (STRIKE - 8, [12.0, 14.0, 38.0, 9.0, 6.0]),
    (STRIKE, [26.0, -6.0, -14.0, -10.0, -4.0]),
    (STRIKE + 5, [30.0, -8.0, -18.0, -13.0, -5.0]),
    (STRIKE + 22, [8.0, 0.0, 2.0, 5.0, 0.0]),
    (FIRE, [4.0, 0.0, 0.0, 0.0, 0.0]),
    (FIRE + 8, [22.0, -5.0, -20.0, -7.0, 4.0]),
    (FIRE + 40, [4.0, 0.0, 4.0, -2.0, 0.0]),
    (WINGS - 6, [0.0, 0.0, 0.0, 3.0, 0.0]),
    (WINGS + 8, [26.0, 6.0, 12.0, 13.0, 3.0]),
    (WINGS + 56, [4.0, 0.0, 0.0, 4.0, 0.0]),
    (CALL[0], [4.0, 0.0, 3.0, -1.0, -2.0]),
    (ANSWER[1], [0.0, 0.0, 6.0, 2.0, 2.0]),
];

/// The head's turn, lift and tilt, from the way her hips face.
const GAZE: [(i32, [f32; 3]); 23] = [
    (30, [0.0, -3.0, 0.0]),
    (62, [16.0, 20.0, 3.0]),
    (100, [-8.0, 8.0, 0.0]),
    (128, [24.0, 10.0, 3.0]),
    (142, [26.0, 12.0, 3.0]),
    (160, [-26.0, 17.0, -4.0]),
    (188, [-44.0, 20.0, -5.0]),
    (208, [8.0, -2.0, 0.0]),
    (GRASP - 30, [0.0, 0.0, 0.0]),
    (GRASP - 12, [58.0, -16.0, 4.0]),
    (GRASP + 14, [48.0, 4.0, 8.0]),
    (STRIKE - 36, [0.0, -3.0, 0.0]),
    (STRIKE, [6.0, -8.0, 0.0]),
    (STRIKE + 9, [-18.0, -8.0, -9.0]),
    (FIRE, [0.0, 4.0, 3.0]),
    (FIRE + 7, [-62.0, 6.0, 0.0]),
    (FIRE + 56, [50.0, 14.0, 0.0]),
    (WAKE + 30, [2.0, 25.0, 0.0]),
    (WINGS + 10, [6.0, 30.0, 4.0]),
    (CALL[0] - 22, [0.0, 14.0, 0.0]),
    (CALL[0], [2.0, 16.0, -6.0]),
    (CALL[1] + 22, [0.0, 14.0, 9.0]),
    (ANSWER[1] + 10, [0.0, 20.0, -8.0]),
];

/// An arm's swing outwards, lift forwards, spread sideways and twist, then the elbow and the wrist.
type ArmKey = (i32, [f32; 6]);
const HANGING: [f32; 6] = [0.0, -3.0, 9.0, -8.0, 16.0, 0.0];
const CARRYING: [f32; 6] = [0.0, -4.0, 13.0, 10.0, 22.0, -48.0];

const LEFT_ARM: [ArmKey; 15] = [
    (STRIKE - 34, HANGING),
    (STRIKE - 10, [10.0, 62.0, 10.0, -20.0, 30.0, 0.0]),
    (STRIKE + 3, [0.0, -28.0, 24.0, -10.0, 60.0, 0.0]),
    (STRIKE + 30, HANGING),
    (FIRE, HANGING),
    (FIRE + 8, [0.0, 12.0, 26.0, -20.0, 75.0, 0.0]),
    (FIRE + 44, HANGING),
    (WINGS - 4, HANGING),
    (WINGS + 7, [22.0, 88.0, 10.0, -62.0, 88.0, 10.0]),
    (WINGS + 26, [26.0, 80.0, 10.0, -58.0, 84.0, 10.0]),
    (WINGS + 62, HANGING),
    (CALL[1] + 30, HANGING),
    (ANSWER[0] - 2, [50.0, 62.0, 8.0, -6.0, 92.0, 0.0]),
    (ANSWER[1] + 22, [52.0, 66.0, 8.0, -6.0, 88.0, 0.0]),
    (ANSWER[1] + 90, HANGING),
];

const RIGHT_ARM: [ArmKey; 16] = [
    (GRASP - 24, HANGING),
    (GRASP - 10, [50.0, 16.0, 14.0, 10.0, 62.0, 0.0]),
    (GRASP - 1, [56.0, 48.0, 4.0, 0.0, 46.0, 0.0]),
    (GRASP + 2, [56.0, 48.0, 4.0, 0.0, 46.0, 0.0]),
    (GRASP + 14, [36.0, 52.0, 6.0, 0.0, 66.0, -30.0]),
    (STRIKE - 36, [4.0, 24.0, 10.0, -8.0, 74.0, -26.0]),
    (STRIKE - 13, [46.0, 84.0, 0.0, 42.0, 56.0, -14.0]),
    (STRIKE - 6, [52.0, 96.0, 0.0, 46.0, 62.0, -4.0]),
    (STRIKE - 2, [34.0, 84.0, 0.0, 38.0, 48.0, 0.0]),
    (STRIKE, [10.0, 62.0, 0.0, 24.0, 22.0, -24.0]),
    (STRIKE + 6, [26.0, 58.0, 0.0, 22.0, 58.0, -4.0]),
    (STRIKE + 34, [14.0, 4.0, 13.0, 14.0, 58.0, -30.0]),
    (FIRE + 30, CARRYING),
    (WINGS - 2, CARRYING),
    (WINGS + 10, [0.0, -22.0, 34.0, 20.0, 42.0, -36.0]),
    (WINGS + 56, CARRYING),
];

/// Her pose in the shrine scene.
pub fn pose(frame: i32) -> Pose {
    let time = frame as f32;
    let [crouch, hips, twist, lean, bend] = keyed(time, &SPINE);
    let mut pose = gait::stand(time, crouch, hips);

    let (lead, weight) = (gait::lead(time), gait::weight(time));
    let breath = (time * 0.07).sin();
    let torso = turn(twist - 12.0 * lead, lean + 2.0 + 0.8 * breath, bend + 4.0 * weight);
    pose.rotations[TORSO] = torso;
    // The head holds steady against whatever the body does under it.
    let [yaw, pitch, roll] = keyed(time, &GAZE);
    pose.rotations[HEAD] = (gait::sway(time, hips) * torso).inverse() * turn(yaw, pitch, roll);

    for (side, keys) in [&LEFT_ARM[..], &RIGHT_ARM].into_iter().enumerate() {
        swing_arm(&mut pose, side, time, keyed(time, keys));
    }
    pose
}

fn swing_arm(pose: &mut Pose, side: usize, time: f32, key: [f32; 6]) {
    let [swing, lift, spread, twist, elbow, wrist] = key;
    let (arm, x) = (ARMS[side], SIDES[side]);
    // An arm that hangs swings against its leg, the forearm trailing the shoulder.
    let stride = |lag: f32| x * gait::lead(time - lag) * ease(30.0, 0.0, lift);
    let raised = ease(40.0, 60.0, lift) * ease(0.0, 8.0, time - ANSWER[0] as f32);
    let wave = 17.0 * raised * (time * 0.42).sin();
    let shoulder = turn(x * swing, lift + 19.0 * stride(1.0), -x * spread);
    pose.rotations[arm] = shoulder * turn(x * twist + wave, 0.0, 0.0);
    pose.rotations[arm + 1] = turn(0.0, elbow + 6.0 + 11.0 * stride(3.0), 0.0);
    let palm_out = 75.0 * ease(-14.0, 0.0, time - ANSWER[0] as f32) * ease(10.0, 50.0, lift);
    pose.rotations[arm + 2] = turn(-x * palm_out, wrist + 5.0 * stride(5.0), 0.0);
}

/// Where her right fist is. The props are placed from this, so that she cannot miss them.
pub fn fist(frame: i32) -> Affine3A {
    locate(&pose(frame), RIGHT_HAND) * Affine3A::from_translation(FIST)
}
