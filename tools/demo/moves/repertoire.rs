//! Which animation has which number, and how they lead to one another.

use std::collections::BTreeMap;

use super::gestures::{bow, crouch, pick_up, point, sink, stand, still, turn_to};
use super::stride::{Moment, Passage, RUN, WALK};
use crate::model::Animation;

/// The left foot has just landed.
const WALKING: Moment = Some((&WALK, 8));
const RUNNING: Moment = Some((&RUN, 4));

const WALK_START: Passage = Passage {
    from: None,
    to: Some((&WALK, 6)),
    frames: 13,
    speeds: [1.0, 13.0],
    steps: [[0, 13], [-1, 13]],
};
const WALK_STOP: Passage =
    Passage { from: WALKING, to: None, frames: 17, speeds: [15.0, 1.5], steps: [[1, 9], [1, 15]] };
const RUN_START: Passage =
    Passage { from: None, to: RUNNING, frames: 13, speeds: [5.0, 42.0], steps: [[0, 13], [6, 13]] };
const RUN_STOP: Passage =
    Passage { from: RUNNING, to: None, frames: 18, speeds: [36.0, 0.0], steps: [[8, 17], [-1, 7]] };
const SPEED_UP: Passage = Passage {
    from: WALKING,
    to: Some((&RUN, 15)),
    frames: 11,
    speeds: [18.0, 43.0],
    steps: [[7, 11], [0, 11]],
};
const SLOW_DOWN: Passage = Passage {
    from: RUNNING,
    to: Some((&WALK, 26)),
    frames: 10,
    speeds: [37.0, 16.0],
    steps: [[1, 4], [-1, 8]],
};

/// Animations by their number.
#[derive(Default)]
struct Repertoire(BTreeMap<u16, Animation>);

impl Repertoire {
    fn looped(&mut self, number: u16, animation: Animation) {
        self.once(number, animation, number);
    }

    fn once(&mut self, number: u16, animation: Animation, next: u16) {
        self.0.insert(number, Animation { next: Some((next, 0)), ..animation });
    }

    /// Lets `from` give way to the start of `to` between two frames, or else at any time.
    fn change(&mut self, from: u16, frames: Option<[u16; 2]>, goal: u16, to: u16) {
        let from = self.0.get_mut(&from).expect("it has been added");
        from.changes.push((goal, frames.unwrap_or([0, from.frames]), to));
    }

    /// Leads from one loop to another, and has the state of the second.
    fn passage(&mut self, number: u16, passage: Passage, [from, to]: [u16; 2]) {
        let (state, frame) = (self.0[&to].state, passage.to.map_or(0, |(_, frame)| frame));
        self.0.insert(number, Animation { next: Some((to, frame)), ..passage.animation(state) });
        self.change(from, passage.from.map(|(_, frame)| [frame + 1; 2]), state, number);
    }

    /// The same, from each foot.
    fn passages(&mut self, [left, right]: [u16; 2], passage: Passage, loops: [u16; 2]) {
        self.passage(left, passage, loops);
        self.passage(right, passage.mirrored(), loops);
    }
}

/// The numbers and the states are those that the game gives them.
pub fn lara() -> BTreeMap<u16, Animation> {
    let [run, walk, settle, idle, crouched] = [0, 1, 11, 103, 222];
    let [walking, running, standing, picking_up, crouching] = [0, 1, 2, 39, 71];
    let mut all = Repertoire::default();
    all.looped(run, RUN.animation(running));
    all.looped(walk, WALK.animation(walking));
    all.looped(idle, stand(standing));
    all.once(settle, still(standing), idle);

    all.passage(20, WALK_START, [idle, walk]);
    all.passage(6, RUN_START, [idle, run]);
    all.passages([2, 3], WALK_STOP, [walk, settle]);
    all.passages([8, 10], RUN_STOP, [run, settle]);
    all.passages([4, 5], SPEED_UP, [walk, run]);
    all.passages([7, 9], SLOW_DOWN, [run, walk]);

    for (number, side, state) in [(12, 1, 6), (13, 0, 7)] {
        all.looped(number, turn_to(side, state));
        all.change(idle, None, state, number);
        all.change(number, Some([29, 30]), standing, settle);
    }
    all.looped(crouched, crouch(crouching));
    all.once(217, sink(crouching, [0.0, 1.0]), crouched);
    all.once(221, sink(standing, [1.0, 0.0]), settle);
    all.change(idle, None, crouching, 217);
    all.change(crouched, None, standing, 221);
    all.once(135, pick_up(picking_up), settle);
    all.change(idle, None, picking_up, 135);
    all.0
}

/// No state change leads to his pointing, as none leads to many a creature's animation.
pub fn keeper() -> BTreeMap<u16, Animation> {
    let [idle, walk] = [0, 1];
    let [standing, walking, bowing, pointing] = [1, 2, 3, 4];
    let mut all = Repertoire::default();
    all.looped(idle, stand(standing));
    all.looped(walk, WALK.animation(walking));
    all.passage(2, WALK_START, [idle, walk]);
    all.passages([3, 4], WALK_STOP, [walk, idle]);
    all.once(5, bow(bowing), idle);
    all.change(idle, None, bowing, 5);
    all.once(6, point(pointing), idle);
    all.0
}
