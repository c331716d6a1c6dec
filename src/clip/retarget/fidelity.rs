//! How far an actor's limbs are from the source's, and whether the source's make a body.

use glam::{Affine3A, Vec3};

use super::build::Build;
use super::stance::{Stance, Turns};
use super::upright::share;
use crate::clip::geometry::{DOWN, agreement, degrees_apart, mean, middle};
use crate::clip::humanoid::{ARMS, FEET, LEGS};
use crate::level::{LARA_BONES, Skeleton};
use crate::motion::Pose;

/// A line on an actor, and the way that the same line points on the source.
pub struct Limb {
    name: String,
    /// Each end is halfway between two pivots, which may be the same.
    ends: [[usize; 2]; 2],
    /// Moves the second end, in the axes of its mesh.
    beyond: Vec3,
    /// For each frame.
    directions: Vec<Vec3>,
}

/// Where an actor is least like the source.
#[derive(Clone, Debug)]
pub struct LimbError {
    pub degrees: f32,
    pub limb: String,
    pub frame: usize,
}

impl Limb {
    pub(super) fn between(name: &str, [from, to]: [usize; 2], directions: Vec<Vec3>) -> Self {
        Self { name: name.into(), ends: [[from; 2], [to; 2]], beyond: Vec3::ZERO, directions }
    }

    /// The long bones, the line of the hips, the trunk and the toes.
    pub(super) fn of_humanoid(build: &Build, stances: &[Stance], turns: &[Turns]) -> Vec<Self> {
        let along = |line: &dyn Fn(&Stance) -> Vec3| stances.iter().map(line).collect::<Vec<_>>();
        let tops = |limbs: [[usize; 3]; 2]| limbs.map(|limb| build.meshes[limb[0]]);
        let bone = |part: usize, end: usize| {
            let meshes = [part, end].map(|part| build.meshes[part]);
            Self::between(LARA_BONES[part], meshes, along(&|stance| stance.bones[part]))
        };
        let long = LEGS.into_iter().chain(ARMS).flat_map(|[a, b, c]| [bone(a, b), bone(b, c)]);
        let toes = FEET.map(|foot| {
            // The actor has no toe, so it is given one as far below the ankle as the source's.
            let own =
                stances.iter().zip(turns).map(|(it, turns)| turns[foot].inverse() * it.bones[foot]);
            let toe = middle(own);
            Self { beyond: Vec3::new(0.0, toe.y, toe.x.hypot(toe.z)), ..bone(foot, foot) }
        });
        let hips = Self::between("hips", tops(LEGS), along(&|stance| stance.across(LEGS)));
        let trunk = Self::between("torso", [0; 2], along(&Stance::trunk));
        long.chain(toes).chain([hips, Self { ends: [tops(LEGS), tops(ARMS)], ..trunk }]).collect()
    }

    pub(super) fn keep(&mut self, frames: std::ops::Range<usize>) {
        self.directions = self.directions[frames].to_vec();
    }

    fn on(&self, bones: &[Affine3A]) -> Vec3 {
        let [from, to] =
            self.ends.map(|[a, b]| bones[a].translation.midpoint(bones[b].translation));
        Vec3::from(to - from) + bones[self.ends[1][0]].transform_vector3(self.beyond)
    }
}

/// Compares an actor's `poses` with the source. `None` if it has no limbs.
pub fn largest_error(
    limbs: &[Limb],
    skeleton: &Skeleton,
    poses: impl Iterator<Item = Pose>,
) -> Option<LimbError> {
    let errors = poses.enumerate().flat_map(|(frame, pose)| {
        let bones = skeleton.place(pose.position, pose.rotations);
        limbs.iter().map(move |it| (degrees_apart(it.on(&bones), it.directions[frame]), it, frame))
    });
    let (degrees, limb, frame) = errors.max_by(|a, b| a.0.total_cmp(&b.0))?;
    Some(LimbError { degrees, limb: limb.name.clone(), frame })
}

/// What the chosen joints do that no body does. Limbs that follow the wrong joints follow them
/// without error, so only this shows the mistake.
pub(super) fn oddity(stances: &[Stance]) -> Option<String> {
    let mostly = |holds: &dyn Fn(&Stance) -> bool| share(stances, holds) > 0.5;
    let front = |stance: &Stance, part: usize| stance.across(LEGS).cross(stance.bones[part]);
    let stretches = |&part: &usize| {
        let length = mean(stances.iter().map(|stance| stance.bones[part].length()));
        share(stances, |stance| (stance.bones[part].length() / length - 1.0).abs() > 0.2) > 0.2
    };
    if let Some(part) = LEGS.into_iter().chain(ARMS).flat_map(|[a, b, _]| [a, b]).find(stretches) {
        return Some(format!("its {} changes in length", LARA_BONES[part]));
    }
    let is_backwards = |[thigh, shin, foot]: [usize; 3]| {
        mostly(&|it| agreement(it.bones[shin], front(it, thigh)) > 0.3)
            || mostly(&|it| agreement(it.bones[foot], front(it, shin)) < -0.3)
    };
    if mostly(&|stance| agreement(stance.across(LEGS), stance.across(ARMS)) < -0.3) {
        Some("its chest faces away from its hips".into())
    } else if LEGS.into_iter().any(is_backwards) {
        Some("a knee or a foot points backwards".into())
    } else {
        mostly(&|stance| agreement(stance.height(), DOWN) > 0.7).then(|| "it is upside down".into())
    }
}
