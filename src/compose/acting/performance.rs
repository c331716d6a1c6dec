//! An actor's angles in every frame, as they will be stored.

use std::cmp::Reverse;
use std::f32::consts::PI;
use std::ops::Range;

use glam::{Quat, Vec3};

use super::angles::Angler;
use super::blocking::Blocking;
use super::overlay::{Gesture, Overlay};
use crate::compose::body::{Reel, Rig, bracket, mix};
use crate::compose::compass::{heading_of, to_own};
use crate::compose::names::Target;
use crate::compose::smooth::smooth;
use crate::motion::Pose;

/// How far a look goes to each side, and up or down.
const MAX_YAW: f32 = PI * 0.5;
const MAX_PITCH: f32 = PI * 0.25;
/// The share of a look to the side that the bone under the head takes.
const SHOULDERS: f32 = 0.3;
/// In frames to each side: the head does not snap round when what it watches passes behind.
const LOOK_RADIUS: usize = 4;

pub struct Performance {
    /// A stream of frames for each axis of each bone.
    pub angles: Vec<i16>,
}

/// An overlay, with the yaw and the pitch of its look in each of its frames.
struct Aimed<'a> {
    overlay: &'a Overlay,
    frames: Range<usize>,
    look: [Vec<f32>; 2],
}

impl Performance {
    /// That of `actor`, among all the actors' `blockings`. `standing` shows which way is ahead.
    pub fn new(
        reel: &Reel,
        overlays: &[Overlay],
        (rig, standing): (&Rig, &Pose),
        actor: usize,
        blockings: &[Blocking],
    ) -> Self {
        let blocking = &blockings[actor];
        let (frame_count, bones) = (blocking.origins.len(), rig.bone_count());
        let overlays: Vec<_> =
            overlays.iter().map(|it| Aimed::new(it, blocking, blockings)).collect();
        // Taken from the end, as their frames come.
        let mut changes: Vec<_> =
            overlays.iter().flat_map(|it| [it.frames.start, it.frames.end]).collect();
        changes.sort_unstable_by_key(|&frame| Reverse(frame));
        let neck = Neck::of(rig, standing);

        let (mut pose, mut scratch) = (standing.clone(), [standing.clone(), standing.clone()]);
        let (mut running, mut angler) = (Vec::new(), Angler::new(bones, frame_count));
        for frame in 0..frame_count {
            while changes.pop_if(|change| *change == frame).is_some() {
                running = overlays.iter().filter(|it| it.frames.contains(&frame)).collect();
            }
            reel.pose(frame, &mut pose);
            place_feet(&mut pose, rig, blocking, frame);
            for aimed in &running {
                aimed.apply(&mut pose, frame, &neck, &mut scratch);
            }
            pose.rotations[0] = Quat::from_rotation_y(blocking.headings[frame]) * pose.rotations[0];
            angler.store(frame, &pose.rotations);
        }
        Self { angles: angler.streams }
    }
}

fn place_feet(pose: &mut Pose, rig: &Rig, blocking: &Blocking, frame: usize) {
    let (origin, forward) = (blocking.origins[frame], blocking.forwards[frame]);
    for (leg, foot) in rig.legs.iter().zip(&blocking.feet) {
        let foot = foot[frame];
        let target = to_own(foot.ankle + Vec3::Y * foot.ground - origin, forward);
        let slope = to_own(foot.slope, forward);
        leg.reach(pose, rig.place(pose, leg.pelvis), target, slope);
    }
}

impl<'a> Aimed<'a> {
    fn new(overlay: &'a Overlay, own: &Blocking, all: &[Blocking]) -> Self {
        let frames = overlay.frames(own.origins.len());
        let sights = overlay.look.into_iter().flat_map(|target| {
            frames.clone().map(move |frame| {
                let point = match target {
                    Target::Point(point) => point,
                    Target::Actor(other) => all[other].heads[frame],
                };
                let sight = to_own(point - own.heads[frame], own.forwards[frame]);
                let pitch = (-sight.y).atan2(sight.with_y(0.0).length());
                (heading_of(sight), pitch.clamp(-MAX_PITCH, MAX_PITCH))
            })
        });
        let (mut yaws, pitches): (Vec<_>, Vec<_>) = sights.unzip();
        let (least, most) = overlay.gesture.as_ref().map_or((-MAX_YAW, MAX_YAW), |gesture| {
            (gesture.reels[0].0, gesture.reels[gesture.reels.len() - 1].0)
        });
        yaws.iter_mut().for_each(|yaw| *yaw = yaw.clamp(least, most));
        Self { overlay, frames, look: [yaws, pitches].map(|angles| smooth(&angles, LOOK_RADIUS)) }
    }

    fn apply(&self, pose: &mut Pose, frame: usize, neck: &Neck<'_>, [over, next]: &mut [Pose; 2]) {
        let (share, time) = (self.overlay.share(frame), frame - self.frames.start);
        let [yaw, pitch] =
            self.look.each_ref().map(|angles| angles.get(time).copied().unwrap_or(0.0));
        let Some(Gesture { part, reels, .. }) = &self.overlay.gesture else {
            return neck.turn(pose, yaw, pitch, share);
        };
        let (below, between) = bracket(reels.iter().map(|reel| reel.0), yaw);
        reels[below].1.pose(time, over);
        if between > 0.0 {
            reels[below + 1].1.pose(time, next);
            mix(over, next, between);
        }
        for &bone in part {
            pose.rotations[bone] = pose.rotations[bone].lerp(over.rotations[bone], share);
        }
    }
}

struct Neck<'a> {
    rig: &'a Rig,
    /// How the head is turned when it looks straight ahead.
    level: Quat,
    /// The bone under the head, unless legs hang from it.
    shoulders: Option<usize>,
}

impl<'a> Neck<'a> {
    fn of(rig: &'a Rig, standing: &Pose) -> Self {
        let shoulders = rig.parent(rig.head).filter(|bone| rig.upper_body().contains(bone));
        Self { rig, level: rig.place(standing, rig.head).1, shoulders }
    }

    fn turn(&self, pose: &mut Pose, yaw: f32, pitch: f32, share: f32) {
        let (rig, head) = (self.rig, self.rig.head);
        let under =
            |pose: &Pose, bone| rig.parent(bone).map_or(Quat::IDENTITY, |it| rig.place(pose, it).1);
        if let Some(bone) = self.shoulders {
            let (under, twist) =
                (under(pose, bone), Quat::from_rotation_y(yaw * SHOULDERS * share));
            pose.rotations[bone] = under.conjugate() * twist * under * pose.rotations[bone];
        }
        let wanted = Quat::from_rotation_y(yaw) * Quat::from_rotation_x(pitch) * self.level;
        let wanted = under(pose, head).conjugate() * wanted;
        pose.rotations[head] = pose.rotations[head].lerp(wanted, share);
    }
}
