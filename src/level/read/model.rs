//! Models: their skeletons, and the first frame of their animations.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use glam::{EulerRot, Quat, Vec3};

use super::mesh::Meshes;
use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::{long_vector, short_vector};
use crate::bytes::{Reader, Result};
use crate::level::{Bone, Model};

const MAX_BONES: usize = 256;
const POP: i32 = 1;
const PUSH: i32 = 2;

struct Record {
    offset: usize,
    slot: u32,
    mesh_count: usize,
    first_mesh: usize,
    tree: usize,
    animation: usize,
}

impl Record {
    fn read(mut record: Reader) -> Result<Self> {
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
    let records = sections.models.map(Record::read)?.into_iter();
    Ok(records.filter_map(|model| Some((model.slot.try_into().ok()?, model.mesh_count))).collect())
}

pub fn read_all(
    sections: &Sections,
    meshes: &Meshes,
    omissions: &mut Omissions,
) -> Result<BTreeMap<u16, Model>> {
    let records = sections.models.map(Record::read)?;
    let models = records.iter().filter(|record| record.mesh_count > 0).filter_map(|record| {
        let model = u16::try_from(record.slot).ok().zip(read_model(record, sections, meshes));
        omissions.note(model, Omission::Model, record.offset)
    });
    Ok(models.collect())
}

fn read_model(record: &Record, sections: &Sections, meshes: &Meshes) -> Option<Model> {
    let mut bones = read_skeleton(record, sections, meshes)?;
    // Many models have no animation, and stand as their skeleton was built.
    let (rest_position, rotations) = read_first_frame(record, sections).unwrap_or_default();
    for (bone, rotation) in bones.iter_mut().zip(rotations) {
        bone.rest_rotation = rotation;
    }
    Some(Model { bones, rest_position })
}

/// Turns the game's matrix stack into a parent for each bone.
fn read_skeleton(record: &Record, sections: &Sections, meshes: &Meshes) -> Option<Vec<Bone>> {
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

fn read_first_frame(record: &Record, sections: &Sections) -> Result<(Vec3, Vec<Quat>)> {
    let start = sections.animations.at(record.animation)?.u32("animation frame")?;
    let mut frame = sections.frames.ahead(start as usize, "frame")?;
    frame.skip(12, "frame bounds")?;
    let position = short_vector(&mut frame, "frame position")?;
    let rotations = (0..record.mesh_count).map(|_| read_rotation(&mut frame));
    Ok((position, rotations.collect::<Result<_>>()?))
}

/// The top two bits name the one axis that turns, by 12 bits. If they are zero, this word and the
/// next hold 10 bits for each axis.
fn read_rotation(frame: &mut Reader) -> Result<Quat> {
    let word = frame.u16("frame rotation")?;
    let angle = f32::from(word & 0xFFF) * (TAU / 4096.0);
    Ok(match word >> 14 {
        1 => Quat::from_rotation_x(angle),
        2 => Quat::from_rotation_y(angle),
        3 => Quat::from_rotation_z(angle),
        _ => {
            let packed = u32::from(word) << 16 | u32::from(frame.u16("frame rotation")?);
            let [x, y, z] =
                [20, 10, 0].map(|shift| (packed >> shift & 1023) as f32 * (TAU / 1024.0));
            Quat::from_euler(EulerRot::YXZ, y, x, z)
        }
    })
}
