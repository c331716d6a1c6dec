//! A slot's rig, from its model and from what its tables say of the bones.

use glam::Quat;

use super::guess;
use super::leg::Leg;
use super::rig::{MAX_LEGS, Rig};
use crate::compose::mistake::Result;
use crate::compose::screenplay::{BodyTable, BoneRef, Text};
use crate::level::{LARA_BONES, LARA_TREE, Model, Skeleton};
use crate::motion::Pose;

/// The weakest first.
pub type Tables<'a> = [(&'a Text, &'a BodyTable)];

/// `standing` is for guessing what the tables do not say.
pub fn rig(model: &Model, tables: &Tables<'_>, standing: &Pose) -> Result<Rig> {
    let mut rig = Rig::new(skeleton(model));
    for (text, table) in tables {
        for (name, mesh) in &table.bones {
            let mesh = rig.find(&BoneRef::Mesh(*mesh.get_ref()), &text.line(mesh))?;
            rig.names.insert(name.clone(), mesh);
        }
    }
    rig.head = match tables.iter().rev().find_map(|(text, it)| Some((text, it.looks.as_ref()?))) {
        Some((text, bone)) => rig.find(bone.get_ref(), &text.line(bone))?,
        None => guess::head(&rig, standing),
    };
    let contacts = tables.iter().rev().find_map(|(text, it)| Some((text, it.contacts.as_ref()?)));
    let Some((text, contacts)) = contacts else {
        return Ok(Rig { legs: guess::legs(&rig, standing), ..rig });
    };
    let line = text.line(contacts);
    if contacts.get_ref().len() > MAX_LEGS {
        return Err(line.mistake(format!("a body has at most {MAX_LEGS} contacts")));
    }
    for contact in contacts.get_ref() {
        let foot = rig.find(contact, &line)?;
        let leg = Leg::ending_in(foot, &rig.skeleton)
            .filter(|leg| !rig.legs.iter().any(|other| other.shares_a_bone_with(leg)));
        let why = format!("mesh {foot} needs a shin and a thigh of its own to be a contact");
        rig.legs.push(leg.ok_or_else(|| line.mistake(why))?);
    }
    Ok(rig)
}

/// The pose that the level shows the model in.
pub fn rest_pose(model: &Model) -> Pose {
    let rotations: Vec<Quat> = model.bones.iter().map(|bone| bone.rest_rotation).collect();
    Pose { position: model.rest_position, rotations }
}

/// The size of `model` over that of `other`, if the two are jointed alike.
pub fn proportion(model: &Model, other: &Model) -> Option<f32> {
    let parents = |model: &Model| model.bones.iter().map(|bone| bone.parent).collect::<Vec<_>>();
    let depth = |model: &Model| {
        let skeleton = Skeleton::of(model, &[]);
        skeleton.bones().iter().map(|bone| bone.pivot.y).fold(1.0, f32::max)
    };
    (parents(model) == parents(other)).then(|| depth(model) / depth(other))
}

/// A skeleton that is jointed like Lara's has her bones' names.
fn skeleton(model: &Model) -> Skeleton {
    let parents = model.bones.iter().map(|bone| bone.parent.unwrap_or(0));
    let is_like_lara = parents.eq(LARA_TREE.map(|(parent, _)| parent));
    Skeleton::of(model, if is_like_lara { &LARA_BONES } else { &[] })
}
