//! The mallet and its stand, the gong, and the fireflies.

use std::f32::consts::TAU;

use glam::{Affine3A, Vec2, Vec3, vec3};

use crate::explorer::acting::fist;
use crate::math::{at, bell, clouds, ease, noise, place, random, turn};
use crate::model::{Atlas, Material, Model, Pose, Shape, rest_pose, rgb};
use crate::timeline::{GRASP, STRIKE, WAKE};

pub const GONG_SLOT: u16 = 429;
pub const FIREFLIES_SLOT: u16 = 431;
pub const STAND_SLOT: u16 = 433;
/// The mesh of the stand that is the mallet.
pub const STAND_MALLET: usize = 1;
/// The gong's meshes after the first: ever wider rings of light.
pub const RIPPLES: usize = 5;
const SWARMS: usize = 8;

/// Along the mallet's shaft, from the fist.
const BUTT: f32 = -90.0;
const MALLET_HEAD: f32 = 220.0;
const GONG_RADIUS: f32 = 290.0;
/// From the beam down to the middle of the gong.
const GONG_DROP: f32 = 430.0;
pub const GONG_HEADING: f32 = 58.0;

pub fn mallet(atlas: &mut Atlas) -> Shape {
    let wood = atlas.paint([16, 16], |p| rgb(0x9A6A3C) * (0.8 + 0.3 * noise(p, 4)));
    let felt = atlas.paint([32, 32], |p| {
        rgb(0xB83028).lerp(rgb(0xF0C870), bell((p.y - 0.5).abs() - 0.17, 0.03))
    });
    let head = Shape::ball(felt, 10, vec3(40.0, 44.0, 40.0)).rotated(0.0, 90.0, 0.0);
    Shape::tube(wood, 6, &[(Vec3::Z * BUTT, 8.0), (Vec3::Z * MALLET_HEAD, 7.0)])
        + head.moved(Vec3::Z * MALLET_HEAD)
}

/// On the floor, under the mallet as she takes it.
pub fn stand_position() -> Vec3 {
    fist(GRASP).transform_point3(Vec3::Z * BUTT).with_y(0.0).round()
}

pub fn stand(stone: Material, mallet: Shape) -> Model {
    let top = 25.0 - fist(GRASP).transform_point3(Vec3::Z * BUTT).y;
    let profile = [[0.0, top], [48.0, top], [52.0, top - 40.0], [28.0, top - 70.0], [38.0, 60.0]];
    let post = Shape::turned(stone, 8, &[&profile[..], &[[78.0, 40.0], [82.0, 0.0]]].concat());
    Model::rigid(STAND_SLOT, [post, mallet.transformed(fist(GRASP)).moved(-stand_position())])
}

/// The point that the gong hangs from, so that the mallet lands on its boss.
pub fn gong_hook() -> Affine3A {
    let heading = turn(GONG_HEADING, 0.0, 0.0);
    let blow = fist(STRIKE).transform_point3(Vec3::Z * MALLET_HEAD);
    place(blow + heading * at(0.0, GONG_DROP, 78.0), heading)
}

pub fn gong(atlas: &mut Atlas) -> Model {
    let bronze = atlas.paint([128, 128], bronze).two_sided().shiny(28);
    let face =
        Shape::disc(bronze, [28, 8], GONG_RADIUS, |r| 34.0 * r.powi(6) - 40.0 * bell(r, 0.17))
            .moved(Vec3::Y * GONG_DROP);
    let rope = atlas.paint([16, 16], |p| rgb(0xB83028) * (0.7 + 0.3 * (p.y * 30.0).sin()));
    let rope =
        Shape::tube(rope, 4, &[(vec3(170.0, 0.0, 0.0), 9.0), (vec3(120.0, 180.0, 24.0), 9.0)]);

    let ring =
        atlas.paint([64, 64], |p| rgb(0xFFC060) * bell(p.distance(Vec2::splat(0.5)) - 0.4, 0.035));
    let ripples = (0..RIPPLES).map(|index| {
        let side = 300.0 + 190.0 * index as f32;
        Shape::card(ring.additive(), side, side).moved(vec3(0.0, GONG_DROP, -60.0)).luminous()
    });
    Model::rigid(GONG_SLOT, std::iter::once(face + rope.paired()).chain(ripples))
}

/// Hammered, with the phases of the moon around the boss.
fn bronze(p: Vec2) -> Vec3 {
    let from_centre = 2.0 * p - 1.0;
    let (radius, angle) = (from_centre.length(), from_centre.to_angle());
    let phase = (angle / TAU * 8.0).round();
    let in_moon = (from_centre - Vec2::from_angle(phase / 8.0 * TAU) * 0.6) / 0.13;
    let lit = in_moon.length() < 1.0 && in_moon.distance(Vec2::X * (0.6 * phase + 0.3)) > 0.9;
    let grooves: f32 = [0.23, 0.39, 0.81, 0.92].iter().map(|at| bell(radius - at, 0.016)).sum();
    let sheen = 0.72 + 0.26 * (2.0 * angle - 1.2).cos() + 0.16 * noise(p, 28);
    let patina = ease(0.5, 0.75, clouds(p, 4)) * radius;
    let metal = if lit || radius < 0.2 {
        0xFFE6A0
    } else if (0.39..0.81).contains(&radius) {
        0xA87430
    } else {
        0xE8B050
    };
    rgb(metal).lerp(rgb(0x3C8070), 0.7 * patina) * sheen * (1.0 - 0.6 * grooves)
}

pub fn gong_pose(frame: i32) -> Pose {
    let since = (frame - STRIKE).max(0) as f32;
    let dying = |rate: f32, life: f32| (since * rate).sin() * (-since / life).exp();
    let swing = turn(5.0 * dying(0.31, 50.0), 15.0 * dying(0.17, 70.0), 0.0);
    let mut pose = rest_pose(1 + RIPPLES);
    pose.position = gong_hook().translation.into();
    pose.rotations[0] = turn(GONG_HEADING, 0.0, 0.0) * swing;
    pose
}

/// Swarms that share a pivot. Each turns at its own pace, so the motes seem to wander.
pub fn fireflies(atlas: &mut Atlas) -> Model {
    let spark = atlas.paint([16, 16], |p| {
        let distance = p.distance(Vec2::splat(0.5));
        rgb(0xFFF0B0) * bell(distance, 0.13) + rgb(0x805010) * ease(0.5, 0.0, distance)
    });
    let mote = |seed: i32| {
        let side = 26.0 + 24.0 * random(seed, 0);
        let spot = Shape::around(random(seed, 1)) * (900.0 + 800.0 * random(seed, 2));
        let cross =
            [0.0, 90.0].map(|yaw| Shape::card(spark.additive(), side, side).rotated(yaw, 0.0, 0.0));
        cross.into_iter().sum::<Shape>().moved(spot.with_y(1500.0 * (random(seed, 3) - 0.5)))
    };
    let swarm = |index: i32| (0..8).map(|n| mote(8 * index + n)).sum::<Shape>().luminous();
    Model::rigid(FIREFLIES_SLOT, (0..SWARMS as i32).map(swarm))
}

pub fn fireflies_pose(frame: i32) -> Pose {
    let time = (frame - WAKE) as f32;
    // One step of an angle each frame, or none: anything between would judder.
    let step = 360.0 / 1024.0;
    let spin = |swarm: usize| turn(time * step * if swarm % 3 == 1 { -2.0 } else { 1.0 }, 0.0, 0.0);
    let swarm = |index: usize| turn(50.0 * index as f32, 2.0 * index as f32, 0.0) * spin(index);
    let mut rotations: Vec<_> = (0..SWARMS).map(swarm).collect();
    rotations[0] = glam::Quat::IDENTITY;
    Pose { position: crate::set::places::PERCH + at(0.0, 600.0, -300.0), rotations }
}
