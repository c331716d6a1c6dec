//! The tables of animations, their state changes and commands, and their keys.

use cutseq::internals::motion::angles;
use glam::Affine3A;

use super::meshes::{bounds, short};
use crate::math::place;
use crate::model::{Animation, Bone, Model, Pose};
use crate::record::{record, table, words};

const EFFECT: u16 = 6;
const FOOTSTEP: u16 = 32;

#[derive(Default)]
pub struct Animations {
    records: Vec<Vec<u8>>,
    changes: Vec<[u16; 3]>,
    dispatches: Vec<[u16; 4]>,
    commands: Vec<u16>,
    keys: Vec<u8>,
}

impl Animations {
    /// Adds a model's. Returns where its keys start, and the number of its first.
    pub fn add(&mut self, model: &Model) -> (u32, u16) {
        let (keys, first) = (self.keys.len() as u32, self.records.len() as u16);
        let last = model.animations.keys().copied().max().unwrap_or(0);
        for number in 0..=last {
            let record = match model.animations.get(&number) {
                Some(animation) => self.write(animation, &model.bones, first, number),
                // One that is left out has no size of key.
                None => {
                    record![self.keys.len() as u32, [1u8, 0], [0u16; 11], first + number, [0u16; 5]]
                }
            };
            self.records.push(record);
        }
        (keys, first)
    }

    /// The four tables that come before the mesh trees, and the keys that come after them.
    pub fn finish(self) -> [Vec<u8>; 2] {
        let tables = record![
            table::<u32>(self.records),
            table::<u32>(self.changes),
            table::<u32>(self.dispatches),
            table::<u32>(self.commands),
        ];
        [tables, words(self.keys)]
    }

    /// Every animation counts its frames from 0, which the game allows.
    fn write(&mut self, animation: &Animation, bones: &[Bone], first: u16, number: u16) -> Vec<u8> {
        let keys: Vec<_> = animation.keys.iter().map(|pose| key(pose, bones)).collect();
        let (next, next_frame) = animation.next.unwrap_or((number, 0));
        let record = record![
            self.keys.len() as u32,
            [animation.rate, (keys[0].len() / 2) as u8],
            animation.state,
            [animation.speed.start, animation.speed.acceleration, 0, 0],
            [0, animation.frames - 1, first + next, next_frame],
            [animation.changes.len() as u16, self.changes.len() as u16],
            [animation.footsteps.len() as u16, self.commands.len() as u16],
        ];
        for &(goal, [low, high], to) in &animation.changes {
            self.changes.push([goal, 1, self.dispatches.len() as u16]);
            self.dispatches.push([low, high, first + to, 0]);
        }
        self.commands.extend(animation.footsteps.iter().flat_map(|&at| [EFFECT, at, FOOTSTEP]));
        self.keys.extend(keys.concat());
        record
    }
}

fn key(pose: &Pose, bones: &[Bone]) -> Vec<u8> {
    let mut placed: Vec<Affine3A> = Vec::new();
    for (bone, &rotation) in bones.iter().zip(&pose.rotations) {
        placed.push(match placed.get(bone.parent) {
            Some(&parent) => parent * place(bone.offset, rotation),
            None => place(pose.position, rotation),
        });
    }
    let points = bones.iter().zip(&placed).flat_map(|(bone, place)| {
        let points = bone.shape.points().chain([glam::Vec3::ZERO]);
        points.map(|point| place.transform_point3(point))
    });
    let packed = pose.rotations.iter().map(|&rotation| {
        let [x, y, z] = angles(rotation, [0; 3]);
        [x << 4 | y >> 6, y << 10 | z]
    });
    record![bounds(points), short(pose.position), packed.collect::<Vec<_>>()]
}
