//! Takes end to end, each faded in over the one before if the two do not meet.

use std::sync::Arc;

use super::footage::{Footage, Stride, mix};
use super::take::Take;
use crate::compose::smooth::ease;
use crate::motion::Pose;

const SHORTEST_FADE: usize = 4;
const LONGEST_FADE: usize = 14;
/// In units a frame: how fast a fade carries a joint from one take's pose to the other's.
const FADE_PACE: f32 = 16.0;

#[derive(Default)]
pub struct Reel {
    segments: Vec<Segment>,
    /// For each frame, how many of the segments have begun.
    begun: Vec<u32>,
}

struct Segment {
    take: Arc<Take>,
    /// The take's frame that shows first, and the reel's frame in which it does.
    entry: usize,
    start: usize,
    fade: usize,
}

/// A take's frame, and how much it covers what is under it.
pub struct Layer<'a> {
    pub take: &'a Take,
    pub frame: usize,
    pub share: f32,
}

impl Reel {
    pub fn frame_count(&self) -> usize {
        self.begun.len()
    }

    /// The take that shows last, and its frame.
    pub fn end(&self) -> Option<(Arc<Take>, usize)> {
        let last = self.segments.last()?;
        Some((last.take.clone(), last.frame_at(self.frame_count() - 1)))
    }

    /// Adds `count` frames of a take, from its frame `entry`.
    pub fn push(&mut self, take: &Arc<Take>, entry: usize, count: usize) {
        let start = self.frame_count();
        let goes_on = self.segments.last().is_some_and(|last| {
            let is_over = !take.is_loop && last.frame_at(start - 1) + 1 == take.frame_count();
            Arc::ptr_eq(&last.take, take) && last.frame_at(start) == entry && !is_over
        });
        if count > 0 && !goes_on {
            let fade = self.segments.last().map_or(0, |last| last.fade_into(take, entry, start));
            self.segments.push(Segment { take: take.clone(), entry, start, fade });
        }
        self.extend(count);
    }

    /// Lets the last take run on.
    pub fn extend(&mut self, count: usize) {
        self.begun.resize(self.begun.len() + count, self.segments.len() as u32);
    }

    /// Lets it run on until nothing shows through it.
    pub fn finish_fade(&mut self) {
        let end = self.segments.last().map_or(0, |last| last.start + last.fade + 1);
        self.extend(end.saturating_sub(self.frame_count()));
    }

    pub fn truncate(&mut self, frame_count: usize) {
        self.segments.truncate(self.segments.partition_point(|it| it.start < frame_count));
        self.begun.truncate(frame_count);
    }

    /// The first frame from `frame` on in which another take begins.
    pub fn next_change(&self, frame: usize) -> Option<usize> {
        let next = self.segments.partition_point(|segment| segment.start < frame);
        Some(self.segments.get(next)?.start)
    }

    /// What shows at `frame`, from the bottom up. The lowest has a share of 1. Past the reel's end
    /// its last take runs on.
    pub fn layers(&self, frame: usize) -> impl Iterator<Item = Layer<'_>> {
        let begun = self.begun.get(frame).map_or(self.segments.len(), |&count| count as usize);
        let begun = &self.segments[..begun];
        let lowest = begun.iter().rposition(|it| frame >= it.start + it.fade).unwrap_or(0);
        begun[lowest..].iter().map(move |segment| Layer {
            take: &segment.take,
            frame: segment.frame_at(frame),
            share: match frame - segment.start {
                age if age >= segment.fade => 1.0,
                age => ease((age + 1) as f32 / (segment.fade + 1) as f32),
            },
        })
    }

    pub fn stride(&self, frame: usize) -> Stride {
        self.layers(frame).fold(Stride::default(), |under, layer| {
            under.lerp(layer.take.strides[layer.frame], layer.share)
        })
    }

    /// Overwrites `pose`, which must be one of the same skeleton.
    pub fn pose(&self, frame: usize, pose: &mut Pose) {
        for Layer { take, frame, share } in self.layers(frame) {
            let over = &take.poses[frame];
            if share < 1.0 {
                mix(pose, over, share);
            } else {
                pose.position = over.position;
                pose.rotations.copy_from_slice(&over.rotations);
            }
        }
    }

    /// All its frames, which must be some.
    pub fn footage(&self) -> Footage {
        let mut pose = self.segments[0].take.poses[0].clone();
        let poses = (0..self.frame_count()).map(|frame| {
            self.pose(frame, &mut pose);
            pose.clone()
        });
        let strides = (0..self.frame_count()).map(|frame| self.stride(frame));
        Footage { poses: poses.collect(), strides: strides.collect() }
    }
}

impl Segment {
    fn frame_at(&self, frame: usize) -> usize {
        self.take.frame_at(self.entry + frame - self.start)
    }

    /// How many frames it takes to give way to frame `entry` of `next`, at the reel's frame `at`.
    fn fade_into(&self, next: &Take, entry: usize, at: usize) -> usize {
        let exit = self.frame_at(at - 1);
        let gap = self.take.distance(exit, next, entry);
        let meets = gap <= 1.5 * self.take.paces[exit].min(next.paces[entry]) + 4.0;
        let needed = (SHORTEST_FADE + (gap / FADE_PACE) as usize).min(LONGEST_FADE);
        // What is still showing through this take must not vanish with it.
        let unfinished = (self.start + self.fade).saturating_sub(at);
        unfinished.max(if meets { 0 } else { needed })
    }
}
