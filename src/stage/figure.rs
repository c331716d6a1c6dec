//! An actor's skeleton, and everything that it may wear during the scene.

use glam::Affine3A;

use super::hair::Hair;
use super::{Shape, Skeleton, lara, mannequin, slots};
use crate::archive::Actor;
use crate::game::cues::{Cues, Side};
use crate::level::{Level, Mesh, Model};
use crate::motion::Motion;

#[derive(Debug)]
pub struct Figure {
    /// The actor's index in the scene.
    pub actor: usize,
    /// The name of its slot.
    pub name: String,
    /// A bone for each of the actor's meshes, then any for hair. `None` if no level gives one.
    pub skeleton: Option<Skeleton>,
    pub parts: Vec<Part>,
    pub(super) hair: Option<Hair>,
}

/// A shape, and the role that decides when it is worn.
#[derive(Debug)]
pub struct Part {
    pub shape: Shape,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One of the actor's meshes: its own, or a stand-in from another slot.
    Mesh {
        mesh: usize,
        stand_in: Option<u16>,
    },
    /// Joints, hair and the mannequin's limbs.
    Always,
    Holster {
        side: Side,
        full: bool,
    },
    MuzzleFlash(Side),
}

impl Figure {
    /// Dresses the actor from the level, or as well as can be without.
    pub(super) fn new(actor: &Actor, name: String, level: Option<&Level>, cues: &Cues) -> Self {
        let mut figure =
            Self { actor: actor.index, name, skeleton: None, parts: Vec::new(), hair: None };
        let Some(mut skeleton) = skeleton_of(actor, level) else { return figure };
        if let Some((level, model)) =
            level.and_then(|level| Some((level, model(level, actor.slot, actor.meshes)?)))
        {
            if lara::is_lara(actor) {
                (figure.parts, figure.hair) = lara::dress(level, model, &mut skeleton);
            } else {
                figure.parts = own_meshes(level, model, &skeleton);
            }
            figure.add_stand_ins(level, &skeleton, cues);
        } else {
            figure.parts = mannequin::parts(&skeleton);
        }
        Self { skeleton: Some(skeleton), ..figure }
    }

    fn add_stand_ins(&mut self, level: &Level, skeleton: &Skeleton, cues: &Cues) {
        for (mesh, slot) in cues.stand_ins(self.actor) {
            let role = Role::Mesh { mesh, stand_in: Some(slot) };
            if let Some(source) = self::mesh(level, slot, mesh).filter(|_| !self.has(role)) {
                self.parts.push(Part { shape: Shape::on_bone(source, mesh, skeleton), role });
            }
        }
    }

    fn has(&self, role: Role) -> bool {
        self.parts.iter().any(|part| part.role == role)
    }

    /// Whether the part is drawn in this frame, if the actor is.
    pub fn wears(&self, part: &Part, cues: &Cues, frame: usize) -> bool {
        let worn_stand_in = |mesh| {
            let slot = cues.stand_in(self.actor, mesh, frame);
            slot.filter(|_| self.has(Role::Mesh { mesh, stand_in: slot }))
        };
        match part.role {
            Role::Mesh { mesh, stand_in } => {
                stand_in == worn_stand_in(mesh) && !cues.hides_mesh(self.actor, mesh, frame)
            }
            Role::Always => true,
            Role::Holster { side, full } => {
                full != (worn_stand_in(lara::hand(side)) == Some(slots::PISTOLS))
            }
            Role::MuzzleFlash(side) => cues.is_firing(side, frame),
        }
    }

    /// Every bone's place in the world; without a skeleton, the root's alone.
    pub(crate) fn bones(&self, motion: &Motion, position: usize, time: f64) -> Vec<Affine3A> {
        let pose = motion.pose(position, time);
        let Some(skeleton) = &self.skeleton else {
            let turn = pose.rotations.first().copied().unwrap_or_default();
            return vec![Affine3A::from_rotation_translation(turn, pose.position)];
        };
        let hair = self.hair.iter().flat_map(|hair| hair.rotations(time));
        skeleton.place(pose.position, pose.rotations.into_iter().chain(hair))
    }
}

/// A bone for each of the actor's meshes: the level's, or for Lara her usual ones.
pub fn skeleton_of(actor: &Actor, level: Option<&Level>) -> Option<Skeleton> {
    let model = level.and_then(|level| level.models.get(&actor.slot));
    Skeleton::of_slot(actor.slot, actor.meshes, model)
}

/// The slot's model, if it has this many meshes.
pub(super) fn model(level: &Level, slot: u16, meshes: usize) -> Option<&Model> {
    level.models.get(&slot).filter(|model| model.bones.len() == meshes)
}

/// One mesh of the slot's model.
pub(super) fn mesh(level: &Level, slot: u16, mesh: usize) -> Option<&Mesh> {
    Some(&level.meshes[level.models.get(&slot)?.bones.get(mesh)?.mesh])
}

/// Each mesh of the model on the bone of the same number.
pub(super) fn own_meshes(level: &Level, model: &Model, skeleton: &Skeleton) -> Vec<Part> {
    let parts = model.bones.iter().enumerate().map(|(mesh, bone)| Part {
        shape: Shape::on_bone(&level.meshes[bone.mesh], mesh, skeleton),
        role: Role::Mesh { mesh, stand_in: None },
    });
    parts.collect()
}
