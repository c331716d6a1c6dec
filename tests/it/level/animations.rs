//! The fixture's animations, and running them.

use std::f32::consts::PI;

use cutseq::internals::level::{Game, Link, Runner};
use glam::{Quat, Vec3, vec3};

use super::contents::{in_both_games, read};
use super::fixture::Fixture;

#[test]
fn poses_are_blended_and_the_last_key_is_at_the_last_frame() {
    in_both_games(|level| {
        let walk = &level.animations(57).unwrap().all()[0];
        let times = [-1.0, 0.0, 1.0, 2.0, 2.5, 3.0, 99.0, f32::NAN];
        let heights = times.map(|frame| -walk.pose(frame).unwrap().root.y);
        assert_eq!(heights, [400.0, 400.0, 450.0, 500.0, 550.0, 600.0, 600.0, 400.0]);
        let halfway = Quat::from_rotation_y(PI * 5.0 / 8.0);
        assert!(walk.pose(1.0).unwrap().rotations[0].abs_diff_eq(halfway, 1e-4));
        assert_eq!(walk.bounds(1.0), Some([vec3(-9.0, -450.0, -7.0), vec3(9.0, 0.0, 7.0)]));
    });
}

#[test]
fn an_animation_without_keys_is_absent() {
    in_both_games(|level| {
        let all = level.animations(57).unwrap().all();
        assert_eq!(all.iter().map(|one| one.is_absent()).collect::<Vec<_>>(), [false, false, true]);
        assert_eq!((all[2].pose(0.0), all[2].next), (None, Some(Link { animation: 2, frame: 0 })));
        assert!(level.animations(0).is_none());
    });
}

fn path(fixture: &Fixture, goal: Option<u16>) -> Vec<(usize, usize, Vec3)> {
    let level = read(fixture);
    let frames = Runner { goal, ..Runner::new(0) }.frames(level.animations(57).unwrap());
    frames.take(7).map(|runner| (runner.animation, runner.frame, runner.position.round())).collect()
}

#[test]
fn a_loop_travels_by_its_whole_speeds() {
    let path = path(&Fixture::new(Game::Tr4), None);
    let frames: Vec<_> =
        path.iter().map(|&(_, frame, position)| (frame, position.z as u8)).collect();
    assert_eq!(frames, [(0, 0), (1, 10), (2, 21), (3, 32), (0, 42), (1, 52), (2, 63)]);
}

#[test]
fn a_goal_changes_the_animation_whose_end_moves_and_jumps() {
    let expected = [
        (1, 0, vec3(0.0, 0.0, 21.0)),
        (1, 1, vec3(0.0, 0.0, 21.0)),
        // It has turned round, so the move and the jump go back.
        (0, 0, vec3(0.0, -266.0, -86.0)),
        (0, 1, vec3(0.0, -270.0, -93.0)),
    ];
    assert_eq!(path(&Fixture::new(Game::Tr4), Some(2))[3..], expected);
}

#[test]
fn a_link_to_nowhere_holds_the_last_frame() {
    let path = path(&Fixture { next_animation: 3, ..Fixture::new(Game::Tr4) }, Some(2));
    assert_eq!(path[4..], [(1, 1, vec3(0.0, 0.0, 21.0)); 3]);
}
