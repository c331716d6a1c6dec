//! Where each kind of shot puts the eye and the target.

use std::ops::Range;

use glam::Vec3;

use super::clearance::{Anchor, detours, keep_in_sight, shortfall};
use super::shot::{Offset, Setup};
use crate::compose::acting::Blocking;
use crate::compose::compass::{forward, heading_of, turn_between};
use crate::compose::names::Target;
use crate::compose::smooth::{smooth, smooth_points};
use crate::level::Floors;

/// How far up from its feet to its head an actor is looked at.
const CHEST: f32 = 0.8;
/// In frames to each side: the camera does not bob with a walk, or whip round with a turn.
const STEADY_RADIUS: usize = 6;
const SWING_RADIUS: usize = 20;

/// The eye and the target in each of a shot's frames.
pub struct Views {
    pub eyes: Vec<Vec3>,
    pub targets: Vec<Vec3>,
}

pub struct Crew<'a> {
    pub floors: Floors<'a>,
    pub actors: &'a [Blocking],
}

impl Crew<'_> {
    /// There must be a frame. An orbit makes its turn in `length` frames, and then goes on.
    pub fn film(&self, setup: &Setup, frames: Range<usize>, length: usize) -> Views {
        match *setup {
            Setup::Fixed { eye, target } => self.fixed(eye, target, frames),
            Setup::Follow { actor, offset } => {
                let headings = smooth(&self.actors[actor].headings[frames.clone()], SWING_RADIUS);
                self.around(actor, frames, offset, &headings)
            }
            Setup::Orbit { actor, offset, turn } => {
                let start = self.actors[actor].headings[frames.start];
                let heading = |frame| start + turn * frame as f32 / length.max(1) as f32;
                let headings: Vec<_> = (0..frames.len()).map(heading).collect();
                self.around(actor, frames, offset, &headings)
            }
            Setup::Over { actor, offset, target } => self.over(actor, offset, target, frames),
        }
    }

    /// The open space that a shot's eye can be brought back towards, in each frame.
    pub fn anchors(&self, setup: &Setup, frames: Range<usize>) -> Vec<Anchor> {
        let actor = match *setup {
            Setup::Fixed { target: Target::Point(point), .. } => match self.floors.find_room(point)
            {
                Some(room) => return vec![(point, room); frames.len()],
                None => 0,
            },
            Setup::Fixed { target: Target::Actor(actor), .. }
            | Setup::Follow { actor, .. }
            | Setup::Orbit { actor, .. }
            | Setup::Over { actor, .. } => actor,
        };
        self.track(actor, CHEST, frames)
    }

    fn fixed(&self, eye: Vec3, target: Target, frames: Range<usize>) -> Views {
        let mut eyes = vec![eye; frames.len()];
        if self.floors.find_room(eye).is_none() {
            let anchor = self.anchors(&Setup::Fixed { eye, target }, frames.clone())[0];
            eyes.fill(eye.move_towards(anchor.0, shortfall(self.floors, anchor, eye)));
        }
        Views { eyes, targets: self.targets(target, CHEST, frames) }
    }

    fn around(
        &self,
        actor: usize,
        frames: Range<usize>,
        offset: Offset,
        headings: &[f32],
    ) -> Views {
        let anchors = self.track(actor, CHEST, frames);
        let eye =
            |frame: usize, detour: f32| offset.from(anchors[frame].0, headings[frame] + detour);
        let detours = detours(anchors.len(), |frame, detour| {
            shortfall(self.floors, anchors[frame], eye(frame, detour)) / offset.distance
        });
        let eyes = detours.into_iter().enumerate().map(|(frame, detour)| eye(frame, detour));
        let targets = anchors.iter().map(|anchor| anchor.0).collect();
        Views { eyes: self.in_sight(eyes.collect(), &anchors), targets }
    }

    fn over(&self, actor: usize, offset: Offset, target: Target, frames: Range<usize>) -> Views {
        let anchors = self.track(actor, 1.0, frames.clone());
        let targets = self.targets(target, 0.9, frames);
        let headings = anchors.iter().zip(&targets).scan(0.0, |heading, (anchor, &target)| {
            *heading += turn_between(*heading, heading_of(target - anchor.0));
            Some(*heading)
        });
        let headings = smooth(&headings.collect::<Vec<_>>(), STEADY_RADIUS);
        let eyes = anchors.iter().zip(headings).map(|(it, heading)| offset.from(it.0, heading));
        Views { eyes: self.in_sight(eyes.collect(), &anchors), targets }
    }

    fn in_sight(&self, mut eyes: Vec<Vec3>, anchors: &[Anchor]) -> Vec<Vec3> {
        keep_in_sight(self.floors, &mut eyes, anchors);
        eyes
    }

    fn targets(&self, target: Target, height: f32, frames: Range<usize>) -> Vec<Vec3> {
        match target {
            Target::Point(point) => vec![point; frames.len()],
            Target::Actor(actor) => {
                self.track(actor, height, frames).iter().map(|it| it.0).collect()
            }
        }
    }

    /// A steady point that is a share of the way from an actor's feet to its head.
    fn track(&self, actor: usize, height: f32, frames: Range<usize>) -> Vec<Anchor> {
        let Blocking { origins, heads, rooms, .. } = &self.actors[actor];
        // With the frames on either side, so that a cut does not start from a standstill.
        let first = frames.start.saturating_sub(2 * STEADY_RADIUS);
        let around = first..(frames.end + 2 * STEADY_RADIUS).min(origins.len());
        let point = |frame: usize| {
            // Clear of the floor, even for one who lies on it.
            let rise = (height * (origins[frame].y - heads[frame].y)).max(128.0);
            origins[frame] - Vec3::Y * rise
        };
        let points = smooth_points(&around.map(point).collect::<Vec<_>>(), STEADY_RADIUS);
        frames.map(|frame| (points[frame - first], rooms[frame])).collect()
    }
}

impl Offset {
    fn from(self, subject: Vec3, heading: f32) -> Vec3 {
        subject + forward(heading + self.angle) * self.distance - Vec3::Y * self.height
    }
}
