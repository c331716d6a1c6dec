//! Lara, whom the game puts together from several slots.

use glam::{Affine3A, Vec3};

use super::anatomy::{HEAD, TORSO, thigh};
use super::hair::Hair;
use super::outfit::Outfit;
use super::part::{self, Part, Role};
use super::shape::{Binding, Shape};
use crate::game::cues::Side;
use crate::level::{Game, Level, Model, Skeleton};
use crate::stage::slots;

/// In Chronicles, the slots that hold young Lara's torso and the diving suit's engine.
const YOUNG_TORSO: u16 = 427;
const ENGINE: u16 = 25;

/// Her parts and her hair, whose bones are added to the skeleton. `is_young` is what the script
/// says, if there is one.
pub fn dress(
    level: &Level,
    lara: &Model,
    is_young: Option<bool>,
    skeleton: &mut Skeleton,
) -> (Vec<Part>, Option<Hair>) {
    let skin = part::model(level, slots::SKIN, lara.bones.len()).unwrap_or(lara);
    let outfit = Outfit::of(level, &level.meshes[skin.bones[HEAD].mesh], is_young);
    let mut parts = part::own_meshes(level, skin, skeleton);
    let Some(style) = outfit.hairstyle() else {
        parts.extend(engines(level, skeleton));
        return (parts, None);
    };

    parts.extend(joints(level, &parts, skeleton));
    let (hair, locks) = Hair::grow(level, skin, style, &parts[HEAD].shape, skeleton).unzip();
    parts.extend(locks.into_iter().flatten().map(|shape| Part { shape, role: Role::On(HEAD) }));
    match outfit {
        Outfit::Classic => {
            parts.extend(holsters(level, Side::Left, skeleton));
            parts.extend(holsters(level, Side::Right, skeleton));
        }
        Outfit::Young if level.game == Game::Tr5 => {
            if let Some(torso) = part::mesh(level, YOUNG_TORSO, TORSO) {
                parts[TORSO].shape = Shape::on_bone(torso, TORSO, skeleton);
            }
        }
        _ => {}
    }
    (parts, hair)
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
        Some(Part { shape, role: Role::Joint { parent, child } })
    };
    (0..body.len()).filter_map(bridge).collect()
}

fn holsters(level: &Level, side: Side, skeleton: &Skeleton) -> impl Iterator<Item = Part> {
    let mesh = if side == Side::Left { 4 } else { 8 };
    [(slots::EMPTY_HOLSTERS, false), (slots::FULL_HOLSTERS, true)].into_iter().filter_map(
        move |(slot, full)| {
            let shape = Shape::on_bone(part::mesh(level, slot, mesh)?, thigh(side), skeleton);
            Some(Part { shape, role: Role::Holster { side, full } })
        },
    )
}

/// The two on the back of the diving suit.
fn engines(level: &Level, skeleton: &Skeleton) -> impl Iterator<Item = Part> {
    [-80.0, 80.0].into_iter().filter_map(|x| {
        let place = skeleton.bones()[TORSO].pivot + Vec3::new(x, -192.0, -160.0);
        let engine = part::mesh(level, ENGINE, 0)?;
        let shape = Shape::rigid(engine, TORSO, Affine3A::from_translation(place));
        Some(Part { shape, role: Role::On(TORSO) })
    })
}
