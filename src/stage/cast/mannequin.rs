//! What Lara looks like without a level: a wooden figure on her real skeleton.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Quat, Vec3};

use super::anatomy::{FEET, HEAD, HIPS, TORSO};
use super::part::{Part, Role};
use super::shape::{Binding, Shape, ShapeVertex};
use crate::level::{Face, LARA_TREE, Skeleton};
use crate::stage::light::Surface;

const WOOD: [u8; 3] = [222, 178, 126];
const WALNUT: [u8; 3] = [122, 82, 56];
const TEAL: [u8; 3] = [72, 152, 150];

/// The centre and radius of one end of a capsule, from its bone's pivot.
type End = ([i16; 3], f32);

/// The capsules that do not simply run from one joint to the next.
const BODY: [(usize, End, End, [u8; 3]); 12] = [
    (HIPS, ([-26, 4, -2], 46.0), ([26, 4, -2], 46.0), WALNUT),
    (HIPS, ([0, -10, 4], 42.0), ([-1, -49, 11], 34.0), WALNUT),
    (TORSO, ([0, 0, 0], 33.0), ([0, -108, -2], 50.0), TEAL),
    (TORSO, ([-34, -138, -12], 29.0), ([36, -138, -12], 29.0), TEAL),
    (TORSO, ([1, -150, -16], 19.0), ([2, -198, -23], 16.0), WOOD),
    (HEAD, ([0, -52, 12], 47.0), ([0, -14, 30], 29.0), WOOD),
    (HEAD, ([0, -46, 54], 5.0), ([0, -28, 63], 8.0), WOOD),
    (HEAD, ([0, -52, -26], 20.0), ([0, -46, -48], 24.0), WALNUT),
    (FEET[0], ([0, 20, -4], 25.0), ([0, 30, 70], 16.0), WALNUT),
    (FEET[1], ([0, 20, -4], 25.0), ([0, 30, 70], 16.0), WALNUT),
    (10, ([0, 12, 0], 13.0), ([0, 42, 0], 15.0), WOOD),
    (13, ([0, 12, 0], 13.0), ([0, 42, 0], 15.0), WOOD),
];

/// The bone at the lower end of each limb, and the limb's radius at its top and bottom.
const LIMBS: [(usize, f32, f32); 8] = [
    (2, 38.0, 24.0),
    (3, 26.0, 16.0),
    (5, 38.0, 24.0),
    (6, 26.0, 16.0),
    (9, 21.0, 15.0),
    (10, 16.0, 11.0),
    (12, 21.0, 15.0),
    (13, 16.0, 11.0),
];

fn vector(values: [i16; 3]) -> Vec3 {
    Vec3::from(values.map(f32::from))
}

pub fn parts(skeleton: &Skeleton) -> Vec<Part> {
    let limbs = LIMBS.map(|(end, top, bottom)| {
        let (bone, offset) = LARA_TREE[end];
        (bone, ([0; 3], top), (offset.as_i16vec3().into(), bottom), WOOD)
    });
    let parts = BODY.into_iter().chain(limbs).map(|(bone, from, to, colour)| {
        let ends = [from, to]
            .map(|(centre, radius)| (skeleton.bones()[bone].pivot + vector(centre), radius));
        Part { shape: capsule(bone, ends, colour), role: Role::On(bone) }
    });
    parts.collect()
}

/// Two half balls and the cone between them.
fn capsule(bone: usize, ends: [(Vec3, f32); 2], colour: [u8; 3]) -> Shape {
    const SIDES: u16 = 14;
    const RINGS_PER_END: u16 = 5;
    let axis = Quat::from_rotation_arc(Vec3::Z, (ends[1].0 - ends[0].0).normalize());
    let mut shape = Shape { colour: Some(colour), ..Shape::default() };
    for ring in 0..2 * RINGS_PER_END {
        let end = ring / RINGS_PER_END;
        let (centre, radius) = ends[usize::from(end)];
        let latitude = FRAC_PI_2 * (f32::from(ring - end) / f32::from(RINGS_PER_END - 1) - 1.0);
        for side in 0..SIDES {
            let around = Quat::from_rotation_z(TAU * f32::from(side) / f32::from(SIDES));
            let normal = axis * around * Vec3::new(latitude.cos().max(0.0), 0.0, latitude.sin());
            let position = centre + normal * radius;
            shape.vertices.push(ShapeVertex {
                position,
                surface: Surface::Lit(normal),
                binding: Binding::Bone(bone),
            });
            if ring > 0 {
                let (here, next) = (ring * SIDES + side, ring * SIDES + (side + 1) % SIDES);
                shape.faces.push(Face::plain([here, next, next - SIDES, here - SIDES]));
            }
        }
    }
    shape
}
