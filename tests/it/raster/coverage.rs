//! Adjoining triangles cover each sample exactly once. Every triangle adds to its samples.

use cutseq::Picture;
use cutseq::internals::raster::{Blend, Look, NEAR, Textures};
use glam::{Quat, Vec2, Vec3};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::{LOOKS, draw, draw_both, flat, only_colour, wall};
use crate::support::seeded;

/// Enough for one sample of four to show.
const ONCE: u32 = 64;

fn look() -> impl Strategy<Value = Look> {
    select(&LOOKS[..])
}

fn counts(look: Look, triangles: &[[Vec3; 3]], size: (u32, u32)) -> Picture {
    let triangles: Vec<_> =
        triangles.iter().map(|&corners| flat(corners, ONCE, Blend::Add)).collect();
    draw(look, &Textures::new(), &triangles, size)
}

/// Two triangles for each cell between the lines `xs` and `ys`.
fn grid(xs: &[f32], ys: &[f32], place: impl Fn(Vec2) -> Vec3) -> Vec<[Vec3; 3]> {
    let cell = |x: &[f32], y: &[f32]| {
        let corner = |i: usize, j: usize| place(Vec2::new(x[i], y[j]));
        // Wound in opposite senses, as either is allowed.
        [[corner(0, 0), corner(1, 0), corner(1, 1)], [corner(0, 0), corner(0, 1), corner(1, 1)]]
    };
    ys.windows(2).flat_map(|y| xs.windows(2).flat_map(move |x| cell(x, y))).collect()
}

fn lines(mut inner: Vec<f32>, reach: f32) -> Vec<f32> {
    inner.extend([-reach, reach]);
    inner.sort_by(f32::total_cmp);
    inner
}

fn size() -> impl Strategy<Value = (u32, u32)> {
    (1..70_u32, 1..50_u32)
}

fn rotation() -> impl Strategy<Value = Quat> {
    proptest::array::uniform3(-3.2..3.2_f32).prop_map(|axis| Quat::from_scaled_axis(axis.into()))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn corners_and_edges_on_samples(
        xs in vec(-256..256_i16, 0..12),
        ys in vec(-256..256_i16, 0..12),
        look in look(),
        size in prop_oneof![Just((32, 32)), Just((96, 32)), Just((48, 80))],
    ) {
        let places = |steps: Vec<i16>| steps.into_iter().map(|s| f32::from(s) / 256.0).collect();
        let mesh = grid(&lines(places(xs), 1.0), &lines(places(ys), 1.0), |p| p.extend(1.0) * 64.0);
        prop_assert_eq!(only_colour(&counts(look, &mesh, size)), ONCE);
    }

    #[test]
    fn thin_and_huge_triangles(
        xs in vec(-1.0..1.0_f32, 1..6),
        ys in vec(-1.0..1.0_f32, 1..6),
        thinness in 1..24,
        hugeness in 0..80,
        look in look(),
        size in size(),
    ) {
        let (gap, reach) = (0.5_f32.powi(thinness), 2.0_f32.powi(hugeness + 1));
        let doubled = |at: Vec<f32>| lines(at.iter().flat_map(|&a| [a, a + gap]).collect(), reach);
        let mesh = grid(&doubled(xs), &doubled(ys), |p| p.extend(1.0) * 64.0);
        prop_assert_eq!(only_colour(&counts(look, &mesh, size)), ONCE);
    }

    #[test]
    fn a_fan_of_slivers(
        hub in (-1.0..1.0_f32, -1.0..1.0_f32),
        spokes in 3..2000_u16,
        distances in vec(20.0..1e6_f32, 1..9),
        look in look(),
        size in size(),
    ) {
        let rim = |spoke: u16| {
            let angle = f32::from(spoke % spokes) / f32::from(spokes) * std::f32::consts::TAU;
            let distance = distances[usize::from(spoke % spokes) % distances.len()];
            (Vec2::from_angle(angle) * 4.0).extend(1.0) * distance
        };
        let hub = Vec3::new(hub.0, hub.1, 1.0) * 300.0;
        let fan: Vec<_> = (0..spokes).map(|spoke| [hub, rim(spoke), rim(spoke + 1)]).collect();
        prop_assert_eq!(only_colour(&counts(look, &fan, size)), ONCE);
    }

    /// Most of its triangles reach behind the eye.
    #[test]
    fn a_closed_room_seen_from_inside(
        reach in proptest::array::uniform6(3.0..20.0_f32),
        turn in rotation(),
        look in look(),
        size in size(),
    ) {
        let corner = |axis: usize, side: usize| {
            turn * Vec3::AXES[axis] * NEAR * [1.0, -1.0][side] * reach[axis * 2 + side].exp2()
        };
        let face = |sides: usize| [0, 1, 2].map(|axis| corner(axis, sides >> axis & 1));
        let room: Vec<_> = (0..8).map(face).collect();
        prop_assert_eq!(only_colour(&counts(look, &room, size)), ONCE);
    }

    #[test]
    fn a_floor_cut_by_the_near_plane(
        xs in vec(-40.0..40.0_f32, 0..8),
        ys in vec(-40.0..40.0_f32, 0..8),
        look in look(),
        size in size(),
    ) {
        // Exact in binary, so that all the corners lie in one plane.
        let snapped =
            |at: Vec<f32>| lines(at.iter().map(|a| (a * 8.0).round() / 8.0).collect(), 4096.0);
        let floor = |p: Vec2| Vec3::new(p.x, 3.0 + p.x / 4.0, p.y);
        let whole = counts(look, &grid(&snapped(vec![]), &snapped(vec![]), floor), size);
        prop_assert!(whole.pixels().iter().all(|&count| count <= ONCE));
        prop_assert!(counts(look, &grid(&snapped(xs), &snapped(ys), floor), size) == whole);
    }
}

#[test]
fn pictures_of_extreme_sizes_are_filled() {
    for size in [(1, 1), (8192, 1), (1, 8192), (8191, 9), (7, 8191)] {
        let picture = draw_both(&Textures::new(), &wall(100.0, 1, Blend::Add), size, 0);
        assert_eq!(only_colour(&picture), 1, "{size:?}");
    }
    for size in [(0, 0), (0, 5), (5, 0)] {
        assert!(
            draw_both(&Textures::new(), &wall(100.0, 1, Blend::Add), size, 0).pixels().is_empty()
        );
    }
}
