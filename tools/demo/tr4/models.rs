//! Models, with their mesh trees and one frame of animation each.

use cutseq::internals::motion::angles;

use super::meshes::short;
use super::{Meshes, Textures};
use crate::model::{Bone, Model};
use crate::record::{record, table, words};

const POP: i32 = 1;
const PUSH: i32 = 2;

#[derive(Default)]
pub struct Models {
    animations: Vec<Vec<u8>>,
    trees: Vec<i32>,
    frames: Vec<u8>,
    models: Vec<Vec<u8>>,
}

impl Models {
    pub fn new(models: &[Model], meshes: &mut Meshes, textures: &mut Textures) -> Self {
        let mut tables = Self::default();
        for (animation, model) in (0u16..).zip(models) {
            let (tree, frame_offset) = (tables.trees.len() as u32, tables.frames.len() as u32);
            let counts = [model.bones.len() as u16, meshes.count()];
            tables.models.push(record![
                u32::from(model.slot),
                counts,
                tree,
                frame_offset,
                animation
            ]);
            model.bones.iter().for_each(|bone| meshes.add_moving(&bone.shape, textures));
            tables.trees.extend((1..model.bones.len()).flat_map(|bone| link(&model.bones, bone)));

            let frame = frame(model);
            let (rate, frame_words) = (1u8, (frame.len() / 2) as u8);
            // Nothing moves it along, and it runs on into itself.
            let rest = record![[0u16; 11], animation, [0u16; 5]];
            tables.animations.push(record![frame_offset, rate, frame_words, rest]);
            tables.frames.extend(frame);
        }
        tables
    }

    pub fn finish(self) -> Vec<u8> {
        record![
            table::<u32>(self.animations),
            [0u32; 3], // state changes, dispatches and commands
            table::<u32>(self.trees),
            words(self.frames),
            table::<u32>(self.models),
        ]
    }
}

/// A bone's entry in the mesh tree, which finds its parent through a stack.
fn link(bones: &[Bone], index: usize) -> [i32; 4] {
    let Bone { parent, offset, .. } = bones[index];
    let pop = if parent + 1 == index { 0 } else { POP };
    let push = if bones[index + 1..].iter().any(|later| later.parent == parent) { PUSH } else { 0 };
    let offset = offset.round().as_ivec3();
    [pop | push, offset.x, offset.y, offset.z]
}

fn frame(model: &Model) -> Vec<u8> {
    let packed = model.pose.rotations.iter().map(|&rotation| {
        let [x, y, z] = angles(rotation, [0; 3]);
        [x << 4 | y >> 6, y << 10 | z]
    });
    let bounds = super::meshes::bounds(&model.bones[0].shape);
    record![bounds, short(model.pose.position), packed.collect::<Vec<_>>()]
}
