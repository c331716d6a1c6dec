//! Her legs. A route and a list of footfalls say where she goes; the hips follow from the feet,
//! and the knees from both, so a planted foot never slides.

use glam::{Affine3A, Quat, Vec3, vec3};

use super::SIDES;
use super::legs::{self, Foot};
use crate::math::{ease, keyed, place, turn};
use crate::model::Pose;
use crate::timeline::{FIRE, STRIKE, WINGS};

/// X, Z and heading of the spot on the floor under her hips.
const ROUTE: [(i32, [f32; 3]); 16] = [
    (-80, [0.0, -3000.0, 0.0]),
    (0, [0.0, -1650.0, 0.0]),
    (130, [40.0, 600.0, 6.0]),
    (190, [380.0, 1500.0, 36.0]),
    (240, [800.0, 1850.0, 60.0]),
    (STRIKE - 44, [800.0, 1850.0, 60.0]),
    (STRIKE - 12, [790.0, 1845.0, 72.0]),
    (STRIKE + 2, [870.0, 1885.0, 58.0]),
    (FIRE + 2, [820.0, 1860.0, 58.0]),
    (FIRE + 28, [700.0, 1800.0, -25.0]),
    (FIRE + 64, [200.0, 1900.0, -72.0]),
    (FIRE + 104, [-330.0, 2130.0, 4.0]),
    (WINGS - 2, [-330.0, 2130.0, 8.0]),
    (WINGS + 34, [-400.0, 1860.0, 10.0]),
    (630, [-400.0, 1860.0, 10.0]),
    (672, [-360.0, 2100.0, 10.0]),
];

/// Frames that a foot spends in the air.
const SWING: f32 = 13.0;

/// The frame at which a foot lands, which foot (0 is the left), and how far ahead of the route.
pub type Footfall = (i32, usize, f32);

pub fn footfalls() -> impl Iterator<Item = Footfall> {
    let walk = (-4..16).map(|step: i32| (8 + 16 * step, step.rem_euclid(2) as usize, 0.0));
    let blow = [(STRIKE - 16, 0, 150.0)];
    let approach = (0..7).map(|step| (FIRE + 16 + 15 * step, step as usize % 2, 0.0));
    let recoil = [(WINGS + 11, 1, -30.0), (WINGS + 25, 0, 10.0), (WINGS + 40, 1, -50.0)];
    walk.chain(blow).chain(approach).chain(recoil).chain([(650, 1, 20.0), (668, 0, 20.0)])
}

fn route(time: f32) -> (Vec3, Quat) {
    let [x, z, heading] = keyed(time, &ROUTE);
    (vec3(x, 0.0, z), turn(heading, 0.0, 0.0))
}

/// Where a foot lies flat: under the place her hips will be halfway through its stance.
fn footprint((frame, foot, ahead): Footfall) -> Affine3A {
    let (spot, heading) = route(frame as f32 + 8.0);
    place(
        spot + heading * vec3(38.0 * SIDES[foot], 0.0, ahead),
        heading * turn(6.0 * SIDES[foot], 0.0, 0.0),
    )
}

fn feet(time: f32) -> [Foot; 2] {
    [0, 1].map(|index| foot(index, time))
}

fn foot(foot: usize, time: f32) -> Foot {
    let falls: Vec<_> = footfalls().filter(|fall| fall.1 == foot).collect();
    let last = falls.partition_point(|fall| fall.0 as f32 <= time) - 1;
    let print = |index: usize| footprint(falls[index.min(falls.len() - 1)]);
    // Only a long step forwards rolls the foot fully.
    let stride = |from: usize, to: usize| {
        let step = print(from).inverse().transform_point3(print(to).translation.into());
        0.2 * ease(0.0, 60.0, step.length()) + 0.8 * ease(50.0, 520.0, step.z)
    };
    let (arriving, leaving) = (stride(last.max(1) - 1, last), stride(last, last + 1));
    let lift = falls.get(last + 1).map_or(1e6, |next| next.0 as f32) - SWING;
    if time <= lift {
        let heel_strike = 17.0 * arriving * ease(4.0, -1.0, time - falls[last].0 as f32) / 0.9;
        let toe_off = 40.0 * leaving * (1.0 - (lift - time) / 9.0).max(0.0).powi(2);
        return Foot::rocked(print(last), heel_strike - toe_off);
    }
    let from = Foot::rocked(print(last), -40.0 * leaving);
    let to = Foot::rocked(print(last + 1), 17.0 * leaving);
    from.swung(to, (time - lift) / SWING, 14.0 + 18.0 * leaving)
}

/// How far the left foot leads the right: about 1 at the end of a full stride.
pub fn lead(time: f32) -> f32 {
    let gap = |time| foot(0, time).ankle - foot(1, time).ankle;
    smoothed(time, |time| (route(time).1.inverse() * gap(time)).z / 250.0)
}

/// Which foot bears her: about 1 for the right while the left swings through, -1 for the left.
pub fn weight(time: f32) -> f32 {
    let carried = |(frame, foot, _): Footfall| {
        -SIDES[foot] * crate::math::bell(time - frame as f32 + 7.0, 7.0)
    };
    footfalls().map(carried).sum()
}

fn smoothed(time: f32, signal: impl Fn(f32) -> f32) -> f32 {
    (-3..=3).map(|step: i32| signal(time + step as f32) * (4 - step.abs()) as f32 / 16.0).sum()
}

/// Her hips, turned by `twist` degrees, as high as they can be with both feet in reach.
fn tallest(time: f32, twist: f32) -> (Vec3, Quat) {
    let (spot, heading) = route(time);
    let spot = spot + heading * Vec3::X * 11.0 * weight(time);
    let rotation = heading * sway(time, twist);
    (spot.with_y(legs::tallest(spot, rotation, feet(time))), rotation)
}

/// How her hips turn from her heading: forwards with the leading leg, and up on the bearing one.
pub fn sway(time: f32, twist: f32) -> Quat {
    turn(twist + 7.0 * lead(time), -2.0, -3.0 * weight(time))
}

/// Poses the hips and legs, with the hips lowered by `crouch`.
pub fn stand(time: f32, crouch: f32, twist: f32) -> Pose {
    let (hips, rotation) = tallest(time, twist);
    let y = smoothed(time, |time| tallest(time, twist).0.y).max(hips.y) + crouch;
    // The archive keeps positions in threes. The legs can make up for that across the floor, but
    // a knee that made up for it in height would flutter.
    legs::on_feet(((hips / 3.0).round() * 3.0).with_y(y), rotation, feet(time))
}
