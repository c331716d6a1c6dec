//! An actor: its skeleton, its motion, and the meshes that are skinned to it.

use glam::{Affine3A, IVec3, Mat4, Quat, Vec3};
use serde_json::json;

use super::SPACE;
use super::document::Document;
use super::keys::Timeline;
use super::materials::{Materials, Paint};
use super::piece::{Corner, Pieces};
use crate::exchange::export::{self, ExportError};
use crate::exchange::label;
use crate::level::Skeleton;
use crate::motion::Pose;
use crate::stage::{Part, Role, ShapeVertex, Stage, Surface};

/// Adds the actor at a position in the cast.
pub fn add(
    document: &mut Document,
    materials: &mut Materials,
    stage: &Stage,
    position: usize,
) -> Result<(), ExportError> {
    let (motion, figure) = (stage.motion(), &stage.figures()[position]);
    let skeleton = export::skeleton(stage, position)?;
    let origin = IVec3::from(motion.origin()).as_vec3();
    let name = label::stem(&figure.name);
    let label = name.clone() + &label::actor_tags(motion.cast()[position]);
    let holder =
        document.add_root(json!({ "name": label, "translation": SPACE.point(origin).to_array() }));
    let (joints, skin) = add_skeleton(document, &skeleton, holder, &label);

    let poses: Vec<_> =
        (0..motion.frame_count()).map(|frame| pose(stage, position, &skeleton, frame)).collect();
    let jumps = |frame| motion.is_cut(frame) || motion.teleports(position, frame);
    let timeline = Timeline::new(document, poses.len(), jumps);
    timeline.translate(document, joints[0], |frame| poses[frame].position - origin);
    for (bone, &joint) in joints.iter().enumerate() {
        timeline.rotate(document, joint, |frame| poses[frame].rotations[bone]);
    }

    let mut pieces = Pieces::default();
    for part in &figure.parts {
        let is_shown = |frame| {
            stage.is_visible(position, frame)
                && stage.cues().opacity(figure.actor, frame as f64) > 0.0
                && figure.wears(part, stage.cues(), frame)
        };
        let piece = pieces
            .shown((0..poses.len()).map(is_shown).collect(), || part_name(&name, part, &skeleton));
        let corners: Vec<_> = part.shape.vertices.iter().map(corner).collect();
        piece.add(
            materials,
            &corners,
            &part.shape.faces,
            part.shape.colour.map_or(Paint::Lit, Paint::Plain),
        );
    }
    Ok(pieces.write(document, materials, None, Some((skin, &skeleton)))?)
}

/// Returns the node of each bone, and their skin.
fn add_skeleton(
    document: &mut Document,
    skeleton: &Skeleton,
    holder: usize,
    name: &str,
) -> (Vec<usize>, usize) {
    let mut joints = Vec::new();
    for bone in skeleton.bones() {
        let (parent, offset) =
            bone.parent.map_or((holder, Vec3::ZERO), |parent| (joints[parent], bone.offset));
        let node = json!({ "name": bone.name, "translation": SPACE.point(offset).to_array() });
        joints.push(document.add_node(Some(parent), node));
    }
    let unbind = |pivot| Mat4::from_translation(-SPACE.point(pivot)).to_cols_array();
    let matrices: Vec<_> = skeleton.bones().iter().map(|bone| unbind(bone.pivot)).collect();
    let matrices = document.add_accessor(&matrices, None);
    let skin = json!({ "name": name, "joints": joints, "inverseBindMatrices": matrices });
    (joints, document.add("skins", skin))
}

/// The scene's own pose, and then the turn of each bone of the hair.
fn pose(stage: &Stage, position: usize, skeleton: &Skeleton, frame: usize) -> Pose {
    let mut pose = stage.motion().pose(position, frame as f64);
    let meshes = pose.rotations.len();
    if skeleton.bones().len() > meshes {
        let world = stage.figures()[position].bones(stage.motion(), position, frame as f64);
        let turn = |bone: &Affine3A| Quat::from_mat3a(&bone.matrix3);
        let hair = skeleton.bones().iter().zip(&world).skip(meshes);
        pose.rotations.extend(
            hair.map(|(bone, own)| turn(&world[bone.parent.unwrap_or(0)]).inverse() * turn(own)),
        );
    }
    pose
}

fn corner(vertex: &ShapeVertex) -> Corner {
    let (normal, light) = match vertex.surface {
        Surface::Lit(normal) => (normal, 1.0),
        Surface::Shaded(share) => (Vec3::ZERO, 2.0 * share),
    };
    Corner {
        position: vertex.position,
        normal,
        light: Vec3::splat(light),
        weights: vertex.binding.weights(),
    }
}

fn part_name(actor: &str, part: &Part, skeleton: &Skeleton) -> String {
    let part = match part.role {
        Role::Mesh { mesh: 0, stand_in: None } | Role::On(0) => "body".into(),
        Role::Mesh { mesh, stand_in: None } | Role::On(mesh) => skeleton.bones()[mesh].name.clone(),
        Role::Joint { child, .. } => format!("{} joint", skeleton.bones()[child].name),
        Role::Mesh { mesh, stand_in: Some(slot) } => {
            format!("{} from {slot}", skeleton.bones()[mesh].name)
        }
        Role::Holster { .. } => "holster".into(),
        Role::MuzzleFlash(_) => "muzzle flash".into(),
    };
    format!("{actor} {part}")
}
