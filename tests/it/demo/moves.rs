//! The level's animations are fit for screenplays.

use cutseq::internals::level::{Level, Runner, Skeleton};
use glam::Vec3;

use crate::support::demo;

const ANKLES: [usize; 2] = [3, 6];
/// Of a flat foot.
const ANKLE_HEIGHT: f32 = 55.0;

/// Each frame's animation and joints, in the world, as a figure is given goals for some frames each.
fn perform(
    level: &Level,
    slot: u16,
    start: usize,
    goals: &[(u16, usize)],
) -> Vec<(usize, Vec<Vec3>)> {
    let (animations, skeleton) =
        (level.animations(slot).unwrap(), Skeleton::of(&level.models[&slot], &[]));
    let mut runner = Runner::new(start);
    let goals = goals.iter().flat_map(|&(goal, frames)| std::iter::repeat_n(goal, frames));
    let frame = |goal| {
        runner.goal = Some(goal);
        runner.step(animations);
        let pose = runner.pose(animations).unwrap();
        let bones = skeleton.place(runner.position + pose.root, pose.rotations);
        (runner.animation, bones.iter().map(|bone| bone.translation.into()).collect())
    };
    goals.map(frame).collect()
}

#[test]
fn every_start_and_stop_is_reached_and_keeps_a_flat_foot_still() {
    let level = Level::open(&demo("data/demo.tr4")).unwrap();
    let [walk, run, stand, pick_up, crouch] = [0, 1, 2, 39, 71];
    let mut played = std::collections::BTreeSet::new();
    for wait in [45, 56, 66] {
        let goals = [
            (walk, wait),
            (stand, 45),
            (run, wait),
            (stand, 45),
            (walk, wait),
            (run, wait),
            (walk, wait),
            (stand, 45),
            (crouch, 30),
            (stand, 30),
            (pick_up, 9),
            (stand, 50),
        ];
        let frames = perform(&level, 0, 103, &goals);
        for [(_, before), (animation, after)] in frames.array_windows() {
            played.insert(*animation);
            let step = |joint: usize| after[joint] - before[joint];
            let hips = step(0);
            let fastest = (0..15).map(|joint| step(joint).distance(hips)).fold(0.0, f32::max);
            assert!(fastest < 110.0 && hips.y.abs() < 26.0, "{animation}: {fastest}, {hips}");
            for ankle in ANKLES {
                let heights = [-before[ankle].y, -after[ankle].y];
                assert!(heights[1] > ANKLE_HEIGHT - 4.0, "{animation}: {heights:?}");
                let is_flat = heights.iter().all(|&height| height < ANKLE_HEIGHT + 3.0);
                assert!(!is_flat || step(ankle).length() < 8.0, "{animation}: {}", step(ankle));
            }
        }
    }
    assert_eq!(
        Vec::from_iter(played),
        [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 20, 103, 135, 217, 221, 222]
    );
}

#[test]
fn the_keeper_walks_stops_and_bows() {
    let level = Level::open(&demo("data/demo.tr4")).unwrap();
    let frames = perform(&level, 39, 0, &[(2, 50), (1, 50), (3, 33)]);
    let (animation, joints) = frames.last().unwrap();
    assert!(*animation == 5 && joints[0].z > 512.0 && joints[14].z > joints[0].z + 100.0);
}
