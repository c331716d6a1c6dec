//! An actor at work: its queue and its trail, kept in step.

use std::f32::consts::PI;
use std::ops::Range;

use glam::Vec3;

use super::feet::SHUFFLE_FRAMES;
use super::journey::{self, NEAR, Stretch};
use super::path::Path;
use super::queue::Queue;
use super::step::Step;
use super::trail::{Trail, Tread};
use crate::compose::body::{ActionId, Body, Manner, Piece, Reel};
use crate::compose::compass::{forward, heading_of, to_world, turn_between};
use crate::compose::mistake::{Line, Result};
use crate::compose::smooth::ease;

/// A smaller turn than this is made while setting off, over so many frames.
const MOVING_TURN: f32 = PI / 6.0;
const MOVING_TURN_FRAMES: f32 = 16.0;
/// On the spot, in radians a frame. A smaller turn than one frame's is not worth making.
const TURN_RATE: f32 = PI / 42.0;
const SHORTEST_TURN: usize = 12;

pub struct Performer<'a> {
    /// Its body's place among the bodies.
    pub body: usize,
    pub trail: Trail<'a>,
    /// When each action that it was told to do ran.
    pub done: Vec<(Range<usize>, ActionId, Line)>,
    queue: Queue,
    /// What it does when it is told nothing else.
    rest: ActionId,
    /// Whether its last step was `in_place`, so that what leads out of it must be too.
    is_held: bool,
}

impl<'a> Performer<'a> {
    pub(super) fn new(body: usize, trail: Trail<'a>, queue: Queue, rest: ActionId) -> Self {
        Self { body, trail, done: Vec::new(), queue, rest, is_held: false }
    }

    pub fn now(&self) -> usize {
        self.queue.now()
    }

    pub fn reel(&self) -> &Reel {
        &self.queue.reel
    }

    /// Does a step's action so many `times`, and a loop or the rest after it up to frame `end`.
    pub(super) fn act(
        &mut self,
        body: &mut Body<'_>,
        step: &Step,
        times: usize,
        end: usize,
    ) -> Result<()> {
        let on_line = |cause| step.line.mistake(cause);
        if self.is_held && !step.in_place {
            self.settle(body).map_err(on_line)?;
        }
        self.is_held = step.in_place;
        let (action, start) = (step.action.unwrap_or(self.rest), self.now());
        self.queue.check_length(times.max(end.saturating_sub(start))).map_err(on_line)?;
        if step.action.is_some() {
            self.rest = body.rest_after(action)?;
        }
        let is_loop = step.action.is_none() || body.stock.actions[action].is_loop;
        for _ in 0..times.max(usize::from(!is_loop && end > 0)) {
            self.queue.play(body, action, step.manner, usize::MAX).map_err(on_line)?;
        }
        let filler = if is_loop { action } else { self.rest };
        let acted = self.now();
        self.queue.repeat(body, filler, step.manner, end).map_err(on_line)?;
        self.done.push((
            start..if is_loop { self.now() } else { acted },
            action,
            step.line.clone(),
        ));
        self.follow_strides(body).map_err(on_line)
    }

    pub(super) fn settle(&mut self, body: &mut Body<'_>) -> Result<(), String> {
        self.queue.settle(body, self.rest)?;
        self.follow_strides(body)
    }

    /// Rests until the scene has `frame_count` frames, and drops whatever comes after those.
    pub fn finish(&mut self, body: &mut Body<'_>, frame_count: usize) -> Result<(), String> {
        self.queue.fill(body, self.rest, frame_count)?;
        self.follow_strides(body)?;
        self.trail.frames.truncate(frame_count);
        Ok(())
    }

    /// Stops, and turns on the spot to the heading that is `wanted` from wherever it stopped.
    pub(super) fn turn(
        &mut self,
        body: &mut Body<'_>,
        wanted: impl Fn(Vec3) -> f32,
    ) -> Result<(), String> {
        self.settle(body)?;
        let (start, from) = (self.now(), self.trail.here);
        let turn = turn_between(from.heading, wanted(from.at));
        if turn.abs() < TURN_RATE {
            return Ok(());
        }
        let mut frames = ((turn.abs() / TURN_RATE) as usize).max(SHORTEST_TURN);
        let stepping = self.turning_piece(body, turn);
        if let Some(piece) = &stepping {
            self.queue.enter(body, piece)?;
            self.queue.reel.extend(frames - 1);
        } else {
            frames = frames.next_multiple_of(2 * SHUFFLE_FRAMES);
            self.queue.repeat(body, self.rest, Manner::default(), start + frames)?;
        }
        for frame in 0..self.now() - start {
            // Waiting for the level's state change comes before the turn, and for a cycle's end after.
            let turned = if stepping.is_some() {
                (start + frame + frames).saturating_sub(self.now())
            } else {
                frame
            };
            let is_shuffling = stepping.is_none() && frame < frames;
            let tread = if is_shuffling { Tread::Shuffle(frame as u16) } else { Tread::Firm };
            let heading = from.heading + turn * ease((turned + 1) as f32 / frames as f32);
            self.trail.push(from.at, heading, tread, 0.0)?;
        }
        Ok(())
    }

    /// Goes along the stretches, and gives the frame in which it passes the end of each.
    pub(super) fn go(
        &mut self,
        body: &mut Body<'_>,
        mut stretches: &[Stretch],
    ) -> Result<Vec<usize>> {
        let mut arrivals = Vec::new();
        while let Some(first) = stretches.first() {
            let wanted = |from: Vec3| heading_of(first.to - from) - first.bearing();
            let is_there = |from: Vec3| (first.to - from).with_y(0.0).length() <= NEAR;
            let here = self.trail.here;
            if !is_there(here.at) && turn_between(here.heading, wanted(here.at)).abs() > MOVING_TURN
            {
                self.turn(body, wanted).map_err(|cause| first.line.mistake(cause))?;
            }
            let taken = if is_there(self.trail.here.at) {
                arrivals.push(self.now());
                1
            } else {
                let count = journey::unbroken(self.trail.here.at, stretches);
                arrivals.extend(self.travel(body, &stretches[..count])?);
                count
            };
            stretches = &stretches[taken..];
        }
        Ok(arrivals)
    }

    pub(super) fn gait(
        &mut self,
        body: &mut Body<'_>,
        action: ActionId,
        manner: Manner,
    ) -> Result<Piece, String> {
        let gait = body.stock.whole(action, true, manner, &mut self.queue.dice)?;
        if !gait.take.travels() {
            let name = body.stock.actions.describe(action);
            return Err(format!("{name} stays on the spot, so it cannot go `to` anywhere"));
        }
        Ok(gait)
    }

    fn travel(&mut self, body: &mut Body<'_>, stretches: &[Stretch]) -> Result<Vec<usize>> {
        let (start, bearing) = (self.now(), stretches[0].bearing());
        let points = [self.trail.here.at].into_iter().chain(stretches.iter().map(|it| it.to));
        let path = Path::through(&points.collect::<Vec<_>>());
        let distances = journey::travel(&mut self.queue, body, stretches, &path)?;

        let off_course = turn_between(path.heading(0.0) - bearing, self.trail.here.heading);
        let mut arrivals = Vec::new();
        for (frame, &distance) in distances.iter().enumerate() {
            if arrivals.len() + 1 < stretches.len() && distance >= path.stations[arrivals.len()] {
                arrivals.push(start + frame);
            }
            let lag = off_course * (1.0 - ease((frame + 1) as f32 / MOVING_TURN_FRAMES));
            let last = self.trail.here.heading;
            let heading = last + turn_between(last, path.heading(distance) - bearing + lag);
            let height = self.height(body, start + frame);
            let pushed = self.trail.push(path.point(distance), heading, Tread::Firm, height);
            pushed.map_err(|cause| stretches[arrivals.len()].line.mistake(cause))?;
        }
        arrivals.resize(stretches.len(), self.now());
        (self.rest, self.is_held) = (stretches[0].rest, false);
        Ok(arrivals)
    }

    /// Takes the trail wherever the queue's new frames lead.
    fn follow_strides(&mut self, body: &Body<'_>) -> Result<(), String> {
        for frame in self.trail.frames.len()..self.now() {
            let (here, stride) = (self.trail.here, self.reel().stride(frame));
            let heading = here.heading + stride.turn;
            if self.is_held || stride.travel == Vec3::ZERO {
                let is_firm = stride.travel == Vec3::ZERO;
                self.trail.push(
                    here.at,
                    heading,
                    if is_firm { Tread::Firm } else { Tread::Loose },
                    0.0,
                )?;
            } else {
                let point = here.at + to_world(stride.travel, forward(heading));
                self.trail.push(point, heading, Tread::Firm, self.height(body, frame))?;
            }
        }
        Ok(())
    }

    fn height(&self, body: &Body<'_>, frame: usize) -> f32 {
        let top = self.reel().layers(frame).last();
        top.map_or(0.0, |layer| -layer.take.joints(layer.frame)[body.stock.rig.head].y)
    }

    /// The body's action for turning that way, if it is standing and the level has the animation.
    fn turning_piece(&mut self, body: &mut Body<'_>, turn: f32) -> Option<Piece> {
        let name = if turn > 0.0 { "turn_right" } else { "turn_left" };
        let &action = body.stock.actions.names.get(name).filter(|_| self.rest == body.default)?;
        body.stock.whole(action, true, Manner::default(), &mut self.queue.dice).ok()
    }
}
