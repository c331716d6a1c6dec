//! The shots.

use cutseq::internals::motion::Camera;
use glam::{FloatExt, Vec3};

use crate::math::{at, ease, random};
use crate::owl::acting::flight_path;
use crate::timeline::{
    ANSWER, CALL, FIRE, FLIGHT_FRAMES, GRASP, SHRINE_FRAMES, STRIKE, WAKE, WINGS,
};

/// The archive keeps the camera on a grid of 2 units. A far target makes a pan smooth in spite of
/// that, and so does a dolly that moves by whole steps of the grid.
const TARGET_DISTANCE: f32 = 3000.0;

struct Shot {
    start: i32,
    eye: Vec3,
    /// In each frame.
    dolly: Vec3,
    /// What it looks at as it starts and as it ends.
    subject: [Vec3; 2],
}

const fn shot(start: i32, eye: Vec3, dolly: Vec3, subject: [Vec3; 2]) -> Shot {
    Shot { start, eye, dolly, subject }
}

/// The first cut.
pub const THROUGH_THE_GATE: i32 = 124;

const STILL: Vec3 = Vec3::ZERO;

#[rustfmt::skip]
const SHOTS: [Shot; 9] = [
    // The moon gate frames the shrine.
    shot(0, at(-320.0, 330.0, -3000.0), at(2.0, 0.0, 6.0), [at(0.0, 680.0, 0.0), at(0.0, 760.0, 0.0)]),
    // She comes towards us, looking about her.
    shot(THROUGH_THE_GATE, at(-250.0, 420.0, 1750.0), at(2.0, 2.0, 8.0), [at(0.0, 440.0, 520.0), at(560.0, 560.0, 1660.0)]),
    // She takes the mallet.
    shot(GRASP - 50, at(1560.0, 660.0, 1500.0), STILL, [at(720.0, 600.0, 1800.0), at(860.0, 630.0, 1850.0)]),
    // She strikes the gong.
    shot(STRIKE - 42, at(480.0, 520.0, 760.0), at(2.0, 0.0, 2.0), [at(930.0, 560.0, 1950.0), at(1000.0, 580.0, 1950.0)]),
    // From above, the fires answer.
    shot(FIRE - 14, at(-900.0, 1150.0, 100.0), at(4.0, -2.0, 0.0), [at(300.0, 780.0, 3000.0), at(200.0, 830.0, 3200.0)]),
    // The owl opens its eyes.
    shot(WAKE - 26, at(-720.0, 1270.0, 2500.0), at(2.0, 0.0, 4.0), [at(-200.0, 1690.0, 4200.0), at(-200.0, 1740.0, 4200.0)]),
    // Its wings, against the moon.
    shot(WINGS - 26, at(0.0, 330.0, 420.0), at(0.0, 0.0, -4.0), [at(0.0, 930.0, 4000.0), at(0.0, 900.0, 4000.0)]),
    // She calls to it, ringed by the gate as it is by the moon.
    shot(CALL[0] - 24, at(-470.0, 750.0, 2300.0), STILL, [at(-400.0, 715.0, 1860.0); 2]),
    // It answers.
    shot(ANSWER[0] - 30, at(-900.0, 450.0, 1250.0), at(0.0, 0.0, -2.0), [at(-300.0, 890.0, 3200.0); 2]),
];

pub fn shrine(frame: i32) -> Camera {
    let next = SHOTS.partition_point(|shot| shot.start <= frame);
    let Shot { start, eye, dolly, subject: [from, to] } = SHOTS[next - 1];
    let end = SHOTS.get(next).map_or(SHRINE_FRAMES, |shot| shot.start);
    let eye = eye + dolly * (frame - start) as f32;
    let subject = from.lerp(to, (frame - start) as f32 / (end - start) as f32);
    let jolt = |event: i32| ease(14.0, 0.0, (frame - event) as f32) * f32::from(frame >= event);
    let shake = at(random(frame, 1) - 0.5, random(frame, 2) - 0.5, 0.0) * 44.0;
    let target = eye + (subject - eye).normalize() * TARGET_DISTANCE;
    Camera::new(eye, target + shake * (jolt(STRIKE) + jolt(WINGS)))
}

/// From behind her shoulder, zooming in on the owl and banking with it.
pub fn flight(frame: i32) -> Camera {
    let zoom = ease(10.0, FLIGHT_FRAMES as f32 - 30.0, frame as f32);
    let subject =
        at(0.0, 1300.0, 6000.0).lerp(flight_path(frame as f32) + at(0.0, 600.0, 0.0), zoom);
    Camera {
        roll: (-6.0 * zoom).to_radians(),
        fov: 54.0.lerp(32.0, zoom).to_radians(),
        ..Camera::new(at(100.0, 500.0, 900.0), subject)
    }
}
