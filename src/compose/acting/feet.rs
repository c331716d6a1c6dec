//! Keeps a planted foot still and on the floor, and carries it clear of the floor in between.

use std::f32::consts::PI;
use std::ops::Range;

use glam::Vec3;

use super::terrain::{Terrain, is_on};
use super::trail::{Tread, gradient};
use crate::compose::body::Leg;
use crate::compose::smooth::{ease, spread};
use crate::level::Surface;

/// How long each foot is in the air while an actor shuffles round.
pub const SHUFFLE_FRAMES: usize = 7;

/// In units a frame: how fast a foot is lifted over a step.
const LIFT_RATE: f32 = 48.0;
// These are shares of the leg's length.
const HEEL: f32 = -0.1;
const TOE: f32 = 0.3;
const CLEARANCE: f32 = 0.21;
const SHUFFLE_LIFT: f32 = 0.07;
/// A foot that would be held further than this from where it was put down lets go.
const MAX_DRIFT: f32 = 0.7;

/// One foot in one frame.
#[derive(Clone, Copy)]
pub struct Foot {
    /// Where in the world the ankle is, but with Y measured from `ground`.
    pub ankle: Vec3,
    /// The Y of the floor that it is on, or is being carried over.
    pub ground: f32,
    /// The greatest `ground` that keeps it clear of the floor.
    pub lowest: f32,
    /// The floor's gradient.
    pub slope: Vec3,
    pub is_planted: bool,
}

/// What an actor's feet have to go by. There is one of each for every frame.
pub struct Feet<'a> {
    pub terrain: Terrain<'a>,
    pub forwards: &'a [Vec3],
    /// The trail's Y, smoothed.
    pub levels: &'a [f32],
}

/// How a foot differs from its take at the start or the end of a swing.
#[derive(Clone, Copy, Default)]
struct Correction {
    shift: Vec3,
    drop: f32,
    slope: Vec3,
}

impl Feet<'_> {
    /// Corrects the frames of a foot, which are given as its takes have them on a level floor.
    pub fn place(&self, leg: &Leg, foot: &mut [Foot], index: usize) {
        self.obey_treads(leg, foot, index);
        let (mut lifted, mut at_lift) = (0, Correction::default());
        while let Some(plant) = next_plant(leg, foot, lifted) {
            let (point, floor) = self.foothold(leg, foot, plant.clone());
            let correction = |frame: usize| Correction {
                shift: (point - foot[frame].ankle).with_y(0.0),
                drop: floor.height - self.levels[frame],
                slope: gradient(&floor),
            };
            let (at_landing, at_next_lift) = (correction(plant.start), correction(plant.end - 1));
            self.swing(leg, foot, lifted..plant.start, [at_lift, at_landing]);
            for frame in &mut foot[plant.clone()] {
                frame.ankle = point.with_y(frame.ankle.y);
                (frame.ground, frame.lowest) = (floor.height, floor.height);
                frame.slope = at_landing.slope;
            }
            (lifted, at_lift) = (plant.end, at_next_lift);
        }
        self.swing(leg, foot, lifted..foot.len(), [at_lift, Correction::default()]);

        let mut heights: Vec<_> = foot.iter().map(|frame| -frame.lowest).collect();
        spread(&mut heights, LIFT_RATE);
        for (frame, height) in foot.iter_mut().zip(heights) {
            (frame.ground, frame.lowest) = (frame.ground.min(-height), -height);
        }
    }

    fn obey_treads(&self, leg: &Leg, foot: &mut [Foot], index: usize) {
        for (foot, footing) in foot.iter_mut().zip(self.terrain.trail) {
            foot.ankle.y = foot.ankle.y.min(-0.1 * leg.sole());
            match footing.tread {
                Tread::Firm => {}
                Tread::Loose => foot.is_planted = false,
                Tread::Shuffle(frame) => {
                    let frame = usize::from(frame);
                    foot.is_planted = frame / SHUFFLE_FRAMES % 2 != index % 2;
                    let share = (frame % SHUFFLE_FRAMES + 1) as f32 / (SHUFFLE_FRAMES + 1) as f32;
                    let lift = if foot.is_planted { 0.0 } else { (PI * share).sin() };
                    foot.ankle.y -= lift * SHUFFLE_LIFT * leg.length;
                }
            }
        }
    }

    /// Where a foot stays for a plant: amid its own places, but wholly on one side of any edge.
    fn foothold(&self, leg: &Leg, foot: &[Foot], plant: Range<usize>) -> (Vec3, Surface) {
        let (first, middle) = (foot[plant.start].ankle, plant.start.midpoint(plant.end - 1));
        let drift: Vec3 = foot[plant.clone()].iter().map(|frame| frame.ankle - first).sum();
        let wanted = first + drift / plant.len() as f32;

        let along = self.forwards[middle] * leg.length;
        let fits = |point: Vec3| {
            let under = self.terrain.walkable(middle, point)?;
            let is_even = [HEEL, TOE].map(|share| point + along * share).into_iter().all(|end| {
                self.terrain
                    .floor(middle, end)
                    .is_some_and(|it| is_on(&under, point, end.with_y(it.height)))
            });
            is_even.then_some((point, under))
        };
        let shifts = [0.0, -0.05, 0.05, -0.1, 0.1, -0.15, 0.15, -0.2, 0.2, -0.25, -0.3];
        let fitted = shifts.into_iter().find_map(|share| fits(wanted + along * share));
        fitted.unwrap_or_else(|| self.terrain.draw_in(middle, wanted))
    }

    /// Eases from one correction to the other, and keeps out of the floor and walls on the way.
    fn swing(
        &self,
        leg: &Leg,
        foot: &mut [Foot],
        frames: Range<usize>,
        [from, to]: [Correction; 2],
    ) {
        for frame in frames.clone() {
            let share = ease((frame + 1 - frames.start) as f32 / (frames.len() + 1) as f32);
            let foot = &mut foot[frame];
            let (ankle, highest) =
                self.clear(leg, frame, foot.ankle + from.shift.lerp(to.shift, share));
            *foot = Foot {
                ankle,
                ground: self.levels[frame] + from.drop + (to.drop - from.drop) * share,
                // A foot that is already high needs less lifting.
                lowest: highest + (-ankle.y - CLEARANCE * leg.length).max(0.0),
                slope: from.slope.lerp(to.slope, share),
                is_planted: false,
            };
        }
    }

    /// Where an ankle in the air can be, and the Y of the highest floor under the foot.
    fn clear(&self, leg: &Leg, frame: usize, wanted: Vec3) -> (Vec3, f32) {
        let ends = [HEEL, TOE].map(|share| wanted + self.forwards[frame] * (share * leg.length));
        // Most of the time all of the foot is over the body's own tile.
        let known = |point| self.terrain.trail[frame].known_floor_under(point);
        if let Some(floor) = known(ends[0]).and(known(ends[1])).and(known(wanted)) {
            return (wanted, floor.height);
        }
        let ends = ends.map(|end| Some(end.with_y(self.terrain.walkable(frame, end)?.height)));
        let (ankle, floor) = match (self.terrain.walkable(frame, wanted), ends) {
            (Some(floor), [Some(_), Some(_)]) => (wanted, floor),
            _ => self.terrain.draw_in(frame, wanted),
        };
        let steps = ends.into_iter().flatten().filter(|&end| !is_on(&floor, ankle, end));
        (ankle, steps.fold(floor.height, |highest, end| highest.min(end.y)))
    }
}

/// The next frames from `start` on in which a foot stays planted.
fn next_plant(leg: &Leg, foot: &[Foot], start: usize) -> Option<Range<usize>> {
    // One that has let go needs a few frames to catch up.
    let is_dragged = start > 0 && foot.get(start)?.is_planted;
    let start = if is_dragged { start + SHUFFLE_FRAMES } else { start };
    let first = start + foot.get(start..)?.iter().position(|frame| frame.is_planted)?;
    let holds = |frame: &&Foot| {
        frame.is_planted && frame.ankle.distance(foot[first].ankle) < MAX_DRIFT * leg.length
    };
    Some(first..first + foot[first..].iter().take_while(holds).count())
}
