//! Keeping the camera out of walls.

use std::f32::consts::TAU;

use glam::Vec3;

use crate::compose::smooth::{envelope, smooth};
use crate::level::Floors;

/// How far the eye stays from a wall that is behind it.
const MARGIN: f32 = 80.0;
/// In units a frame: how fast it closes in ahead of a wall, and backs off after one.
const CLOSING_RATE: f32 = 40.0;
/// In frames to each side: how long it holds its distance around a wall.
const CLOSING_RADIUS: usize = 3;

/// A camera that can go round its subject chooses among so many sides, once in so many frames.
const SIDES: usize = 10;
const BEAT: usize = 14;
/// What it costs to be on the far side from the one asked for, and to move by one side. Being
/// pressed right up to the subject costs 1.
const WRONG_SIDE_COST: f32 = 0.12;
const MOVE_COST: f32 = 0.05;

/// A point in the open, and a room to find it from.
pub type Anchor = (Vec3, usize);

/// How much nearer to its anchor an eye must be to see it.
pub fn shortfall(floors: Floors<'_>, (anchor, room): Anchor, eye: Vec3) -> f32 {
    let (direction, distance) = (eye - anchor).normalize_and_length();
    let obstacle = floors.obstacle(anchor, room, eye + direction * MARGIN);
    obstacle.map_or(0.0, |wall| {
        let room = anchor.distance(wall);
        (distance - (room - MARGIN).max(room / 2.0)).max(0.0)
    })
}

/// Brings each eye towards its anchor until it is in the open, and every few frames until it is in
/// sight as well.
pub fn keep_in_sight(floors: Floors<'_>, eyes: &mut [Vec3], anchors: &[Anchor]) {
    let shortfalls = eyes.iter().zip(anchors).enumerate().map(|(frame, (&eye, &anchor))| {
        let can_wait = frame % (2 * CLOSING_RADIUS) != 0 && floors.is_open(eye, anchor.1);
        if can_wait { 0.0 } else { shortfall(floors, anchor, eye) }
    });
    let shortfalls = shortfalls.collect();
    close_in(eyes, anchors, shortfalls);
}

/// Brings each eye towards its anchor by at least its shortfall, without a jolt.
pub fn close_in(eyes: &mut [Vec3], anchors: &[Anchor], shortfalls: Vec<f32>) {
    const NEAREST: f32 = 8.0;
    let pulls = envelope(shortfalls, CLOSING_RATE, CLOSING_RADIUS);
    for ((eye, &(anchor, _)), pull) in eyes.iter_mut().zip(anchors).zip(pulls) {
        *eye = eye.move_towards(anchor, pull.min(eye.distance(anchor) - NEAREST).max(0.0));
    }
}

/// For each frame, how far round the camera should go to have room. `squeeze` gives the share of
/// its distance that it would lose in a frame, if it went round by an angle.
pub fn detours(frame_count: usize, squeeze: impl Fn(usize, f32) -> f32) -> Vec<f32> {
    let side_angle = TAU / SIDES as f32;
    let beats = frame_count.div_ceil(BEAT);
    let frame_of = |beat: usize| (beat * BEAT + BEAT / 2).min(frame_count - 1);
    if (0..beats).all(|beat| squeeze(frame_of(beat), 0.0) == 0.0) {
        return vec![0.0; frame_count];
    }

    // The cheapest way to be on each side after each beat, and the move that it ended with.
    let (mut costs, mut moves) = ([0.0_f32; SIDES], Vec::with_capacity(beats));
    let before = |side: usize, by: isize| (side + SIDES).wrapping_add_signed(-by) % SIDES;
    for beat in 0..beats {
        let best: [(f32, isize); SIDES] = std::array::from_fn(|side| {
            let ways =
                [0, -1, 1].map(|by| (costs[before(side, by)] + MOVE_COST * by.abs() as f32, by));
            let (cost, by) = ways.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or(ways[0]);
            let wrong = WRONG_SIDE_COST * side.min(SIDES - side) as f32 / (SIDES / 2) as f32;
            (cost + wrong + squeeze(frame_of(beat), side as f32 * side_angle).powi(2), by)
        });
        costs = best.map(|(cost, _)| cost);
        moves.push(best.map(|(_, by)| by));
    }

    let mut side = (0..SIDES).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0);
    let (mut angle, mut angles) = (side as f32 * side_angle, vec![0.0; frame_count]);
    for (frames, moves) in angles.chunks_mut(BEAT).zip(moves).rev() {
        frames.fill(angle);
        angle -= moves[side] as f32 * side_angle;
        side = before(side, moves[side]);
    }
    smooth(&angles, BEAT / 2)
}
