//! How hair moves: beads on a string, each pulled after the one above it.

use glam::{Affine3A, Quat, Vec3};

use super::strands::{Hair, HairFrame, Hairstyle, rest_turn};
use crate::stage::cast::anatomy::{HEAD, TORSO};

/// In units per frame, per frame.
const GRAVITY: Vec3 = Vec3::new(0.0, 10.0, 0.0);
/// The share of its speed that a bead keeps from frame to frame.
const MOMENTUM: f32 = 0.75;
/// Enough frames for hair to come to rest.
const SETTLING_FRAMES: usize = 40;
/// Keeping its distance can put a bead back into an obstacle, so the two take turns.
const PASSES: usize = 3;

/// What hair meets in one frame.
pub struct Surroundings {
    /// The body's bones, in the world.
    pub bones: Vec<Affine3A>,
    pub floor: Option<f32>,
    /// The actor was put in its place for this frame.
    pub moved: bool,
    /// The camera cuts, which can hide a change of pose.
    pub cut: bool,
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
        let frames = frames.map(|around| {
            let head = around.bones[HEAD];
            let jolted = last_head
                .replace(head)
                .is_none_or(|last| around.moved || around.cut && snaps(last, head));
            let mut rotations = Vec::with_capacity(strands.len() * self.lengths.len());
            for (beads, &anchor) in strands.iter_mut().zip(&self.anchors) {
                let anchor = head.transform_point3(anchor);
                if jolted {
                    *beads = self.hanging(anchor, head.transform_vector3(rest_turn() * Vec3::Z));
                }
                for _ in 0..if jolted { SETTLING_FRAMES } else { 1 } {
                    self.advance(beads, anchor, &around);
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

    fn advance(&self, beads: &mut [Bead], anchor: Vec3, around: &Surroundings) {
        let mut above = anchor;
        for (bead, length) in beads.iter_mut().zip(&self.lengths) {
            let mut position = bead.position + bead.velocity * MOMENTUM + GRAVITY;
            if self.style == Hairstyle::Braid {
                position = down_the_back(position, &around.bones[TORSO]);
            }
            for _ in 0..PASSES {
                position = above
                    + (self.pushed_clear(position, around) - above).normalize_or(Vec3::Y) * length;
            }
            *bead = Bead { position, velocity: position - bead.position };
            above = position;
        }
    }

    fn pushed_clear(&self, mut position: Vec3, around: &Surroundings) -> Vec3 {
        const THICKNESS: f32 = 8.0;
        for obstacle in &self.obstacles {
            let centre = around.bones[obstacle.bone].transform_point3(obstacle.centre);
            if position.distance_squared(centre) < obstacle.radius * obstacle.radius {
                position = centre + (position - centre).normalize_or(Vec3::Y) * obstacle.radius;
            }
        }
        position.with_y(around.floor.map_or(position.y, |floor| position.y.min(floor - THICKNESS)))
    }
}

/// Stands in for friction, without which a braid slides off the balls that make up the back and
/// falls past the neck.
fn down_the_back(position: Vec3, torso: &Affine3A) -> Vec3 {
    const CENTRING: f32 = 0.12;
    const NAPE: f32 = -50.0;
    let local = torso.matrix3.transpose() * (position - Vec3::from(torso.translation));
    torso.transform_point3(Vec3::new(local.x * (1.0 - CENTRING), local.y, local.z.min(NAPE)))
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
