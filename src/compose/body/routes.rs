//! The way from one of a level's animations to another, through its state changes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::rc::Rc;

use crate::level::{Animation, Command};

/// In frames. A way that takes longer is no longer an in-between.
const MAX_COST: usize = 300;
const CHANGE_COST: usize = 10;

/// An animation, and one of its frames.
type Spot = (usize, usize);

#[derive(Debug, Default)]
pub struct Route {
    /// What is played on the way: an animation, its first frame and how many.
    pub legs: Vec<(usize, usize, usize)>,
    /// The frame at which it comes into the animation that it leads to.
    pub entry: usize,
}

pub struct Routes<'a> {
    animations: &'a [Animation],
    /// For each state that has a loop, the speed of its slowest.
    paces: BTreeMap<u16, f32>,
    found: BTreeMap<(Spot, usize), Option<Rc<Route>>>,
}

/// The frame at which an animation that is there leads back into itself. One that only holds its
/// last frame does not.
pub fn restart(animations: &[Animation], number: usize) -> Option<usize> {
    let animation = animations.get(number).filter(|animation| !animation.is_absent())?;
    let next = animation.next.filter(|next| next.animation == number)?;
    (next.frame <= animation.frames / 2 && next.frame + 1 < animation.frames.max(2))
        .then_some(next.frame)
}

pub fn loops(animations: &[Animation], number: usize) -> bool {
    restart(animations, number).is_some()
}

impl<'a> Routes<'a> {
    pub fn new(animations: &'a [Animation]) -> Self {
        let mut paces = BTreeMap::new();
        for number in (0..animations.len()).filter(|&number| loops(animations, number)) {
            let pace = paces.entry(animations[number].state).or_insert(f32::MAX);
            *pace = pace.min(animations[number].travel(0).length());
        }
        Self { animations, paces, found: BTreeMap::new() }
    }

    /// The quickest way to `goal`, once `frame` of animation `from` has been shown.
    pub fn find(&mut self, from: usize, frame: usize, goal: usize) -> Option<Rc<Route>> {
        let key = ((from, frame + 1), goal);
        if !self.found.contains_key(&key) {
            self.found.insert(key, self.search(key.0, goal).map(Rc::new));
        }
        self.found[&key].clone()
    }

    fn search(&self, start: Spot, goal: usize) -> Option<Route> {
        let (first, last) = (&self.animations[start.0], &self.animations[goal]);
        let pace = |animation: &Animation| self.paces.get(&animation.state).copied();
        let fastest = pace(first).unwrap_or(0.0).max(pace(last).unwrap_or(0.0));
        // She may walk on the way to a run, but must not run on the way to a walk.
        let may_aim_for =
            |state| state == last.state || self.paces.get(&state).is_some_and(|&it| it <= fastest);

        let mut queue = BinaryHeap::from([Reverse((0, start, Vec::new()))]);
        let mut seen = BTreeSet::new();
        while let Some(Reverse((cost, (number, entry), legs))) = queue.pop() {
            if number == goal && !legs.is_empty() {
                return Some(Route { legs, entry });
            }
            if cost > MAX_COST || !seen.insert((number, entry, legs.is_empty())) {
                continue;
            }
            let animation = &self.animations[number];
            // An animation that has just been entered shows for at least a frame.
            let earliest = entry + usize::from(!legs.is_empty());
            let changes = animation.changes.iter().filter_map(|change| {
                let exit = earliest.max(*change.frames.start());
                let is_open = exit <= animation.frames.min(*change.frames.end());
                let is_wanted = change.goal != animation.state && may_aim_for(change.goal);
                (is_open && is_wanted).then_some((exit, change.to, CHANGE_COST))
            });
            let end = animation.next.map(|next| (animation.frames, next, 0));
            for (exit, to, extra) in changes.chain(end) {
                if to.animation == goal || self.is_in_between(to.animation) {
                    let count = exit.saturating_sub(entry);
                    let legs = [&legs[..], &[(number, entry, count)]].concat();
                    queue.push(Reverse((cost + count + extra, (to.animation, to.frame), legs)));
                }
            }
        }
        None
    }

    /// Whether it is there, and stays on the ground.
    fn is_in_between(&self, number: usize) -> bool {
        let leaves_ground = |command: &Command| match command {
            Command::Move(by) => by.y != 0.0,
            command => matches!(command, Command::Jump { .. }),
        };
        let animation = &self.animations[number];
        !animation.is_absent() && !animation.commands.iter().any(leaves_ground)
    }
}
