//! Lara's braid or pigtails: chains of bones below her head.

use std::f32::consts::{FRAC_PI_3, PI};

use glam::{Affine3A, Quat, Vec3};

use super::style::Hairstyle;
use crate::level::{Level, Model, Skeleton};
use crate::stage::cast::anatomy::{HEAD, HIPS, TORSO, UPPER_ARMS};
use crate::stage::cast::shape::{Binding, Shape};
use crate::stage::slots;

const MAX_SEGMENTS: usize = 16;

#[derive(Debug)]
pub struct Hair {
    /// Where each strand starts, on the head.
    pub(super) anchors: Vec<Vec3>,
    /// The length of each segment of a strand.
    pub(super) lengths: Vec<f32>,
    /// In the order in which they push: hips, torso, head and upper arms.
    pub(super) obstacles: [Obstacle; 5],
    pub(super) style: Hairstyle,
    /// The simulation's result.
    pub(super) frames: Vec<HairFrame>,
}

/// A ball on a bone, which hair stays out of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Obstacle {
    pub(super) bone: usize,
    pub(super) centre: Vec3,
    pub(super) radius: f32,
}

#[derive(Debug)]
pub(super) struct HairFrame {
    /// The turn of each segment from its parent, strand after strand.
    pub(super) rotations: Vec<Quat>,
    /// The hair was hung anew here, so nothing leads up to it.
    pub(super) settled: bool,
}

/// Turns a segment, which is modelled along +Z, to point backwards and down as it does at rest.
pub(super) fn rest_turn() -> Quat {
    Quat::from_rotation_x(FRAC_PI_3) * Quat::from_rotation_y(PI)
}

impl Hair {
    /// Adds the level's hair to the skeleton and gives its shapes. It has yet to be simulated.
    pub fn grow(
        level: &Level,
        skin: &Model,
        style: Hairstyle,
        head: &Shape,
        skeleton: &mut Skeleton,
    ) -> Option<(Self, Vec<Shape>)> {
        let model = level
            .models
            .get(&slots::HAIR)
            .filter(|model| (2..=MAX_SEGMENTS).contains(&model.bones.len()))?;
        let mut lengths: Vec<f32> =
            model.bones[1..].iter().map(|bone| bone.offset.length()).collect();
        lengths.push(*lengths.last()?);

        let body = |bone: usize| &level.meshes[skin.bones[bone].mesh];
        let mut shapes = Vec::new();
        for (number, root) in style.roots().iter().enumerate() {
            let (mut parent, mut offset) = (HEAD, root.anchor);
            for (segment, (bone, length)) in model.bones.iter().zip(&lengths).enumerate() {
                let child = skeleton.add(format!("hair_{number}_{segment}"), Some(parent), offset);
                let placement =
                    Affine3A::from_rotation_translation(rest_turn(), skeleton.bones()[child].pivot);
                let mut shape = Shape::rigid(&level.meshes[bone.mesh], child, placement);
                match shapes.last_mut().filter(|_| segment > 0) {
                    Some(previous) => {
                        weld(previous, &mut shape, Binding::Between { parent, child })
                    }
                    None => {
                        let ties = root.ties(body(HEAD)).into_iter().flatten();
                        for (vertex, tie) in shape.vertices.iter_mut().zip(ties) {
                            *vertex = head.vertices[tie];
                        }
                    }
                }
                shapes.push(shape);
                (parent, offset) = (child, rest_turn() * Vec3::Z * length);
            }
        }

        let torso = if style == Hairstyle::Braid { 1.0 } else { 0.625 };
        let balls =
            [(HIPS, 1.0), (TORSO, torso), (HEAD, 1.0), (UPPER_ARMS[0], 1.5), (UPPER_ARMS[1], 1.5)];
        let obstacles = balls.map(|(bone, scale)| Obstacle {
            bone,
            centre: body(bone).centre,
            radius: body(bone).radius * scale,
        });
        let anchors = style.roots().iter().map(|root| root.anchor).collect();
        Some((Self { anchors, lengths, obstacles, style, frames: Vec::new() }, shapes))
    }

    /// The turn of each of its bones from its parent.
    pub fn rotations(&self, time: f64) -> impl Iterator<Item = Quat> {
        let frame = (time as usize).min(self.frames.len() - 1);
        let now = &self.frames[frame];
        let next = self.frames.get(frame + 1).filter(|next| !next.settled).unwrap_or(now);
        now.rotations
            .iter()
            .zip(&next.rotations)
            .map(move |(now, &next)| now.lerp(next, time.fract() as f32))
    }
}

/// Makes the vertices that two segments share move as one.
fn weld(upper: &mut Shape, lower: &mut Shape, binding: Binding) {
    for vertex in &mut upper.vertices {
        if lower.vertex_at(vertex.position).is_some() {
            vertex.binding = binding;
        }
    }
    for vertex in &mut lower.vertices {
        if let Some(shared) = upper.vertex_at(vertex.position) {
            *vertex = *shared;
        }
    }
}
