//! A skeleton, and what its bones are for.

use std::collections::BTreeMap;

use glam::{Quat, Vec3};

use super::leg::Leg;
use crate::compose::mistake::{Line, Result};
use crate::compose::screenplay::BoneRef;
use crate::level::Skeleton;
use crate::motion::Pose;

pub const MAX_LEGS: usize = 4;

pub struct Rig {
    pub skeleton: Skeleton,
    /// The skeleton's own, and those that a screenplay adds.
    pub names: BTreeMap<String, usize>,
    /// One for each contact bone.
    pub legs: Vec<Leg>,
    /// The bone that looks.
    pub head: usize,
}

impl Rig {
    pub fn new(skeleton: Skeleton) -> Self {
        let names = skeleton.bones().iter().map(|bone| bone.name.clone()).zip(0..).collect();
        Self { skeleton, names, legs: Vec::new(), head: 0 }
    }

    pub fn bone_count(&self) -> usize {
        self.skeleton.bones().len()
    }

    pub fn parent(&self, bone: usize) -> Option<usize> {
        self.skeleton.bones()[bone].parent
    }

    /// Where one bone's pivot is, and how the bone is turned.
    #[inline]
    pub fn place(&self, pose: &Pose, mut bone: usize) -> (Vec3, Quat) {
        let (bones, mut pivot, mut turn) =
            (self.skeleton.bones(), Vec3::ZERO, pose.rotations[bone]);
        while let Some(parent) = bones[bone].parent {
            let above = pose.rotations[parent];
            (pivot, turn, bone) = (above * (pivot + bones[bone].offset), above * turn, parent);
        }
        (pose.position + pivot, turn)
    }

    /// Every bone's pivot.
    pub fn joints(&self, pose: &Pose) -> impl Iterator<Item = Vec3> + use<> {
        let placed = self.skeleton.place(pose.position, pose.rotations.iter().copied());
        placed.into_iter().map(|bone| bone.translation.into())
    }

    pub fn find(&self, bone: &BoneRef, line: &Line) -> Result<usize> {
        match bone {
            BoneRef::Name(name) => self.find_named(name, line),
            &BoneRef::Mesh(mesh) if mesh < self.bone_count() => Ok(mesh),
            BoneRef::Mesh(mesh) => {
                let last = self.bone_count() - 1;
                Err(line.mistake(format!("there is no mesh {mesh}; the model has 0 to {last}")))
            }
        }
    }

    /// A key of a table is text even when it is a mesh's number.
    pub fn find_named(&self, name: &str, line: &Line) -> Result<usize> {
        if let Ok(mesh) = name.parse() {
            return self.find(&BoneRef::Mesh(mesh), line);
        }
        let found = self.names.get(name).copied();
        found.ok_or_else(|| line.unknown("bone", name, self.names.keys().map(String::as_str)))
    }

    /// These bones and all that hang from them, in order.
    pub fn part(&self, tops: &[BoneRef], line: &Line) -> Result<Vec<usize>> {
        let tops = tops.iter().map(|top| self.find(top, line)).collect::<Result<Vec<_>>>()?;
        let is_in_part = |&bone: &usize| self.lineage(bone).any(|above| tops.contains(&above));
        Ok((0..self.bone_count()).filter(is_in_part).collect())
    }

    /// All but the legs and what carries them.
    pub fn upper_body(&self) -> Vec<usize> {
        let is_of_leg = |bone: usize, leg: &Leg| {
            self.lineage(bone).any(|above| above == leg.thigh)
                || self.lineage(leg.pelvis).any(|above| above == bone)
        };
        let bones = 1..self.bone_count();
        bones.filter(|&bone| !self.legs.iter().any(|leg| is_of_leg(bone, leg))).collect()
    }

    /// The bone, its parent, and so on to the root.
    pub fn lineage(&self, bone: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(bone), |&bone| self.parent(bone))
    }
}
