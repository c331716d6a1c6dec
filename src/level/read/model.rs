//! Models: their skeletons, and the first frame of their animations.

use std::collections::BTreeMap;

use glam::{Quat, Vec3};

use super::mesh::Meshes;
use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::values::long_vector;
use crate::bytes::{Reader, Result};
use crate::level::keys::KeyPose;
use crate::level::model::{Bone, Model};

const MAX_BONES: usize = 256;
const POP: i32 = 1;
const PUSH: i32 = 2;

pub struct ModelRecord {
    pub offset: usize,
    pub slot: u32,
    mesh_count: usize,
    first_mesh: usize,
    tree: usize,
    /// The first of its animations.
    pub animation: usize,
}

impl ModelRecord {
    pub fn read(mut record: Reader) -> Result<Self> {
        let offset = record.offset();
        let slot = record.u32("model slot")?;
        let mesh_count = record.u16("model mesh count")?.into();
        let first_mesh = record.u16("model first mesh")?.into();
        let tree = record.u32("model tree")? as usize;
        record.skip(4, "model frame")?;
        let animation = record.u16("model animation")?.into();
        Ok(Self { offset, slot, mesh_count, first_mesh, tree, animation })
    }
}

pub fn mesh_counts(sections: &Sections) -> Result<BTreeMap<u16, usize>> {
    let records = sections.models.map(ModelRecord::read)?.into_iter();
    Ok(records.filter_map(|model| Some((model.slot.try_into().ok()?, model.mesh_count))).collect())
}

pub fn read_all(
    sections: &Sections,
    meshes: &Meshes,
    omissions: &mut Omissions,
) -> Result<BTreeMap<u16, Model>> {
    let records = sections.models.map(ModelRecord::read)?;
    let models = records.iter().filter(|record| record.mesh_count > 0).filter_map(|record| {
        let model = u16::try_from(record.slot).ok().zip(read_model(record, sections, meshes));
        omissions.note(model, Omission::Model, record.offset)
    });
    Ok(models.collect())
}

fn read_model(record: &ModelRecord, sections: &Sections, meshes: &Meshes) -> Option<Model> {
    let mut bones = read_skeleton(record, sections, meshes)?;
    // Many models have no animation, and stand as their skeleton was built.
    let Ok(rest) = read_first_key(record, sections) else {
        return Some(Model { bones, rest_position: Vec3::ZERO });
    };
    for (bone, rotation) in bones.iter_mut().zip(rest.rotations) {
        bone.rest_rotation = rotation;
    }
    Some(Model { bones, rest_position: rest.root })
}

/// Turns the game's matrix stack into a parent for each bone.
fn read_skeleton(record: &ModelRecord, sections: &Sections, meshes: &Meshes) -> Option<Vec<Bone>> {
    if record.mesh_count > MAX_BONES {
        return None;
    }
    let bone = |index: usize, parent, offset| {
        let mesh = meshes.index_of(record.first_mesh + index)?;
        Some(Bone { mesh, parent, offset, rest_rotation: Quat::IDENTITY })
    };
    let mut bones = vec![bone(0, None, Vec3::ZERO)?];
    let mut stack = Vec::new();
    for previous in 0..record.mesh_count - 1 {
        let mut joint = sections.trees.at(record.tree.checked_add(4 * previous)?).ok()?;
        let flags = joint.i32("joint flags").ok()?;
        let popped = if flags & POP == 0 { None } else { stack.pop() };
        let parent = popped.unwrap_or(previous);
        if flags & PUSH != 0 {
            stack.push(parent);
        }
        let offset = long_vector(&mut joint, "joint offset").ok()?;
        bones.push(bone(previous + 1, Some(parent), offset)?);
    }
    Some(bones)
}

fn read_first_key(record: &ModelRecord, sections: &Sections) -> Result<KeyPose> {
    let start = sections.animations.at(record.animation)?.u32("animation keys")?;
    KeyPose::read(sections.frames.ahead(start as usize, "key")?, record.mesh_count)
}
