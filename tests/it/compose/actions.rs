//! Each kind of action, and the queue that plays them.

use cutseq::{Install, Motion};
use glam::Vec3;

use super::film::{DEMO, EAST, Film, HEAD, HIPS, LEFT_HAND, RIGHT_HAND, Set, YARD};
use super::film::{assert_near, facing, in_yard, lara};
use crate::support::corpus;

/// Poses that are told apart by where the head is turned.
const LOOKS: &str = "
    left = { poses = [{ head = [0, -60, 0] }] }
    right = { poses = [{ head = [0, 60, 0] }] }";

fn compose(actions: &str, steps: &str) -> Motion {
    DEMO.compose(&in_yard(&format!("{LOOKS}\n{actions}"), steps)).unwrap()
}

/// In degrees to the right.
fn head_turn(motion: &Motion, frame: usize) -> f32 {
    facing(motion, frame, HEAD) - EAST
}

fn frames_of(animation: usize) -> usize {
    DEMO.level.animations(0).unwrap().get(animation).unwrap().frames
}

#[test]
fn an_animation_plays_as_the_level_has_it() {
    let (motion, pick_up) =
        (compose("", "{ do = 135 }"), DEMO.level.animations(0).unwrap().get(135).unwrap());
    for frame in 0..pick_up.frames {
        let (ours, theirs) = (motion.pose(0, frame as f64), pick_up.pose(frame as f32).unwrap());
        assert_near(ours.position.y, theirs.root.y, 4.0);
        for bone in 1..15 {
            assert!(
                ours.rotations[bone].angle_between(theirs.rotations[bone]) < 0.05,
                "{frame} {bone}"
            );
        }
    }
}

#[test]
fn a_scenes_frames_play_where_the_actor_is() {
    let install = Install::demo();
    let scene = Motion::decode(&install.archive().scene(1).unwrap());
    let motion = compose("", "{ do = { scene = 1, frames = [300, 360] } }");
    for frame in [0, 40, 60] {
        let (ours, theirs) = (motion.pose(0, frame.into()), scene.pose(0, (300 + frame).into()));
        assert!(
            (7..15).all(|bone| ours.rotations[bone].angle_between(theirs.rotations[bone]) < 0.02)
        );
    }
    assert_near(facing(&motion, 0, HIPS), EAST, 5.0);
    assert!(motion.pose(0, 0.0).position.distance(YARD - Vec3::Y * 440.0) < 60.0);
}

#[test]
fn a_file_is_fitted_to_the_skeleton() {
    let film = DEMO.film(&in_yard("", "{ do = { file = 'cheer.bvh' } }"));
    assert!(
        [LEFT_HAND, RIGHT_HAND].into_iter().all(|hand| film.peak(hand) > film.peak(HEAD) + 64.0)
    );
    assert!(DEMO.ankle_heights(&film).concat().iter().all(|height| (20.0..70.0).contains(height)));
}

#[test]
fn a_loop_finishes_its_cycle() {
    let sway = "sway = { poses = [{ torso = [0, 0, 30] }, { torso = [0, 0, -30] }], loop = true, seconds = 2 }";
    let turns_at = |seconds| {
        let motion =
            compose(sway, &format!("{{ do = 'sway', seconds = {seconds} }}, {{ do = 'left' }}"));
        (0..).find(|&frame| head_turn(&motion, frame) < -15.0).unwrap()
    };
    assert!((60..70).contains(&turns_at(0.1)));
    assert_eq!(turns_at(2.0), turns_at(0.1));
    assert_eq!(turns_at(2.1), turns_at(0.1) + 60);
}

#[test]
fn standing_takes_just_the_time_that_is_given() {
    assert_eq!(compose("", "{ do = 'stand', seconds = 1.5 }").frame_count(), 45);
    assert_eq!(compose("", "{ do = 'stand', times = 2 }").frame_count(), 2 * frames_of(103));
}

#[test]
fn a_choice_follows_its_weights_and_its_seed() {
    let picks = |seed: u32| {
        let idle = format!("{LOOKS}\nidle = {{ choice = ['left', 'right'], weights = [1, 4] }}");
        let text = format!("seed = {seed}\n{}", in_yard(&idle, "{ do = 'idle', times = 60 }"));
        let motion = DEMO.compose(&text).unwrap();
        (0..60).map(|pick| head_turn(&motion, pick * 30 + 25) > 0.0).collect::<Vec<_>>()
    };
    assert!((40..56).contains(&picks(1).iter().filter(|&&is_right| is_right).count()));
    assert_eq!(picks(1), picks(1));
    assert_ne!(picks(1), picks(2));
}

#[test]
fn a_sequence_plays_in_order_and_fades_between_its_members() {
    let motion = compose(
        "both = { sequence = ['left', { sequence = ['right', 'left'] }] }",
        "{ do = 'both' }",
    );
    for (frame, turn) in [(25, -60.0), (55, 60.0), (85, -60.0)] {
        assert_near(head_turn(&motion, frame), turn, 3.0);
    }
    assert!((30..50).all(|frame| head_turn(&motion, frame) - head_turn(&motion, frame - 1) < 40.0));
}

#[test]
fn a_blend_mixes_by_weight() {
    let motion = compose("", "{ do = { blend = ['left', 'right'], weights = [1, 3] } }");
    assert_near(head_turn(&motion, 10), 30.0, 4.0);
}

#[test]
fn a_blend_by_angle_goes_between_its_neighbours() {
    let scan = "scan = { by_angle = ['left', 'right'], angles = [-10, 30] }";
    for (angle, turn) in [(-90, -60.0), (0, -30.0), (10, 0.0), (30, 60.0)] {
        let motion = compose(scan, &format!("{{ do = 'scan', angle = {angle} }}"));
        assert_near(head_turn(&motion, 10), turn, 4.0);
    }
}

#[test]
fn a_blend_by_speed_has_that_speed_and_keeps_the_feet_in_step() {
    // The same run, from its other foot.
    let late = "late = { sequence = [{ animation = 0, frames = [11, 21] }, { animation = 0, frames = [0, 10] }], loop = true }
        amble = { by_speed = ['walk', 'late'] }";
    for (gait, speed) in [("jog", 20.0), ("jog", 38.0), ("amble", 30.0)] {
        let film =
            DEMO.film(&in_yard(late, &format!("{{ do = '{gait}', speed = {speed}, times = 3 }}")));
        assert_near((film.0[60][HIPS].x - film.0[0][HIPS].x) / 60.0, speed, 0.1 * speed);
        // Out of step, the two gaits' legs would cancel out.
        let stride = film.0.iter().map(|joints| joints[3].x - joints[6].x).fold(0.0, f32::max);
        assert!(stride > 200.0, "{gait} strides {stride}");
    }
}

#[test]
fn the_levels_state_changes_give_the_in_betweens() {
    // She goes down by animation 217, and gets up by 221 and 11.
    let motion = compose("", "{ seconds = 1 }, { do = 'crouch' }, { do = 'stand' }");
    let expected = 30 + [217, 222, 221, 11, 103].map(frames_of).iter().sum::<usize>();
    assert_eq!(motion.frame_count(), expected);
}

#[test]
fn the_bodys_table_gives_in_betweens_too() {
    let steps = lara(YARD, EAST, "{ do = 'left' }, { do = 'right' }, { do = 'left' }");
    let peak = |from: &str, to: &str| {
        let table = format!("between = [{{ from = '{from}', to = '{to}', play = 'wave' }}]");
        DEMO.film(&format!("[body.0]\n{table}\n[body.0.actions]{LOOKS}\n{steps}")).peak(RIGHT_HAND)
    };
    assert!(peak("left", "right") > 600.0);
    assert!(peak("right", "stand") > 600.0, "the way to any action may be by the default");
    assert!(peak("crouch", "right") < 500.0);
}

#[test]
fn no_joint_jumps_at_a_change_of_action() {
    let actions = ["stand", "walk", "run", "jog", "crouch", "pick_up", "turn_left", "wave"];
    let alone = |action| DEMO.film(&in_yard("", &format!("{{ do = '{action}', times = 2 }}")));
    let pace = |film: &Film| {
        let steps = (1..film.len()).flat_map(|at| (0..15).map(move |joint| film.step(at, joint)));
        steps.map(Vec3::length).fold(0.0, f32::max)
    };
    let paces = actions.map(|action| pace(&alone(action)));
    for (first, first_pace) in actions.into_iter().zip(paces) {
        for (second, second_pace) in actions.into_iter().zip(paces) {
            let film =
                DEMO.film(&in_yard("", &format!("{{ do = '{first}' }}, {{ do = '{second}' }}")));
            assert!(
                pace(&film) < first_pace.max(second_pace) + 40.0,
                "{first}, {second}: {}",
                pace(&film)
            );
        }
    }
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs CUTSEQ_CORPUS")]
fn the_games_own_animations_meet_without_a_jolt() {
    let set = Set::open(corpus("levels/TEST1.TR4"));
    let at = set.level.lara_start().unwrap().position;
    let film = |steps: &str| set.film(&lara(at, 0.0, steps));
    assert_eq!(film("{ do = 'stand', seconds = 1.1 }").len(), 33);
    let actions =
        ["stand", "walk", "run", "jog", "back", "turn_right", "crouch", "crawl", "pick_up"];
    let step = |action| format!("{{ do = '{action}', in_place = true }},");
    for first in actions {
        for second in actions {
            // Her own run and its start jolt a joint by over 70.
            let (jolt, frame) = film(&(step(first) + &step(second))).jolt();
            assert!(jolt < 128.0, "{first}, {second}: {jolt} in frame {frame}");
        }
    }
}

#[test]
fn the_stop_after_a_step_in_place_does_not_travel_either() {
    for next in ["", "{ do = 'pick_up' }", "{ face = 0 }"] {
        let film = DEMO.film(&in_yard("", &format!("{{ do = 'run', in_place = true }}, {next}")));
        assert!(film.miss(YARD) < 32.0, "{next}: {}", film.miss(YARD));
    }
}
