//! The stone owl: a body, a head with eyelids, and two fans of feathers.

pub mod acting;
mod plumage;

use std::f32::consts::PI;

use glam::{Vec3, vec3};

use crate::math::at;
use crate::model::{Animation, Atlas, Bone, Model, Shape};
use plumage::Plumage;

pub const SLOT: u16 = 427;
/// The mesh that holds the light of its eyes.
pub const EYES: usize = 3;
/// In each wing. Each is a mesh, which fans out from the wing's arm.
const FEATHERS: usize = 10;

const NECK: Vec3 = at(0.0, 960.0, 20.0);
/// Between the eyes, in the head's space. The lids turn about the line through both.
const BRIDGE: Vec3 = at(0.0, 215.0, 285.0);
const EYE_SPACING: f32 = 172.0;
const EYE_RADIUS: f32 = 112.0;

/// In the pose of a statue, for the item that stands in for the actor.
pub fn model(atlas: &mut Atlas) -> Model {
    let plumage = Plumage::new(atlas);
    let bone = |parent, offset, shape| Bone { parent, offset, shape };
    let mut bones = vec![
        bone(0, Vec3::ZERO, body(&plumage)),
        bone(0, NECK, head(&plumage)),
        bone(1, BRIDGE, lids(&plumage)),
        bone(1, BRIDGE, eyes(&plumage)),
    ];
    for side in [-1.0, 1.0] {
        let arm = bones.len();
        let edge = Shape::ball(plumage.crown, 8, vec3(105.0, 340.0, 80.0));
        bones.push(bone(0, at(420.0 * side, 520.0, 0.0), edge.moved(at(0.0, 230.0, 20.0))));
        for index in 0..FEATHERS {
            let along = index as f32 / (FEATHERS - 1) as f32;
            let shape = feather(&plumage, 640.0 + 660.0 * along.powf(1.3)).rotated(9.0, 0.0, 0.0);
            let offset = at(0.0, 470.0 * along, -30.0 * along);
            bones.push(bone(arm, offset, shape.scaled(side, 1.0, 1.0)));
        }
    }
    Model::new(SLOT, bones).playing(Animation::new(0, 1, 1, |_| acting::statue()))
}

fn body(plumage: &Plumage) -> Shape {
    let girths = [220.0, 360.0, 430.0, 455.0, 445.0, 400.0, 315.0, 170.0];
    let rings: Vec<_> = (0u8..)
        .zip(girths)
        .map(|(ring, girth)| [0.0, -1110.0 + 148.0 * f32::from(ring), 0.0, girth, girth * 0.94])
        .collect();
    let talon = |yaw: f32| {
        let path = [(120.0, 0.0, 44.0), (60.0, 90.0, 44.0), (46.0, 170.0, 32.0), (0.0, 235.0, 0.0)];
        let path = path.map(|(height, z, radius)| (at(0.0, height, z), radius));
        Shape::tube(plumage.gold, 5, &path).rotated(yaw, 0.0, 0.0)
    };
    let foot = Shape::ball(plumage.crown, 8, vec3(125.0, 130.0, 130.0)).moved(at(0.0, 190.0, 0.0))
        + [-24.0, 6.0, 36.0].map(talon).into_iter().sum();
    let tail = [-24.0, -8.0, 8.0, 24.0].map(|roll| {
        let quill = feather(plumage, 620.0).rotated(9.0, 0.0, 0.0);
        quill.rotated(0.0, -48.0, roll).moved(at(0.0, 400.0, -230.0))
    });
    Shape::loft(plumage.breast, 16, &rings)
        + foot.moved(at(160.0, 0.0, 170.0)).paired()
        + tail.into_iter().sum()
}

fn head(plumage: &Plumage) -> Shape {
    let skull = Shape::ball(plumage.crown, 16, vec3(425.0, 335.0, 345.0));
    let dish =
        [[0.0, 0.0], [120.0, 4.0], [205.0, 34.0], [238.0, 52.0], [250.0, 0.0], [200.0, -150.0]];
    let dish = Shape::loft(plumage.ruff, 16, &dish.map(|[r, depth]| [0.0, -depth, 0.0, r, r]));
    let dish = dish.rotated(13.0, -90.0, 0.0).moved(BRIDGE + vec3(EYE_SPACING, 0.0, 32.0));
    let brow = [
        (at(0.0, 215.0, 420.0), 22.0),
        (at(70.0, 345.0, 410.0), 36.0),
        (at(210.0, 445.0, 350.0), 50.0),
        (at(350.0, 520.0, 250.0), 48.0),
        (at(470.0, 690.0, 150.0), 0.0),
    ];
    let beak = [
        (at(0.0, 230.0, 370.0), 30.0),
        (at(0.0, 160.0, 430.0), 54.0),
        (at(0.0, 85.0, 460.0), 36.0),
        (at(0.0, 5.0, 435.0), 0.0),
    ];
    skull.moved(at(0.0, 200.0, 0.0))
        + (dish + Shape::tube(plumage.gold, 6, &brow)).paired()
        + Shape::tube(plumage.gold, 6, &beak)
}

/// Half a ball in each socket, with the middle of its material at the front.
fn domes(material: crate::model::Material, radius: f32) -> Shape {
    let dome = Shape::sheet(material, [8, 8], |p| {
        let (latitude, longitude) = ((p.y - 0.5) * PI, 0.25 + 0.5 * p.x);
        (Shape::around(longitude) * latitude.cos()).with_y(latitude.sin()) * radius
    });
    dome.at_each(&[Vec3::X * -EYE_SPACING, Vec3::X * EYE_SPACING])
}

fn lids(plumage: &Plumage) -> Shape {
    domes(plumage.lid, EYE_RADIUS + 10.0)
}

fn eyes(plumage: &Plumage) -> Shape {
    let glow = Shape::card(plumage.glow, 560.0, 560.0).moved(vec3(EYE_SPACING, 0.0, 190.0));
    (domes(plumage.eye, EYE_RADIUS) + glow.paired()).luminous()
}

/// A flight feather along Y, under two tiers of coverts on each face.
fn feather(plumage: &Plumage, length: f32) -> Shape {
    let vane = |material, length: f32, width: f32, lift: f32| {
        Shape::sheet(material, [2, 2], |p| {
            let ridge = 26.0 * (1.0 - (2.0 * p.x - 1.0).abs());
            vec3((p.x - 0.5) * width, p.y * length - 30.0, -lift * (0.4 + p.y) - ridge)
        })
    };
    let face = vane(plumage.quill, length, 270.0, 0.0)
        + vane(plumage.covert, length * 0.56, 220.0, 22.0)
        + vane(plumage.down, length * 0.3, 170.0, 44.0);
    face.clone().scaled(1.0, 1.0, -1.0) + face
}
