//! How hair moves: beads on a string, each pulled after the one above it.

use glam::{Affine3A, Quat, Vec3};

use super::strands::{Hair, HairFrame, rest_turn};
use super::style::Hairstyle;
use super::wind;
use crate::stage::cast::anatomy::HEAD;

/// In units per frame, per frame.
const GRAVITY: Vec3 = Vec3::new(0.0, 10.0, 0.0);
/// The share of its speed that a bead keeps from frame to frame.
const MOMENTUM: f32 = 0.75;
/// Enough frames for hair to come to rest.
const SETTLING_FRAMES: usize = 40;

/// What hair meets in one frame.
pub struct Surroundings {
    /// The body's bones, in the world.
    pub bones: Vec<Affine3A>,
    pub floor: Option<f32>,
    pub medium: Medium,
    /// The actor was put in its place for this frame.
    pub moved: bool,
    /// The camera cuts, which can hide a change of pose.
    pub cut: bool,
}

#[derive(Clone, Copy)]
pub enum Medium {
    StillAir,
    Wind,
    Water,
}

/// The lower end of a segment.
#[derive(Clone, Copy)]
struct Bead {
    position: Vec3,
    velocity: Vec3,
}

impl Hair {
    /// Runs through the whole scene, so that any frame can be looked up.
    pub fn simulate(&mut self, frames: impl Iterator<Item = Surroundings>) {
        let mut strands = vec![Vec::new(); self.anchors.len()];
        let mut last_head = None;
        let frames = frames.zip(wind::gusts()).map(|(around, gust)| {
            let push = match around.medium {
                Medium::StillAir => GRAVITY,
                Medium::Wind => GRAVITY + gust,
                Medium::Water => Vec3::ZERO,
            };
            let head = around.bones[HEAD];
            let jolted = last_head
                .replace(head)
                .is_none_or(|last| around.moved || around.cut && snaps(last, head));
            let mut rotations = Vec::with_capacity(strands.len() * self.lengths.len());
            for (beads, &anchor) in strands.iter_mut().zip(&self.anchors) {
                let anchor = head.transform_point3(anchor).floor();
                if jolted {
                    *beads = self.hanging(anchor, head.transform_vector3(rest_turn() * Vec3::Z));
                }
                for _ in 0..if jolted { SETTLING_FRAMES } else { 1 } {
                    self.advance(beads, anchor, push, &around);
                }
                rotations.extend(turns(beads, anchor, Quat::from_mat3a(&head.matrix3)));
            }
            HairFrame { rotations, settled: jolted }
        });
        self.frames = frames.collect();
    }

    fn hanging(&self, anchor: Vec3, direction: Vec3) -> Vec<Bead> {
        let beads = self.lengths.iter().scan(anchor, |position, length| {
            *position += direction * length;
            Some(Bead { position: *position, velocity: Vec3::ZERO })
        });
        beads.collect()
    }

    /// The centre and radius of each obstacle, in the world.
    fn balls(&self, bones: &[Affine3A]) -> [(Vec3, f32); 5] {
        let mut balls =
            self.obstacles.map(|it| (bones[it.bone].transform_point3(it.centre), it.radius));
        if self.style == Hairstyle::Pigtails {
            let [_, (torso, _), (head, _), ..] = &mut balls;
            *torso = torso.midpoint(*head);
        }
        balls
    }

    /// In whole units, rounded as the game rounds them: that bias decides which shoulder a braid
    /// falls over.
    fn advance(&self, beads: &mut [Bead], anchor: Vec3, push: Vec3, around: &Surroundings) {
        const THICKNESS: f32 = 8.0;
        let balls = self.balls(&around.bones);
        let mut above = anchor;
        for (bead, length) in beads.iter_mut().zip(&self.lengths) {
            let mut position = bead.position + (bead.velocity * MOMENTUM).trunc() + push;
            position.y = around.floor.map_or(position.y, |floor| position.y.min(floor - THICKNESS));
            for (centre, radius) in balls {
                if position.distance_squared(centre) < radius * radius {
                    let outward = (position - centre).normalize_or(Vec3::Y) * radius;
                    position = centre.floor() + outward.trunc();
                }
            }
            position = (above + (position - above).normalize_or(Vec3::Y) * length).floor();
            *bead = Bead { position, velocity: position - bead.position };
            above = position;
        }
    }
}

/// Whether a head moves too far for one frame.
fn snaps(from: Affine3A, to: Affine3A) -> bool {
    const BACK_OF_HEAD: Vec3 = Vec3::new(0.0, -48.0, -96.0);
    from.transform_point3(BACK_OF_HEAD).distance(to.transform_point3(BACK_OF_HEAD)) > 48.0
}

/// The smallest turn of each segment from its parent that reaches its bead, so hair never twists.
fn turns(beads: &[Bead], anchor: Vec3, head: Quat) -> impl Iterator<Item = Quat> {
    let at_rest = rest_turn() * Vec3::Z;
    beads.iter().scan((anchor, head), move |(above, parent), bead| {
        let direction = (parent.inverse() * (bead.position - *above)).normalize_or(at_rest);
        let turn = Quat::from_rotation_arc(at_rest, direction);
        (*above, *parent) = (bead.position, (*parent * turn).normalize());
        Some(turn)
    })
}
