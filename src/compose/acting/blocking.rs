//! Where an actor's body, head and feet are in each frame, without posing it.

use glam::Vec3;

use super::feet::{Feet, Foot};
use super::terrain::Terrain;
use super::trail::Footing;
use crate::compose::body::{Leg, MAX_LEGS, Reel, Rig};
use crate::compose::compass::{forward, to_world};
use crate::compose::smooth::{envelope, smooth};
use crate::level::Floors;

/// In frames to each side: how far a step in the floor is spread through the body.
const STEP_RADIUS: usize = 4;
/// In units a frame: how fast the hips sink so that a foot can reach down.
const SINK_RATE: f32 = 12.0;
/// A leg is not stretched straighter than this share of its length, unless its take does so.
const FULL_STRETCH: f32 = 0.985;
/// The most that the hips sink for a long stride, as a share of the leg's length.
const MAX_LUNGE: f32 = 0.2;
/// A lifted ankle stays this share of the leg's length under the hip, if the floor allows.
const LEAST_DROP: f32 = 0.4;

pub struct Blocking {
    /// Where the takes' own zero is put.
    pub origins: Vec<Vec3>,
    pub headings: Vec<f32>,
    /// The unit vectors of the headings.
    pub forwards: Vec<Vec3>,
    pub rooms: Vec<usize>,
    /// The pivot of the first bone.
    pub roots: Vec<Vec3>,
    /// The pivot of the bone that looks.
    pub heads: Vec<Vec3>,
    /// Each leg's frames.
    pub feet: Vec<Vec<Foot>>,
}

/// A leg in one frame, as its takes have it on a level floor at zero.
#[derive(Clone, Copy)]
struct Stance {
    hip: Vec3,
    ankle: Vec3,
}

impl Blocking {
    pub fn new(reel: &Reel, trail: &[Footing], rig: &Rig, floors: Floors<'_>) -> Self {
        let forwards: Vec<_> = trail.iter().map(|footing| forward(footing.heading)).collect();
        let [mut roots, mut heads] = [(); 2].map(|()| Vec::with_capacity(trail.len()));
        let mut legs: Vec<_> = rig
            .legs
            .iter()
            .map(|_| (Vec::with_capacity(trail.len()), Vec::with_capacity(trail.len())))
            .collect();
        for (frame, (footing, &forward)) in trail.iter().zip(&forwards).enumerate() {
            let ([root, head], stances, planted) = landmarks(reel, rig, frame);
            let place = |own| footing.at.with_y(0.0) + to_world(own, forward);
            roots.push(place(root));
            heads.push(place(head));
            for (((stances, foot), own), is_planted) in legs.iter_mut().zip(stances).zip(planted) {
                let ankle = place(own.ankle);
                stances.push(Stance { hip: place(own.hip), ankle });
                foot.push(Foot { ankle, ground: 0.0, lowest: 0.0, slope: Vec3::ZERO, is_planted });
            }
        }

        let floor: Vec<_> = trail.iter().map(|footing| footing.at.y).collect();
        let mut levels = smooth(&floor, STEP_RADIUS);
        let feet =
            Feet { terrain: Terrain { floors, trail }, forwards: &forwards, levels: &levels };
        for (index, (leg, (_, foot))) in rig.legs.iter().zip(&mut legs).enumerate() {
            feet.place(leg, foot, index);
        }
        if !legs.is_empty() {
            levels = carry(rig, &legs);
            for (leg, (stances, foot)) in rig.legs.iter().zip(&mut legs) {
                unfold(leg, stances, foot, &levels);
            }
        }
        for pivots in [&mut roots, &mut heads] {
            pivots.iter_mut().zip(&levels).for_each(|(pivot, level)| pivot.y += level);
        }
        Self {
            origins: trail.iter().zip(levels).map(|(it, level)| it.at.with_y(level)).collect(),
            headings: trail.iter().map(|footing| footing.heading).collect(),
            forwards,
            rooms: trail.iter().map(|footing| footing.room).collect(),
            roots,
            heads,
            feet: legs.into_iter().map(|(_, foot)| foot).collect(),
        }
    }
}

/// The root and the head, the legs and which of them are planted, in the actor's own space.
fn landmarks(
    reel: &Reel,
    rig: &Rig,
    frame: usize,
) -> ([Vec3; 2], [Stance; MAX_LEGS], [bool; MAX_LEGS]) {
    let (mut root, mut head, mut planted) = (Vec3::ZERO, Vec3::ZERO, [false; MAX_LEGS]);
    let mut stances = [Stance { hip: Vec3::ZERO, ankle: Vec3::ZERO }; MAX_LEGS];
    for layer in reel.layers(frame) {
        let joints = layer.take.joints(layer.frame);
        root = root.lerp(joints[0], layer.share);
        head = head.lerp(joints[rig.head], layer.share);
        for (stance, leg) in stances.iter_mut().zip(&rig.legs) {
            stance.hip = stance.hip.lerp(joints[leg.thigh], layer.share);
            stance.ankle = stance.ankle.lerp(joints[leg.foot], layer.share);
        }
        // Through a fade, a foot is planted only if neither take wants it elsewhere.
        let is_hidden = layer.share >= 1.0;
        for (planted, here) in planted.iter_mut().zip(layer.take.planted[layer.frame]) {
            *planted = here && (is_hidden || *planted);
        }
    }
    ([root, head], stances, planted)
}

/// The Y of the body's zero: between its feet's floors, but low enough for each to reach.
fn carry(rig: &Rig, legs: &[(Vec<Stance>, Vec<Foot>)]) -> Vec<f32> {
    let frames = 0..legs[0].0.len();
    let mean = |frame: usize| {
        legs.iter().map(|(_, foot)| foot[frame].ground).sum::<f32>() / legs.len() as f32
    };
    let levels = smooth(&frames.clone().map(mean).collect::<Vec<_>>(), STEP_RADIUS);
    let sinks = frames.map(|frame| {
        let limits = rig.legs.iter().zip(legs).map(|(leg, (stances, foot))| {
            foot[frame].ground - slack(leg, stances[frame], &foot[frame])
        });
        limits.fold(0.0, |sink: f32, limit| sink.max(limit - levels[frame]))
    });
    let sinks = envelope(sinks.collect(), SINK_RATE, 2);
    levels.iter().zip(sinks).map(|(level, sink)| level + sink).collect()
}

/// How much higher than its take has it the hip can be, with the foot still in reach.
fn slack(leg: &Leg, Stance { hip, ankle }: Stance, foot: &Foot) -> f32 {
    let reach = (FULL_STRETCH * leg.length).powi(2).max(hip.distance_squared(ankle));
    let across = (if foot.is_planted { foot.ankle } else { ankle } - hip).with_y(0.0);
    let down = (reach - across.length_squared()).max(0.0).sqrt();
    (down - (ankle.y - hip.y)).max(-MAX_LUNGE * leg.length)
}

/// An ankle that passed close by its hip would whip the knee round.
fn unfold(leg: &Leg, stances: &[Stance], foot: &mut [Foot], levels: &[f32]) {
    for ((foot, stance), level) in foot.iter_mut().zip(stances).zip(levels) {
        let most_lift = (stance.ankle.y - stance.hip.y - LEAST_DROP * leg.length).max(0.0);
        foot.ground = foot.ground.max(level - most_lift).min(foot.lowest);
    }
}
