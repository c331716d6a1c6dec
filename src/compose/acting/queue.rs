//! An actor's whole-body actions, one after another, with what belongs between them.

use std::sync::Arc;

use crate::compose::body::{ActionId, Body, Dice, Manner, Piece, Reel, Take};
use crate::compose::mistake::check_length;

/// The cause of a failure, to be put on the line of the step.
type Result<T> = std::result::Result<T, String>;

/// How much further a way by the default action may move a joint, and still be the natural one.
const DETOUR: f32 = 32.0;

pub struct Queue {
    pub reel: Reel,
    pub dice: Dice,
    /// The action that is playing.
    last: Option<ActionId>,
}

/// A point that a queue can be wound back to.
#[derive(Clone, Copy)]
pub struct Bookmark(usize, Option<ActionId>, Dice);

impl Queue {
    pub fn new(dice: Dice) -> Self {
        Self { reel: Reel::default(), dice, last: None }
    }

    pub fn now(&self) -> usize {
        self.reel.frame_count()
    }

    pub fn bookmark(&self) -> Bookmark {
        Bookmark(self.now(), self.last, self.dice)
    }

    pub fn rewind(&mut self, Bookmark(frame, last, dice): Bookmark) {
        self.reel.truncate(frame);
        (self.last, self.dice) = (last, dice);
    }

    /// Plays an action through. A loop that is at rest stops short at frame `deadline`.
    pub fn play(
        &mut self,
        body: &mut Body<'_>,
        action: ActionId,
        manner: Manner,
        deadline: usize,
    ) -> Result<()> {
        for piece in body.stock.pieces(action, manner, &mut self.dice)? {
            self.enter(body, &piece)?;
            let may_stop_short = piece.take.is_loop && piece.take.is_at_rest;
            self.finish(if may_stop_short { deadline } else { usize::MAX });
            self.check_length(0)?;
        }
        Ok(())
    }

    /// Plays an action over and over, up to frame `end` or the end of that cycle.
    pub fn repeat(
        &mut self,
        body: &mut Body<'_>,
        action: ActionId,
        manner: Manner,
        end: usize,
    ) -> Result<()> {
        while self.now() < end {
            self.play(body, action, manner, end)?;
        }
        Ok(())
    }

    /// Like [`repeat`](Self::repeat), but cuts the last cycle off at the scene's end.
    pub fn fill(&mut self, body: &mut Body<'_>, action: ActionId, end: usize) -> Result<()> {
        while self.now() < end {
            for piece in body.stock.pieces(action, Manner::default(), &mut self.dice)? {
                self.enter(body, &piece)?;
                self.finish(end);
            }
        }
        Ok(())
    }

    /// Comes to rest in an action, unless it is there already.
    pub fn settle(&mut self, body: &mut Body<'_>, rest: ActionId) -> Result<()> {
        if !self.last.is_some_and(|last| body.stock.actions.within(rest).contains(&last)) {
            let pieces = body.stock.pieces(rest, Manner::default(), &mut self.dice)?;
            self.enter(body, &pieces[0])?;
            self.reel.finish_fade();
        }
        Ok(())
    }

    /// Plays what leads into a piece, and then one frame of it.
    pub fn enter(&mut self, body: &mut Body<'_>, piece: &Piece) -> Result<()> {
        for between in self.in_betweens(body, piece) {
            for between in body.stock.pieces(between, Manner::default(), &mut self.dice)? {
                self.join(body, &between.take);
                self.finish(usize::MAX);
            }
        }
        self.join(body, &piece.take);
        self.last = Some(piece.action);
        Ok(())
    }

    /// Fails if the queue is, or with `more` frames would be, too long for a scene.
    pub fn check_length(&self, more: usize) -> Result<()> {
        check_length(self.now().saturating_add(more))
    }

    fn finish(&mut self, deadline: usize) {
        let left = self.reel.end().map_or(0, |(take, frame)| take.frame_count() - 1 - frame);
        self.reel.extend(left.min(deadline.saturating_sub(self.now())));
    }

    /// From the body's table: the entry for the two actions, or if the level has no way between
    /// them either, those that go by the default action.
    fn in_betweens(&self, body: &mut Body<'_>, piece: &Piece) -> Vec<ActionId> {
        let Some(last) = self.last.filter(|&last| last != piece.action) else { return Vec::new() };
        if let Some(direct) = body.between(last, piece.action) {
            return vec![direct];
        }
        let halves = [body.between(last, body.default), body.between(body.default, piece.action)];
        let has_route = self.reel.end().is_some_and(|(take, frame)| {
            let ends = take.animation.zip(piece.take.animation);
            ends.is_some_and(|(from, to)| body.routes.find(from, frame, to).is_some())
        });
        halves.into_iter().flatten().filter(|_| !has_route).collect()
    }

    fn join(&mut self, body: &mut Body<'_>, next: &Arc<Take>) {
        let Some((take, frame)) = self.reel.end() else { return self.reel.push(next, 0, 1) };
        if Arc::ptr_eq(&take, next) && (take.is_loop || frame + 1 < take.frame_count()) {
            return self.reel.extend(1);
        }
        if self.follow_route(body, next) {
            return;
        }
        if let Some(hub) = self.hub(body).filter(|hub| is_on_the_way(hub, &take, frame, next)) {
            let is_there = Arc::ptr_eq(&take, &hub) || self.follow_route(body, &hub);
            let ends = hub.animation.zip(next.animation);
            if ends.is_some_and(|(hub, next)| body.routes.find(hub, 0, next).is_some()) {
                if !is_there {
                    self.fade_to(&hub);
                }
                if self.follow_route(body, next) {
                    return;
                }
            }
        }
        self.fade_to(next);
    }

    /// The default action, if it is one of the level's animations.
    fn hub(&self, body: &mut Body<'_>) -> Option<Arc<Take>> {
        let pieces = body.stock.pieces(body.default, Manner::default(), &mut self.dice.clone());
        Some(pieces.ok()?.swap_remove(0).take).filter(|take| take.animation.is_some())
    }

    fn follow_route(&mut self, body: &mut Body<'_>, next: &Arc<Take>) -> bool {
        let Some((take, frame)) = self.reel.end() else { return false };
        let ends = take.animation.zip(next.animation);
        let Some(route) = ends.and_then(|(from, to)| body.routes.find(from, frame, to)) else {
            return false;
        };
        for &(animation, entry, count) in &route.legs {
            if let Some(take) = body.stock.animation(animation) {
                self.reel.push(&take, entry, count);
            }
        }
        self.reel.push(next, route.entry, 1);
        true
    }

    /// A gait is entered where it is most like what went before, so that the feet keep their turn.
    fn fade_to(&mut self, next: &Arc<Take>) {
        let entry = self.reel.end().filter(|_| next.is_loop && next.travels()).map(|(take, at)| {
            let gap = |frame: usize| {
                let ahead =
                    |by| take.distance(take.frame_at(at + 1 + by), next, next.frame_at(frame + by));
                (ahead(0) + ahead(3)) as u32
            };
            (0..next.frame_count()).min_by_key(|&frame| gap(frame)).unwrap_or(0)
        });
        self.reel.push(next, entry.unwrap_or(0), 1);
    }
}

/// Whether the default action lies between a frame of one take and the start of the next.
fn is_on_the_way(hub: &Arc<Take>, take: &Take, frame: usize, next: &Arc<Take>) -> bool {
    match (take.travels(), next.travels()) {
        _ if Arc::ptr_eq(hub, next) => false,
        (true, true) => false,
        (false, false) => {
            let longer_half = take.distance(frame, hub, 0).max(hub.distance(0, next, 0));
            longer_half <= take.distance(frame, next, 0) + DETOUR
        }
        _ => true,
    }
}
