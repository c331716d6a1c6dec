//! Lara, whom the game puts together from several slots.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Quat, Vec3};

use super::figure::{self, Part, Role};
use super::hair::{Hair, Hairstyle};
use super::shape::{Binding, Shape, Surface};
use super::{LARA_BONES, Skeleton, slots};
use crate::archive::Actor;
use crate::game::cues::Side;
use crate::level::{FaceBlend, Level, Mesh, Model};

pub const HIPS: usize = 0;
pub const FEET: [usize; 2] = [3, 6];
pub const TORSO: usize = 7;
pub const UPPER_ARMS: [usize; 2] = [8, 11];
pub const HEAD: usize = 14;

/// The end of a pistol's barrel, from the wrist.
pub const MUZZLE: Vec3 = Vec3::new(0.0, 180.0, 40.0);

pub fn is_lara(actor: &Actor) -> bool {
    (actor.slot, actor.meshes) == (slots::LARA, LARA_BONES.len())
}

pub fn hand(side: Side) -> usize {
    match side {
        Side::Left => 13,
        Side::Right => 10,
    }
}

/// Her parts and her hair, whose bones are added to the skeleton.
pub fn dress(level: &Level, lara: &Model, skeleton: &mut Skeleton) -> (Vec<Part>, Option<Hair>) {
    let skin = figure::model(level, slots::SKIN, lara.bones.len()).unwrap_or(lara);
    let body = figure::own_meshes(level, skin, skeleton);
    let style = Hairstyle::of(&level.meshes[skin.bones[HEAD].mesh]);

    let mut extras = joints(level, &body, skeleton);
    let hair = Hair::grow(level, skin, style, &body[HEAD].shape, skeleton).map(|(hair, shapes)| {
        extras.extend(shapes.into_iter().map(|shape| Part { shape, role: Role::Always }));
        hair
    });
    for side in [Side::Left, Side::Right] {
        if style == Hairstyle::Braid {
            extras.extend(holsters(level, side, skeleton));
        }
        let flash = figure::mesh(level, slots::muzzle_flash(level.game), 0);
        extras.extend(flash.map(|mesh| muzzle_flash(mesh, side, skeleton)));
    }
    (body.into_iter().chain(extras).collect(), hair)
}

/// The sleeves that bridge each mesh and its parent.
fn joints(level: &Level, body: &[Part], skeleton: &Skeleton) -> Vec<Part> {
    let Some(model) = figure::model(level, slots::SKIN_JOINTS, body.len()) else {
        return Vec::new();
    };
    let bridge = |child: usize| {
        let parent = skeleton.bones()[child].parent?;
        let mut shape = Shape::on_bone(&level.meshes[model.bones[child].mesh], child, skeleton);
        for vertex in &mut shape.vertices {
            match [child, parent]
                .iter()
                .find_map(|&bone| body[bone].shape.vertex_at(vertex.position))
            {
                Some(welded) => *vertex = *welded,
                None => vertex.binding = Binding::Between { parent, child },
            }
        }
        Some(Part { shape, role: Role::Always })
    };
    (0..body.len()).filter_map(bridge).collect()
}

fn holsters(level: &Level, side: Side, skeleton: &Skeleton) -> impl Iterator<Item = Part> {
    let (mesh, thigh) = match side {
        Side::Left => (4, 1),
        Side::Right => (8, 4),
    };
    [(slots::EMPTY_HOLSTERS, false), (slots::FULL_HOLSTERS, true)].into_iter().filter_map(
        move |(slot, full)| {
            let shape = Shape::on_bone(figure::mesh(level, slot, mesh)?, thigh, skeleton);
            Some(Part { shape, role: Role::Holster { side, full } })
        },
    )
}

fn muzzle_flash(mesh: &Mesh, side: Side, skeleton: &Skeleton) -> Part {
    let along_barrel = Quat::from_rotation_x(-FRAC_PI_2);
    let muzzle = skeleton.bones()[hand(side)].pivot + MUZZLE;
    let mut shape =
        Shape::rigid(mesh, hand(side), Affine3A::from_rotation_translation(along_barrel, muzzle));
    shape.vertices.iter_mut().for_each(|vertex| vertex.surface = Surface::Shaded(1.0));
    shape.faces.iter_mut().for_each(|face| face.blend = FaceBlend::Additive);
    Part { shape, role: Role::MuzzleFlash(side) }
}
