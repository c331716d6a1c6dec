//! An actor's skeleton, and everything that it may wear during the scene.

use glam::Affine3A;

use super::hair::Hair;
use super::part::{self, Part, Role, model, own_meshes};
use super::shape::Shape;
use super::{anatomy, lara, mannequin};
use crate::archive::Actor;
use crate::game::cues::Cues;
use crate::level::{Level, Skeleton};
use crate::motion::Motion;
use crate::stage::slots;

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

/// A figure at one time.
#[derive(Clone, Debug)]
pub struct PosedFigure {
    pub visible: bool,
    /// From 0 to 1.
    pub opacity: f32,
    /// Every bone's place in the world; without a skeleton, the root's alone.
    pub bones: Vec<Affine3A>,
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
            if anatomy::is_lara(actor) {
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
            if let Some(source) = part::mesh(level, slot, mesh).filter(|_| !self.has(role)) {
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
                full != (worn_stand_in(anatomy::hand(side)) == Some(slots::PISTOLS))
            }
            Role::MuzzleFlash(side) => cues.is_firing(side, frame),
        }
    }

    /// `position` is its place in the motion's cast.
    pub fn pose(&self, motion: &Motion, cues: &Cues, position: usize, time: f64) -> PosedFigure {
        PosedFigure {
            visible: cues.shows_actor(self.actor, time as usize),
            opacity: 1.0,
            bones: self.bones(motion, position, time),
        }
    }

    /// Every bone's place in the world; without a skeleton, the root's alone.
    pub fn bones(&self, motion: &Motion, position: usize, time: f64) -> Vec<Affine3A> {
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
