//! The curves between keys. Expected values are worked out on paper.

use std::f32::consts::{FRAC_1_SQRT_2, FRAC_PI_2, PI, TAU};

use glam::{Affine3A, Vec3};

use super::writer::*;

fn world(track: Chunk, frame: usize) -> Affine3A {
    read(&file(&[], 100, &[dummy("a", None, &[track])])).nodes[0].world.at(frame)
}

/// Keys along X. Each has a frame, a value, and its tension, continuity, bias, and ease to and from.
fn path(flags: u16, keys: &[(i32, f32, [f32; 5])]) -> Chunk {
    let numbers: Vec<_> =
        keys.iter().map(|(_, x, shape)| [shape, &[*x, 0., 0.][..]].concat()).collect();
    let keys: Vec<_> = keys.iter().zip(&numbers).map(|(key, it)| (key.0, 31, &it[..])).collect();
    shaped_track(POSITION, flags, &keys)
}

#[track_caller]
fn assert_passes(track: &Chunk, expected: &[(usize, f32)]) {
    for &(frame, x) in expected {
        assert_near(world(track.clone(), frame).translation, [x, 0., 0.]);
    }
}

const PLAIN: [f32; 5] = [0.; 5];

#[test]
fn keys_are_sorted_and_the_ends_are_held() {
    let track = path(0, &[(30, 8., PLAIN), (10, 4., PLAIN)]);
    assert_passes(&track, &[(0, 4.), (10, 4.), (15, 5.), (30, 8.), (100, 8.)]);
}

#[test]
fn the_slopes_at_a_key_follow_its_tension_continuity_and_bias() {
    // Steps of 8 and 16. Half-way through a span the curve is at the mean + (out - in) / 8.
    for (shape, into, out) in [
        (PLAIN, 12., 12.),
        ([1., 0., 0., 0., 0.], 0., 0.),
        ([0., -1., 0., 0., 0.], 8., 16.),
        ([0., 0., 1., 0., 0.], 8., 8.),
    ] {
        let track = path(0, &[(0, 0., PLAIN), (10, 8., shape), (20, 24., PLAIN)]);
        let (first, last) = (12. - into / 2., 24. - out / 2.);
        assert_passes(&track, &[(5, 4. + (first - into) / 8.), (15, 16. + (out - last) / 8.)]);
    }
}

#[test]
fn steady_motion_through_uneven_keys_stays_steady() {
    let track = path(0, &[(0, 0., PLAIN), (10, 10., PLAIN), (50, 50., PLAIN)]);
    assert_passes(&track, &[(3, 3.), (20, 20.), (45, 45.)]);
}

#[test]
fn ease_speeds_up_and_slows_down() {
    let eased =
        |ease| path(0, &[(0, 0., [0., 0., 0., 0., ease]), (8, 48., [0., 0., 0., ease, 0.])]);
    assert_passes(&eased(0.25), &[(1, 2.), (2, 8.), (4, 24.), (7, 46.)]);
    assert_passes(&eased(1.), &[(2, 6.), (4, 24.), (6, 42.)]);
}

#[test]
fn a_loop_repeats_and_is_smooth_across_its_join() {
    let keys = [(0, 0., PLAIN), (8, 16., PLAIN), (16, 0., PLAIN)];
    assert_passes(&path(3, &keys), &[(2, 2.5), (14, 2.5), (18, 2.5), (40, 16.)]);
    assert_passes(&path(2, &keys), &[(40, 0.)]);
}

#[test]
fn rotation_keys_accumulate_clockwise_about_the_parents_axes() {
    let keys =
        [(0, [FRAC_PI_2, 0., 0., 1.]), (10, [FRAC_PI_2, 1., 0., 0.]), (20, [1., 0., 0., 0.])];
    let x_axis = |frame| world(track(ROTATION, &keys), frame).x_axis;
    assert_near(x_axis(0), Vec3::NEG_Y);
    assert_near(x_axis(10), Vec3::Z);
    assert_near(x_axis(20), Vec3::Z);
}

#[test]
fn a_key_may_turn_the_long_way_or_many_times() {
    let x_axis = |angle: f32, frame| {
        world(track(ROTATION, &[(0, [0.; 4]), (16, [angle, 0., 0., 1.])]), frame).x_axis
    };
    assert_near(x_axis(1.5 * PI, 8), [-FRAC_1_SQRT_2, -FRAC_1_SQRT_2, 0.]);
    assert_near(x_axis(TAU, 4), Vec3::NEG_Y);
    assert_near(x_axis(2. * TAU, 4), Vec3::NEG_X);
}

#[test]
fn a_file_with_no_length_lasts_until_its_last_key() {
    let nodes = [dummy("a", None, &[path(0, &[(0, 0., PLAIN), (12, 1., PLAIN)])])];
    assert_eq!(read(&file(&[], 0, &nodes)).frame_count, 13);
    assert_eq!(read(&file(&[], 5, &nodes)).frame_count, 6);
}
