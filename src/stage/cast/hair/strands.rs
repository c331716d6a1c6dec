//! Lara's braid or pigtails: chains of bones below her head.

use std::f32::consts::{FRAC_PI_3, PI};

use glam::{Affine3A, Quat, Vec3};

use crate::level::{Level, Mesh, Model, Skeleton};
use crate::stage::cast::anatomy::{HEAD, HIPS, TORSO, UPPER_ARMS};
use crate::stage::cast::shape::{Binding, Shape};
use crate::stage::slots;

const MAX_SEGMENTS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hairstyle {
    Braid,
    Pigtails,
}

/// Where a strand leaves the head.
struct Root {
    anchor: Vec3,
    /// The head's vertices to which the game ties the first four of the strand.
    ties: [usize; 4],
}

impl Root {
    /// Whether this head has those vertices where they belong.
    fn fits(&self, head: &Mesh) -> bool {
        const REACH: f32 = 40.0;
        self.ties.iter().all(|&tie| {
            head.vertices.get(tie).is_some_and(|vertex| vertex.distance(self.anchor) < REACH)
        })
    }
}

impl Hairstyle {
    /// The game reads this from its script. The head itself tells as much, in custom levels too.
    pub fn of(head: &Mesh) -> Self {
        if Self::Pigtails.roots().iter().all(|root| root.fits(head)) {
            Self::Pigtails
        } else {
            Self::Braid
        }
    }

    fn roots(self) -> &'static [Root] {
        const BRAID: [Root; 1] =
            [Root { anchor: Vec3::new(-4.0, -4.0, -48.0), ties: [37, 39, 40, 38] }];
        const PIGTAILS: [Root; 2] = [
            Root { anchor: Vec3::new(-52.0, -48.0, -50.0), ties: [79, 78, 76, 77] },
            Root { anchor: Vec3::new(44.0, -48.0, -50.0), ties: [68, 69, 70, 71] },
        ];
        match self {
            Self::Braid => &BRAID,
            Self::Pigtails => &PIGTAILS,
        }
    }
}

#[derive(Debug)]
pub struct Hair {
    /// Where each strand starts, on the head.
    pub(super) anchors: Vec<Vec3>,
    /// The length of each segment of a strand.
    pub(super) lengths: Vec<f32>,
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
                    None if root.fits(body(HEAD)) => {
                        shape
                            .vertices
                            .iter_mut()
                            .zip(root.ties)
                            .for_each(|(vertex, tie)| *vertex = head.vertices[tie]);
                    }
                    None => {}
                }
                shapes.push(shape);
                (parent, offset) = (child, rest_turn() * Vec3::Z * length);
            }
        }

        let torso = if style == Hairstyle::Braid { 0.95 } else { 0.75 };
        let balls =
            [(HIPS, 1.0), (UPPER_ARMS[0], 1.2), (UPPER_ARMS[1], 1.2), (TORSO, torso), (HEAD, 1.0)];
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
