//! Animations, against another reader's.

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use cutseq::internals::level::{Command, Level, Runner, Skeleton};
use glam::{Affine3A, Vec3};
use serde::Deserialize;

use super::expected::expected;

#[derive(Deserialize)]
struct Expected {
    counts: BTreeMap<String, usize>,
    lara_absent: Vec<usize>,
    poses: Vec<ExpectedPose>,
    cycles: Vec<Cycle>,
    runs: Vec<Run>,
}

#[derive(Debug, Deserialize)]
struct ExpectedPose {
    slot: u16,
    animation: usize,
    frame: f32,
    state: u16,
    rate: usize,
    frames: usize,
    joints: Vec<[f32; 3]>,
    ahead: Vec<[f32; 3]>,
}

#[derive(Deserialize)]
struct Cycle {
    name: String,
    animation: usize,
    frames: usize,
    travel: [f32; 3],
    footsteps: Vec<(usize, String)>,
}

#[derive(Deserialize)]
struct Run {
    name: String,
    slot: u16,
    start: usize,
    /// Frames done, and the goal from then on.
    goals: Vec<(usize, u16)>,
    /// Frames done, animation, frame, position and heading.
    path: Vec<(usize, usize, usize, f32, f32, f32, f32)>,
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn animations_match_another_reader() {
    for (file, level, expected) in expected::<Expected>("animations") {
        println!("{file}");
        let owned = level.models.keys().filter_map(|&slot| level.animations(slot));
        let total: usize = owned.map(|animations| animations.all().len()).sum();
        let lara = level.animations(0).unwrap().all();
        assert_eq!([total, lara.len()], ["animations", "lara"].map(|key| expected.counts[key]));
        let absent = (0..lara.len()).filter(|&number| lara[number].is_absent());
        assert_eq!(absent.collect::<Vec<_>>(), expected.lara_absent);

        expected.poses.iter().for_each(|pose| assert_pose(&level, pose));
        expected.cycles.iter().for_each(|cycle| assert_cycle(&level, cycle));
        expected.runs.iter().for_each(|run| assert_run(&level, run));
    }
}

fn assert_pose(level: &Level, expected: &ExpectedPose) {
    let animation = &level.animations(expected.slot).unwrap().all()[expected.animation];
    assert_eq!(
        (animation.state, animation.rate, animation.frames),
        (expected.state, expected.rate, expected.frames)
    );
    let pose = animation.pose(expected.frame).unwrap();
    let bones = Skeleton::of(&level.models[&expected.slot], &[]).place(pose.root, pose.rotations);
    assert_eq!(bones.len(), expected.joints.len());
    for (point, places) in [(Vec3::ZERO, &expected.joints), (Vec3::Z * 100.0, &expected.ahead)] {
        let is_there = |(bone, &place): (&Affine3A, &[f32; 3])| {
            bone.transform_point3(point).abs_diff_eq(place.into(), 1.0)
        };
        assert!(bones.iter().zip(places).all(is_there), "{expected:?}");
    }
    let [low, high] = animation.bounds(expected.frame).unwrap();
    assert_eq!(pose.root.clamp(low, high), pose.root, "{expected:?}");
}

fn assert_cycle(level: &Level, cycle: &Cycle) {
    let animation = &level.animations(0).unwrap().all()[cycle.animation];
    let travel: Vec3 = (0..animation.frames).map(|frame| animation.travel(frame)).sum();
    assert_eq!((animation.frames, travel), (cycle.frames, cycle.travel.into()), "{}", cycle.name);
    let footsteps = animation.commands.iter().filter_map(|command| match *command {
        Command::Effect { frame, id: Command::FOOTSTEP } => Some(frame),
        _ => None,
    });
    let mut footsteps: Vec<_> = footsteps.collect();
    footsteps.sort_unstable();
    let expected: Vec<_> = cycle.footsteps.iter().map(|step| step.0).collect();
    assert_eq!(footsteps, expected, "{}", cycle.name);
}

fn assert_run(level: &Level, run: &Run) {
    let animations = level.animations(run.slot).unwrap();
    let (mut runner, mut done) = (Runner::new(run.start), 0);
    for &(until, animation, frame, x, y, z, heading) in &run.path {
        while done < until {
            runner.goal = run.goals.iter().rfind(|goal| goal.0 <= done).map(|goal| goal.1);
            runner.step(animations);
            done += 1;
        }
        let turned = (runner.heading / TAU * 65536.0).round();
        assert_eq!(
            (runner.animation, runner.frame, runner.position.round(), turned),
            (animation, frame, Vec3::new(x, y, z), heading),
            "{} after {done} frames",
            run.name
        );
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn every_animation_that_is_there_has_its_first_and_last_pose() {
    for (file, level, _) in expected::<serde_json::Value>("levels") {
        for &slot in level.models.keys() {
            let all = level.animations(slot).map_or(&[][..], |animations| animations.all());
            for (number, animation) in all.iter().enumerate() {
                let poses = [0.0, f32::MAX].map(|frame| animation.pose(frame).is_some());
                assert_eq!(poses, [!animation.is_absent(); 2], "{file}: {slot}, {number}");
            }
        }
    }
}
