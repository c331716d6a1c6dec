//! Going from one standstill to the next, and arriving exactly.

use std::f32::consts::PI;

use glam::Vec3;

use super::path::Path;
use super::queue::Queue;
use crate::compose::body::{ActionId, Body, Piece};
use crate::compose::compass::{heading_of, turn_between};
use crate::compose::mistake::{Line, Result};

/// An actor who is this near to a place is there.
pub const NEAR: f32 = 24.0;
/// For a sharper corner than this, an actor stops and turns.
const SHARPEST_CORNER: f32 = PI * 0.55;
/// A stop is looked for from this many of the gait's cycles before the end.
const BRAKING_CYCLES: f32 = 2.5;
/// Strides that are too long look worse than strides that are as much too short.
const STRETCH_COST: f32 = 1.5;

/// A straight part of a journey.
pub struct Stretch {
    pub to: Vec3,
    /// A loop that travels.
    pub gait: Piece,
    pub rest: ActionId,
    pub line: Line,
}

impl Stretch {
    /// Which way its gait goes, from the way that the actor faces.
    pub fn bearing(&self) -> f32 {
        heading_of(self.gait.take.velocity)
    }
}

/// How many of the stretches can be taken from `start` without stopping.
pub fn unbroken(start: Vec3, stretches: &[Stretch]) -> usize {
    let mut from = start;
    let flowing = stretches.windows(2).take_while(|pair| {
        let [way, onward] = [pair[0].to - from, pair[1].to - pair[0].to].map(|it| it.with_y(0.0));
        from = pair[0].to;
        onward.length() > NEAR
            && way.angle_between(onward) <= SHARPEST_CORNER
            && turn_between(pair[0].bearing(), pair[1].bearing()).abs() < PI / 8.0
            && pair[0].rest == pair[1].rest
    });
    1 + flowing.count()
}

/// Queues the gaits and the stop, and gives how far along `path` each new frame is.
///
/// A gait can stop only at some of its frames. The nearest is taken, and every stride is made a
/// little longer or shorter to suit.
pub fn travel(
    queue: &mut Queue,
    body: &mut Body<'_>,
    stretches: &[Stretch],
    path: &Path,
) -> Result<Vec<f32>> {
    let direction = stretches[0].gait.take.velocity.normalize();
    let mut odometer = Odometer { start: queue.now(), direction, readings: Vec::new() };
    for (index, (stretch, &station)) in stretches.iter().zip(&path.stations).enumerate() {
        let (gait, is_last) = (&stretch.gait.take, index + 1 == stretches.len());
        let on_line = |cause| stretch.line.mistake(cause);
        let frames = (station - odometer.read(queue)) / gait.speed();
        queue.check_length(frames as usize).map_err(on_line)?;
        queue.enter(body, &stretch.gait).map_err(on_line)?;

        let cycle = gait.speed() * gait.frame_count() as f32;
        let goal = if is_last { station - BRAKING_CYCLES * cycle } else { station };
        while odometer.read(queue) < goal {
            queue.reel.extend(1);
        }
        if is_last {
            stop(queue, body, stretch.rest, station, &mut odometer).map_err(on_line)?;
        }
    }
    let scale = path.length() / odometer.read(queue);
    Ok(odometer.readings.iter().map(|reading| reading * scale).collect())
}

/// Tries each chance to stop until one overshoots `goal`, and takes the better of the last two.
fn stop(
    queue: &mut Queue,
    body: &mut Body<'_>,
    rest: ActionId,
    goal: f32,
    odometer: &mut Odometer,
) -> Result<(), String> {
    let mut short = None;
    loop {
        let (bookmark, now) = (queue.bookmark(), queue.now());
        queue.settle(body, rest)?;
        let (reached, exit) = (odometer.read(queue), queue.reel.next_change(now).unwrap_or(now));
        if reached >= goal {
            let is_better = |&(_, short): &(_, f32)| {
                short > 0.0 && STRETCH_COST * (goal / short - 1.0) < 1.0 - goal / reached
            };
            if let Some((earlier, _)) = short.filter(is_better) {
                queue.rewind(earlier);
                odometer.read(queue);
                queue.settle(body, rest)?;
            }
            return queue.check_length(0);
        }
        short = Some((bookmark, reached));
        queue.rewind(bookmark);
        odometer.read(queue);
        queue.reel.extend(exit + 1 - now);
    }
}

/// How far the queue's own strides have gone after each frame from `start` on.
struct Odometer {
    start: usize,
    direction: Vec3,
    readings: Vec<f32>,
}

impl Odometer {
    /// It must be read whenever the queue has been wound back.
    fn read(&mut self, queue: &Queue) -> f32 {
        self.readings.truncate(queue.now() - self.start);
        let mut reading = self.readings.last().copied().unwrap_or(0.0);
        for frame in self.start + self.readings.len()..queue.now() {
            reading += queue.reel.stride(frame).travel.dot(self.direction);
            self.readings.push(reading);
        }
        reading
    }
}
