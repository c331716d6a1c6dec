//! An actor's skeleton, and everything that it may wear during the scene.

use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Quat};

use super::hair::Hair;
use super::part::{self, Part, Role, model, own_meshes};
use super::shape::Shape;
use super::{anatomy, lara, mannequin};
use crate::archive::Actor;
use crate::game::cues::{Cues, Gunshots, each};
use crate::level::{Level, Skeleton};
use crate::motion::Motion;
use crate::stage::set::Set;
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
    pub(super) fn new(actor: &Actor, name: String, set: Option<&Set>, cues: &Cues) -> Self {
        let level = set.map(Set::level);
        let mut figure =
            Self { actor: actor.index, name, skeleton: None, parts: Vec::new(), hair: None };
        let Some(mut skeleton) = skeleton_of(actor, level) else { return figure };
        if let Some((level, model)) =
            level.and_then(|level| Some((level, model(level, actor.slot, actor.meshes)?)))
        {
            if anatomy::is_lara(actor) {
                let is_young = set.and_then(Set::settings).map(|settings| settings.young_lara);
                (figure.parts, figure.hair) = lara::dress(level, model, is_young, &mut skeleton);
            } else {
                figure.parts = own_meshes(level, model, &skeleton);
            }
            figure.add_stand_ins(level, &skeleton, cues);
            figure.add_muzzle_flashes(actor, level, &skeleton, cues);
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

    fn add_muzzle_flashes(
        &mut self,
        actor: &Actor,
        level: &Level,
        skeleton: &Skeleton,
        cues: &Cues,
    ) {
        let Some(flash) = part::mesh(level, slots::muzzle_flash(level.game), 0) else { return };
        for &Gunshots { gun, .. } in each(&cues.gunshots) {
            let role = Role::MuzzleFlash(gun);
            if let Some((mesh, muzzle)) = anatomy::muzzle(gun, actor).filter(|_| !self.has(role)) {
                let along_barrel = Quat::from_rotation_x(-FRAC_PI_2);
                let muzzle = skeleton.bones()[mesh].pivot + muzzle;
                let placement = Affine3A::from_rotation_translation(along_barrel, muzzle);
                self.parts
                    .push(Part { shape: Shape::rigid(flash, mesh, placement).glowing(), role });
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
        let shows = |mesh| !cues.hides_mesh(self.actor, mesh, frame);
        match part.role {
            Role::Mesh { mesh, stand_in } => stand_in == worn_stand_in(mesh) && shows(mesh),
            Role::On(mesh) => shows(mesh),
            Role::Joint { parent, child } => shows(parent) && shows(child),
            Role::Holster { side, full } => {
                let is_drawn = worn_stand_in(anatomy::hand(side)) == Some(slots::PISTOLS);
                full != is_drawn && shows(anatomy::thigh(side))
            }
            Role::MuzzleFlash(gun) => cues.is_flashing(gun, frame),
        }
    }

    /// `position` is its place in the motion's cast.
    pub fn pose(&self, motion: &Motion, cues: &Cues, position: usize, time: f64) -> PosedFigure {
        let opacity = cues.opacity(self.actor, time);
        PosedFigure {
            visible: cues.shows_actor(self.actor, time as usize) && opacity > 0.0,
            opacity,
            bones: self.bones(motion, position, time),
        }
    }

    /// One mesh's place in the world; without a skeleton, the root's.
    pub fn bone(&self, motion: &Motion, position: usize, mesh: usize, time: f64) -> Affine3A {
        let bones = self.bones(motion, position, time);
        *bones.get(mesh).unwrap_or(&bones[0])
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
fn skeleton_of(actor: &Actor, level: Option<&Level>) -> Option<Skeleton> {
    let model = level.and_then(|level| level.models.get(&actor.slot));
    Skeleton::of_slot(actor.slot, actor.meshes, model)
}
