//! The transport, on a scene of 300 frames with cuts at 100 and 200.

use cutseq::internals::player::Command::{self, *};
use cutseq::internals::player::Transport;
use proptest::prelude::*;

use crate::support::seeded;

fn playing_at(frame: f64) -> Transport {
    let mut transport = Transport::new(false);
    transport.load(299, &[100, 200], 0.0);
    transport.advance(frame / 30.0);
    transport
}

/// The time and the speed of the sound after some commands.
fn after(frame: f64, commands: &[Command]) -> (f64, f64) {
    let mut transport = playing_at(frame);
    commands.iter().for_each(|&command| transport.apply(command));
    (transport.time(), transport.run().speed)
}

#[test]
fn a_pause_lands_on_a_whole_frame_and_resumes_from_it() {
    assert_eq!(after(40.6, &[TogglePause]), (40.0, 0.0));
    assert_eq!(after(40.6, &[TogglePause, TogglePause]), (40.0, 1.0));
}

#[test]
fn a_step_pauses_and_stops_at_either_end() {
    assert_eq!(after(40.6, &[Step(1.0), Step(1.0), Step(-1.0)]), (41.0, 0.0));
    assert_eq!(after(0.0, &[Step(-1.0)]), (0.0, 0.0));
    assert_eq!(after(299.0, &[Step(1.0)]), (299.0, 0.0));
}

#[test]
fn a_seek_stays_in_the_scene_and_keeps_a_pause() {
    assert_eq!(after(40.0, &[SeekBy(5.0)]), (190.0, 1.0));
    assert_eq!(after(40.0, &[TogglePause, SeekBy(-5.0)]), (0.0, 0.0));
    assert_eq!(after(40.0, &[SeekTo(f64::INFINITY)]), (299.0, 1.0));
}

#[test]
fn cuts_are_visited_in_turn() {
    assert_eq!(after(40.0, &[NextCut]).0, 100.0);
    assert_eq!(after(40.0, &[NextCut, NextCut, NextCut]).0, 200.0);
    assert_eq!(after(250.0, &[PreviousCut]).0, 200.0);
    assert_eq!(after(250.0, &[PreviousCut, PreviousCut, PreviousCut]).0, 0.0);
}

#[test]
fn a_cut_just_played_is_passed_over_unless_paused() {
    assert_eq!(after(205.0, &[PreviousCut]).0, 100.0);
    assert_eq!(after(205.0, &[TogglePause, PreviousCut]).0, 200.0);
}

#[test]
fn speed_has_limits_and_comes_back_to_normal() {
    assert_eq!(after(45.0, &[ScaleSpeed(2.0)]), (45.0, 2.0));
    assert_eq!(after(0.0, &[ScaleSpeed(2.0); 9]).1, 4.0);
    assert_eq!(after(0.0, &[ScaleSpeed(0.5); 9]).1, 0.1);
    assert_eq!(after(0.0, &[[ScaleSpeed(1.1); 3], [ScaleSpeed(1.0 / 1.1); 3]].concat()).1, 1.0);
    assert_eq!(after(0.0, &[TogglePause, ScaleSpeed(2.0), TogglePause]).1, 2.0);
    assert_eq!(after(0.0, &[ScaleSpeed(2.0), ResetSpeed]).1, 1.0);
}

#[test]
fn a_drag_holds_still_and_then_goes_on_as_before() {
    assert_eq!(after(40.0, &[Hold(10.0), Hold(120.4)]), (120.0, 0.0));
    assert_eq!(after(40.0, &[Hold(120.0), Release]), (120.0, 1.0));
    assert_eq!(after(40.0, &[TogglePause, Hold(120.0), Release]), (120.0, 0.0));
}

#[test]
fn it_ends_once_and_rests_on_the_last_frame_while_the_track_rings_out() {
    let mut transport = playing_at(0.0);
    let run = transport.run();
    assert_eq!([9.98, 10.0, 11.0].map(|seconds| transport.advance(seconds)), [false, true, false]);
    assert_eq!((transport.time(), transport.run()), (299.0, run));
    transport.fall_silent();
    assert_eq!((transport.time(), transport.run().speed), (299.0, 0.0));
}

#[test]
fn a_short_track_does_not_stop_the_scene() {
    let mut transport = playing_at(40.0);
    transport.fall_silent();
    assert_eq!(transport.run().speed, 1.0);
}

#[test]
fn from_the_end_it_can_replay_or_seek_back() {
    assert_eq!(after(400.0, &[TogglePause]), (0.0, 1.0));
    assert_eq!(after(400.0, &[SeekBy(-5.0)]), (149.0, 1.0));
}

#[test]
fn a_loop_starts_a_new_run_each_time_round() {
    let mut transport = playing_at(0.0);
    transport.apply(ToggleLoop);
    let first = transport.run();
    assert!(!transport.advance(10.0));
    assert_eq!((transport.time(), transport.run().from), (0.0, 0.0));
    assert_ne!(transport.run(), first);
}

#[test]
fn a_shorter_scene_keeps_the_pause_and_as_much_of_the_time_as_it_can() {
    let mut transport = playing_at(250.0);
    transport.apply(TogglePause);
    transport.load(99, &[], transport.time());
    assert_eq!((transport.time(), transport.is_paused()), (99.0, true));
}

fn any_command() -> impl Strategy<Value = Command> {
    let plain = vec![TogglePause, NextCut, PreviousCut, ResetSpeed, ToggleLoop, Release];
    prop_oneof![
        proptest::sample::select(plain),
        (-99.0..999.0).prop_map(SeekTo),
        (-99.0..999.0).prop_map(Hold),
        (-20.0..20.0).prop_map(SeekBy),
        (0.3..3.0).prop_map(ScaleSpeed),
        proptest::sample::select(vec![Step(-1.0), Step(1.0)]),
    ]
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_sound_starts_where_the_picture_is(
        steps in proptest::collection::vec((any_command(), 0.0..5.0), 1..40),
    ) {
        let mut transport = playing_at(0.0);
        for (command, seconds) in steps {
            let before = transport.run();
            transport.apply(command);
            let run = transport.run();
            prop_assert!(run == before || (run.from * 30.0 - transport.time()).abs() < 1e-9);
            transport.advance(run.from + seconds * run.speed);
            prop_assert!((0.0..=299.0).contains(&transport.time()));
            prop_assert!(!transport.is_still() || transport.time().fract() == 0.0);
        }
    }
}
