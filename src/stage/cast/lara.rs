//! Lara, whom the game puts together from several slots.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Quat};

use super::anatomy::{HEAD, MUZZLE, hand};
use super::hair::{Hair, Hairstyle};
use super::part::{self, Part, Role};
use super::shape::{Binding, Shape};
use crate::game::cues::Side;
use crate::level::{FaceBlend, Level, Mesh, Model, Skeleton};
use crate::stage::light::Surface;
use crate::stage::slots;

/// Her parts and her hair, whose bones are added to the skeleton.
pub fn dress(level: &Level, lara: &Model, skeleton: &mut Skeleton) -> (Vec<Part>, Option<Hair>) {
    let skin = part::model(level, slots::SKIN, lara.bones.len()).unwrap_or(lara);
    let body = part::own_meshes(level, skin, skeleton);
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
        let flash = part::mesh(level, slots::muzzle_flash(level.game), 0);
        extras.extend(flash.map(|mesh| muzzle_flash(mesh, side, skeleton)));
    }
    (body.into_iter().chain(extras).collect(), hair)
}

/// The sleeves that bridge each mesh and its parent.
fn joints(level: &Level, body: &[Part], skeleton: &Skeleton) -> Vec<Part> {
    let Some(model) = part::model(level, slots::SKIN_JOINTS, body.len()) else {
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
            let shape = Shape::on_bone(part::mesh(level, slot, mesh)?, thigh, skeleton);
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
