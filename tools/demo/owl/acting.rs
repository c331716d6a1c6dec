//! The owl's performances.

use glam::{FloatExt, Quat, Vec3};

use super::FEATHERS;
use crate::math::{at, bell, ease, keyed, turn};
use crate::model::Pose;
use crate::set::places::PERCH;
use crate::timeline::{ANSWER, CALL, WAKE, WINGS};

/// The head's turn, lift and tilt, and the body's backward lean.
const BEARING: [(i32, [f32; 4]); 12] = [
    (WAKE - 24, [0.0, -20.0, 0.0, 0.0]),
    (WAKE - 4, [0.0, -6.0, 0.0, 1.0]),
    (WAKE + 10, [0.0, -6.0, 0.0, 1.0]),
    (WAKE + 18, [14.0, -15.0, 17.0, 0.0]),
    (WINGS - 28, [15.0, -16.0, 19.0, 0.0]),
    (WINGS - 14, [0.0, -14.0, 0.0, -9.0]),
    (WINGS, [0.0, 4.0, 0.0, 7.0]),
    (WINGS + 26, [6.0, -15.0, 0.0, 1.0]),
    (CALL[1] + 10, [8.0, -16.0, 0.0, 0.0]),
    (ANSWER[0] - 10, [18.0, -3.0, -20.0, -15.0]),
    (ANSWER[1] + 8, [18.0, -3.0, -23.0, -16.0]),
    (ANSWER[1] + 24, [18.0, -4.0, 14.0, -14.0]),
];

/// From 0, folded, to 1, spread.
const SPREAD: [(i32, [f32; 1]); 7] = [
    (WINGS - 30, [0.0]),
    (WINGS - 20, [0.16]),
    (WINGS - 13, [0.1]),
    (WINGS, [1.1]),
    (WINGS + 14, [0.98]),
    (CALL[1], [1.0]),
    (ANSWER[0], [0.8]),
];

struct Attitude {
    body: Quat,
    head: Quat,
    /// From 0, shut, to 1, open.
    eyes: f32,
}

impl Attitude {
    /// `wings` gives the spread and the forward sweep of a point that trails by some frames.
    fn pose(self, position: Vec3, wings: impl Fn(f32) -> [f32; 2]) -> Pose {
        let lids = turn(0.0, 150.0 * self.eyes, 0.0);
        let mut rotations = vec![self.body, self.head, lids, Quat::IDENTITY];
        for side in [-1.0, 1.0] {
            let [spread, sweep] = wings(0.0);
            let yaw = 96.0.lerp(4.0, ease(0.0, 0.8, spread)) - sweep;
            rotations.push(turn(side * yaw, 0.0, side * (-14.0).lerp(52.0, spread)));
            rotations.extend((0..FEATHERS).map(|index| {
                let along = index as f32 / (FEATHERS - 1) as f32;
                let [spread, trailing] = wings(2.5 * along);
                let fan = (-8.0 + 22.0 * along).lerp(72.0 + 112.0 * along, spread);
                turn(side * (sweep - trailing), 0.0, -side * fan)
            }));
        }
        Pose { position, rotations }
    }
}

pub fn statue() -> Pose {
    let attitude = Attitude { body: Quat::IDENTITY, head: turn(0.0, -20.0, 0.0), eyes: 0.0 };
    attitude.pose(Vec3::ZERO, |_| [0.0; 2])
}

pub fn waking(frame: i32) -> Pose {
    let time = frame as f32;
    let since = |event: i32| time - event as f32;
    let [yaw, pitch, roll, lean] = keyed(time, &BEARING);
    let hoot: f32 = ANSWER.iter().map(|&note| bell(since(note) - 3.0, 3.5)).sum();
    let blink = bell(since(WAKE + 27), 2.5) + bell(since(ANSWER[1] + 16), 3.0);
    let attitude = Attitude {
        body: turn(180.0, lean + 1.5 * hoot, 0.0),
        head: turn(yaw, pitch + 6.0 * hoot, roll),
        eyes: ease(-1.0, 6.0, since(WAKE)) * (1.0 - blink),
    };
    attitude.pose(PERCH, |lag| {
        let breath = ease(0.0, 40.0, since(WINGS)) * ((since(WINGS) - 3.0 * lag) * 0.08).sin();
        [keyed(time - lag, &SPREAD)[0] + 0.02 * breath, 5.0 * breath]
    })
}

/// Where it is in the second scene, as it flies in across the moon.
pub fn flight_path(time: f32) -> Vec3 {
    at(-1900.0 + 21.0 * time, 2500.0 - 3.0 * time, 9400.0 - 30.0 * time)
}

pub fn flying(frame: i32) -> Pose {
    let time = frame as f32;
    let beat = |lag: f32| ((time - lag) * 0.2).sin();
    let body = turn(160.0, -42.0, 0.0) * turn(-10.0, 0.0, 0.0);
    let attitude = Attitude { body, head: body.inverse() * turn(180.0, -14.0, 0.0), eyes: 1.0 };
    let position = flight_path(time) + at(0.0, 50.0 * beat(4.0), 0.0);
    attitude.pose(position, |lag| [0.88 + 0.05 * beat(lag - 6.0), 36.0 * beat(lag)])
}
