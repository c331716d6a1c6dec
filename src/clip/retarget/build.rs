//! An actor's skeleton as a humanoid.

use glam::{Affine3A, Quat, Vec3};

use super::stance::{Stance, Turns};
use crate::clip::geometry::{DOWN, agreement, aimed, swing};
use crate::clip::humanoid::{self, ARMS, FEET, HIPS, LEGS, PARTS, Survey, TORSO};
use crate::level::Skeleton;
use crate::motion::Pose;

// As shares of the leg's length, and as Lara has them: the height of the ankle, the length of the
// foot in front of it, and the flesh around any other joint.
const ANKLE_HEIGHT: f32 = 0.13;
const FOOT_LENGTH: f32 = 0.21;
const FLESH: f32 = 0.06;

#[derive(Clone)]
pub struct Build {
    /// The mesh of each part. Any other stays straight on its parent.
    pub meshes: [usize; PARTS],
    pub(super) leg_length: f32,
    skeleton: Skeleton,
    pivots: [Vec3; PARTS],
}

impl Build {
    /// `None` if the skeleton is no humanoid that stands and faces +Z.
    pub fn of(skeleton: &Skeleton) -> Option<Self> {
        let parents = |it: &Skeleton| it.bones().iter().map(|it| it.parent).collect::<Vec<_>>();
        let is_like_lara = parents(skeleton) == parents(&Skeleton::lara());
        let meshes =
            if is_like_lara { std::array::from_fn(|part| part) } else { meshes(skeleton)? };
        let pivots = meshes.map(|mesh| skeleton.bones()[mesh].pivot);
        let mut build = Self { meshes, leg_length: 0.0, skeleton: skeleton.clone(), pivots };
        let bones = LEGS.iter().flat_map(|leg| &leg[..2]);
        build.leg_length = bones.map(|&part| build.bone(part).length()).sum::<f32>() / 2.0;
        (build.leg_length > 0.0).then_some(build)
    }

    /// From the upper or middle joint of a limb to the next, at rest.
    pub(super) fn bone(&self, part: usize) -> Vec3 {
        self.pivots[part + 1] - self.pivots[part]
    }

    pub(super) fn foot_length(&self) -> f32 {
        FOOT_LENGTH * self.leg_length
    }

    fn centre(&self, [left, right]: [[usize; 3]; 2]) -> Vec3 {
        self.pivots[left[0]].midpoint(self.pivots[right[0]])
    }

    /// The actor with its hips where the source's are, and every part pointing as the source's does.
    pub(super) fn mimic(&self, stance: &Stance, turns: &Turns) -> Posture {
        let mut turns = *turns;
        turns[HIPS] *= swing(self.pivots[LEGS[1][0]] - self.pivots[LEGS[0][0]], Vec3::X);
        for [upper, lower, _] in LEGS.into_iter().chain(ARMS) {
            turns[upper] *= swing(self.bone(upper), DOWN);
            turns[lower] *= swing(self.bone(lower), DOWN);
        }
        for [_, forearm, hand] in ARMS {
            turns[hand] *= swing(self.bone(forearm), DOWN);
        }
        // A spine has many bones and a torso is one mesh, which leans so as to put the shoulders
        // on the source's line from its hips.
        let waist = turns[HIPS] * (self.pivots[TORSO] - self.centre(LEGS));
        let (back, line) =
            (self.centre(ARMS) - self.pivots[TORSO], stance.trunk().normalize_or_zero());
        let aside = waist.reject_from_normalized(line);
        let along = (back.length_squared() - aside.length_squared()).max(0.0).sqrt();
        turns[TORSO] = aimed(turns[TORSO], back, line * along - aside);
        Posture { position: stance.centre(LEGS) - turns[HIPS] * self.centre(LEGS), turns }
    }

    /// Where a leg's hip is.
    pub(super) fn hip(&self, posture: &Posture, [thigh, ..]: [usize; 3]) -> Vec3 {
        posture.position + posture.turns[HIPS] * self.pivots[thigh]
    }

    /// The `straight` meshes are not turned on their parents.
    pub(super) fn pose(&self, posture: &Posture, straight: &[usize]) -> Pose {
        let mut world = Vec::<Quat>::new();
        let rotations = self.skeleton.bones().iter().enumerate().map(|(mesh, bone)| {
            let parent = bone.parent.map_or(Quat::IDENTITY, |parent| world[parent]);
            let part = self.meshes.iter().position(|&it| it == mesh && !straight.contains(&it));
            world.push(part.map_or(parent, |part| posture.turns[part]));
            (parent.inverse() * world[mesh]).normalize()
        });
        Pose { position: posture.position, rotations: rotations.collect() }
    }

    pub(super) fn lowest_point(&self, pose: &Pose) -> f32 {
        let bones = self.skeleton.place(pose.position, pose.rotations.iter().copied());
        let heel = DOWN * ANKLE_HEIGHT * self.leg_length;
        let sole = |foot: Affine3A| {
            [heel, heel.with_z(self.foot_length())].map(|it| foot.transform_point3(it).y)
        };
        let soles = FEET.into_iter().flat_map(|foot| sole(bones[self.meshes[foot]]));
        let flesh = self.meshes.map(|mesh| bones[mesh].translation.y + FLESH * self.leg_length);
        soles.chain(flesh).fold(f32::MIN, f32::max)
    }
}

/// A pose while it is being worked on.
pub struct Posture {
    pub position: Vec3,
    /// Of each part's mesh, in the world.
    pub turns: Turns,
}

fn meshes(skeleton: &Skeleton) -> Option<[usize; PARTS]> {
    let figures = humanoid::find(Survey::of_skeleton(skeleton), &[None; PARTS], &[]).ok()?;
    let mut meshes = figures[0].joints;
    meshes[HIPS] = 0;
    let pivot = |mesh: usize| skeleton.bones()[mesh].pivot;
    for [left, right] in [LEGS, ARMS] {
        if pivot(meshes[left[0]]).x > pivot(meshes[right[0]]).x {
            (0..3).for_each(|joint| meshes.swap(left[joint], right[joint]));
        }
    }
    let (survey, [thigh, _, foot]) = (Survey::of_skeleton(skeleton), LEGS[0].map(|it| meshes[it]));
    let stands = agreement(pivot(foot) - pivot(thigh), DOWN) > 0.7;
    (stands && !survey.is_under(thigh, meshes[TORSO])).then_some(meshes)
}
