//! What is done on the spot. Each starts and ends at ease, unless it says otherwise.

use std::f32::consts::TAU;

use glam::Quat;

use super::stance::{Stance, footprint};
use crate::explorer::legs::Foot;
use crate::explorer::{ARMS, HEAD, SIDES};
use crate::math::{at, ease, place, turn};
use crate::model::{Animation, Pose};

pub fn still(state: u16) -> Animation {
    Animation::new(state, 2, 1, |_| Stance::at_ease().pose())
}

pub fn stand(state: u16) -> Animation {
    breathe(state, Stance::at_ease())
}

fn breathe(state: u16, stance: Stance) -> Animation {
    const FRAMES: u16 = 60;
    Animation::new(state, FRAMES, 4, |frame| {
        let breath = (frame / f32::from(FRAMES) * TAU).sin();
        Stance { lean: stance.lean - breath, elbows: stance.elbows + 1.5 * breath, ..stance }.pose()
    })
}

/// Two steps round to the left (0) or the right (1). The game turns the item by 2° a frame, so the
/// foot that is down turns back by as much.
pub fn turn_to(side: usize, state: u16) -> Animation {
    const HALF: f32 = 15.0;
    let round = |degrees: f32| place(at(0.0, 0.0, 0.0), turn(SIDES[side] * degrees, 0.0, 0.0));
    Animation::new(state, 2 * HALF as u16, 2, |frame| {
        let foot = |foot: usize| {
            let share = ((frame - if foot == side { 0.0 } else { HALF }) / HALF).clamp(0.0, 1.0);
            let turned = 4.0 * HALF * ease(0.0, 1.0, share) - 2.0 * frame;
            let lift = at(0.0, 22.0 * (share * TAU / 2.0).sin(), 0.0);
            Foot::rocked(round(turned) * footprint(foot, 0.0), 0.0).moved(lift)
        };
        Stance { feet: [0, 1].map(foot), ..Stance::at_ease() }.pose()
    })
}

/// From 0, at ease, to 1, on her haunches.
fn lowered(depth: f32) -> Stance {
    let up = Stance::at_ease();
    let down = Stance { hips: at(0.0, 180.0, -70.0), lean: 38.0, elbows: 50.0, ..up };
    up.towards(down, depth, [0, 1].map(|foot| Foot::rocked(footprint(foot, 0.0), -22.0 * depth)))
}

pub fn crouch(state: u16) -> Animation {
    breathe(state, lowered(1.0))
}

/// Goes between two depths of crouch.
pub fn sink(state: u16, [from, to]: [f32; 2]) -> Animation {
    Animation::new(state, 19, 2, |frame| {
        lowered(from + (to - from) * ease(-1.0, 19.0, frame)).pose()
    })
}

/// Rises to 1 over `ramp` frames, holds, and falls back by the last frame.
fn there_and_back(frame: f32, ramp: f32, frames: u16) -> f32 {
    let last = f32::from(frames - 1);
    ease(0.0, ramp, frame) * ease(last, last - ramp, frame)
}

fn bend(pose: &mut Pose, bone: usize, to: Quat, share: f32) {
    pose.rotations[bone] = pose.rotations[bone].slerp(to, share);
}

pub fn pick_up(state: u16) -> Animation {
    const FRAMES: u16 = 45;
    Animation::new(state, FRAMES, 2, |frame| {
        let depth = there_and_back(frame, 20.0, FRAMES);
        let stance = lowered(depth);
        let mut pose = Stance { lean: stance.lean + 30.0 * depth, ..stance }.pose();
        bend(&mut pose, ARMS[1], turn(0.0, 78.0, -6.0), depth);
        bend(&mut pose, ARMS[1] + 1, turn(0.0, 6.0, 0.0), depth);
        pose
    })
}

/// With the palms together.
pub fn bow(state: u16) -> Animation {
    const FRAMES: u16 = 65;
    Animation::new(state, FRAMES, 4, |frame| {
        let (depth, hands) =
            (there_and_back(frame, 28.0, FRAMES), there_and_back(frame, 14.0, FRAMES));
        let hips = at(0.0, 450.0, -40.0 * depth);
        let mut pose = Stance { hips, lean: 42.0 * depth, ..Stance::at_ease() }.pose();
        for (arm, x) in ARMS.into_iter().zip(SIDES) {
            bend(&mut pose, arm, turn(0.0, 24.0, -6.0 * x) * turn(-42.0 * x, 0.0, 0.0), hands);
            bend(&mut pose, arm + 1, turn(0.0, 100.0, 0.0), hands);
        }
        bend(&mut pose, HEAD, turn(0.0, -10.0, 0.0), depth);
        pose
    })
}

/// Shows the way with the right arm, and looks along it.
pub fn point(state: u16) -> Animation {
    const FRAMES: u16 = 61;
    Animation::new(state, FRAMES, 4, |frame| {
        let share = there_and_back(frame, 18.0, FRAMES);
        let mut pose = Stance::at_ease().pose();
        bend(&mut pose, ARMS[1], turn(38.0, 96.0, 0.0), share);
        bend(&mut pose, ARMS[1] + 1, turn(0.0, 8.0, 0.0), share);
        bend(&mut pose, HEAD, turn(32.0, 8.0, 0.0), share);
        pose
    })
}
