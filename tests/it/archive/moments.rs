//! Angles, blending, cuts and teleports.

use std::f32::consts::TAU;

use cutseq::internals::motion::{GAME_FOV, angles, rotation};
use cutseq::{Actor, Keyframe, Lens, Motion, MotionBuilder};
use glam::{Mat3, Quat, Vec3};
use proptest::prelude::*;

use super::fixture::{CUT, FRAMES, ORIGIN, key, motion_of, walk};
use crate::support::seeded;

const UNIT: f32 = TAU / 1024.0;

fn cast() -> [Actor; 1] {
    [Actor::new(0, 0, 1)]
}

/// A scene in which one point takes these steps along X, and all else is still.
fn stepping(steps: &[f64], point: fn(&mut Keyframe) -> &mut [f64; 3]) -> Motion {
    let mut current = key(&cast(), 0);
    let keys = [0.0].iter().chain(steps).map(|step| {
        point(&mut current)[0] += step;
        current.clone()
    });
    motion_of(&cast(), keys)
}

fn gap(a: Quat, b: Quat) -> f32 {
    2.0 * (a.inverse() * b).xyz().length()
}

#[test]
fn the_field_of_view_is_the_games() {
    let across = 11_488.0 / 65_536.0 * TAU;
    assert!((GAME_FOV - 2.0 * ((across / 2.0).tan() * 0.75).atan()).abs() < 1e-6);
}

#[test]
fn rotations_are_y_then_x_then_z() {
    let expected = Mat3::from_rotation_y(200.0 * UNIT)
        * Mat3::from_rotation_x(100.0 * UNIT)
        * Mat3::from_rotation_z(300.0 * UNIT);
    assert!(Mat3::from_quat(rotation([100, 200, 300])).abs_diff_eq(expected, 1e-5));
}

#[test]
fn a_turn_through_gimbal_lock_does_not_flip() {
    let mut previous = [0, 77, 900];
    for pitch in 0..1024 {
        previous = angles(rotation([pitch, 77, 900]), previous);
        assert_eq!(previous, [pitch, 77, 900]);
    }
}

#[test]
fn time_is_clamped_and_frames_are_blended() {
    let motion = walk(&cast());
    assert_eq!(motion.moment(-3.0), motion.moment(0.0));
    assert_eq!(motion.moment(f64::NAN), motion.moment(0.0));
    assert_eq!(motion.moment(1e9), motion.moment((FRAMES - 1) as f64));

    let halfway = motion.moment(23.5);
    assert_eq!(halfway.camera.eye.x, ORIGIN[0] as f32 + 23.5 * 4.0);
    assert_eq!(halfway.poses[0].position.x, ORIGIN[0] as f32 + 23.5 * 9.0);
    // Z passes from 1023 to 0 here, and must go the short way.
    let [before, after] = [23.0, 24.0].map(|time| motion.pose(0, time).rotations[0]);
    assert!((gap(before, halfway.poses[0].rotations[0]) - gap(before, after) / 2.0).abs() < 0.01);
}

#[test]
fn nothing_is_blended_across_a_cut() {
    let motion = walk(&cast());
    assert_eq!(motion.cuts(), [CUT]);
    assert_eq!(motion.moment(CUT as f64 - 0.1), motion.moment(CUT as f64 - 1.0));
}

#[test]
fn a_cut_is_a_step_out_of_keeping_with_its_neighbours() {
    let cases: [(&[f64], &[usize]); 7] = [
        (&[0.0, 0.0, 294.0, 0.0, 0.0], &[3]),
        (&[0.0, 0.0, 100.0, 0.0, 0.0], &[3]),
        (&[100.0, 100.0, 100.0, 900.0, 100.0, 100.0], &[4]),
        (&[0.0, 0.0, 0.0, 9000.0, 750.0, 0.0, 0.0, 0.0], &[4, 5]),
        (&[0.0, 0.0, 222.0, 222.0, 0.0, 0.0], &[]),
        (&[0.0, 0.0, 0.0, 600.0, 600.0, 600.0, 600.0, 600.0, 0.0, 0.0, 0.0], &[]),
        (&[0.0, 50.0, 200.0, 400.0, 500.0, 400.0, 200.0, 50.0, 0.0], &[]),
    ];
    for (steps, cuts) in cases {
        assert_eq!(stepping(steps, |key| &mut key.eye).cuts(), cuts, "{steps:?}");
        assert_eq!(stepping(steps, |key| &mut key.target).cuts(), cuts, "{steps:?}");
    }
}

#[test]
fn an_actor_is_not_blended_across_a_teleport() {
    let motion = stepping(&[9.0, 9.0, 3000.0, 9.0, 9.0], |key| &mut key.actors[0].position);
    assert_eq!((0..=9).filter(|&frame| motion.teleports(0, frame)).collect::<Vec<_>>(), [3]);
    assert_eq!(motion.pose(0, 2.9), motion.pose(0, 2.0));
    assert_ne!(motion.pose(0, 3.5), motion.pose(0, 3.0));
}

#[test]
fn the_lens_sets_the_roll_and_field_of_view() {
    let lenses = [Lens { roll: 1020, fov: 182 * 40 }, Lens { roll: 4, fov: 182 * 60 }];
    let motion =
        motion_of(&cast(), lenses.map(|lens| Keyframe { lens: Some(lens), ..key(&cast(), 0) }));
    let camera = motion.camera(0.5);
    assert!((camera.fov.to_degrees() - 50.0).abs() < 0.001 && (camera.roll - TAU).abs() < 0.001);
}

#[test]
fn moments_give_back_their_frames_and_add_a_lens_only_if_needed() {
    let motion = walk(&cast());
    let rebuild = |roll| {
        let mut builder = MotionBuilder::new(ORIGIN, None, cast().to_vec()).unwrap();
        for mut moment in (0..FRAMES).map(|frame| motion.moment(frame as f64)) {
            moment.camera.roll = roll;
            builder.push_moment(&moment).unwrap();
        }
        builder.finish().unwrap()
    };
    assert_eq!(rebuild(0.0).stored_values(), motion.stored_values());
    assert_eq!(rebuild(-5.0 * UNIT).frame(9).lens(), Some(Lens { roll: -5, fov: 9001 }));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn stored_angles_come_back_exactly(stored in [0..1024_u16, 0..1024, 0..1024]) {
        prop_assert_eq!(angles(rotation(stored), stored), stored);
    }

    #[test]
    fn any_rotation_is_met_within_a_unit(
        axis in [-4.0..4.0_f32, -4.0..4.0, -4.0..4.0], previous in [0..1024_u16, 0..1024, 0..1024]
    ) {
        let wanted = Quat::from_scaled_axis(Vec3::from(axis));
        prop_assert!(gap(rotation(angles(wanted, previous)), wanted) < UNIT);
    }
}
