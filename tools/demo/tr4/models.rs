//! Models, with their mesh trees.

use super::animations::Animations;
use super::meshes::Meshes;
use super::textures::Textures;
use crate::model::{Bone, Model};
use crate::record::{record, table};

const POP: i32 = 1;
const PUSH: i32 = 2;

/// The tables from the animations to the models.
pub fn write(models: &[Model], meshes: &mut Meshes, textures: &mut Textures) -> Vec<u8> {
    let (mut animations, mut trees, mut records) = (Animations::default(), Vec::new(), Vec::new());
    for model in models {
        let (keys, animation) = animations.add(model);
        let counts = [model.bones.len() as u16, meshes.count()];
        records.push(record![u32::from(model.slot), counts, trees.len() as u32, keys, animation]);
        model.bones.iter().for_each(|bone| meshes.add_moving(&bone.shape, textures));
        trees.extend((1..model.bones.len()).flat_map(|bone| link(&model.bones, bone)));
    }
    let [animations, keys] = animations.finish();
    record![animations, table::<u32>(trees), keys, table::<u32>(records)]
}

/// A bone's entry in the mesh tree, which finds its parent through a stack.
fn link(bones: &[Bone], index: usize) -> [i32; 4] {
    let Bone { parent, offset, .. } = bones[index];
    let pop = if parent + 1 == index { 0 } else { POP };
    let push = if bones[index + 1..].iter().any(|later| later.parent == parent) { PUSH } else { 0 };
    let offset = offset.round().as_ivec3();
    [pop | push, offset.x, offset.y, offset.z]
}
