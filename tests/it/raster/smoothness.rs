//! The smooth look, against the game's drawn four times as large and averaged down.

use cutseq::Picture;
use cutseq::internals::raster::{Blend, Look, Textures, Triangle};
use glam::{Vec2, Vec3};

use super::{LOOKS, draw, flat, poster};

const SIZE: (u32, u32) = (72, 40);

/// The blue of each pixel, after squares of `side` have been averaged.
fn levels(picture: &Picture, side: u32) -> Vec<f64> {
    let square = |x: u32, y: u32| {
        let blue = |at| picture.pixel(x * side + at % side, y * side + at / side).unwrap()[2];
        mean((0..side * side).map(|at| blue(at).into()))
    };
    (0..SIZE.1).flat_map(|y| (0..SIZE.0).map(move |x| square(x, y))).collect()
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// How far each pixel is from the ideal, in the game's look and in the smooth one.
fn errors(textures: &Textures, triangles: &[Triangle]) -> [Vec<f64>; 2] {
    let ideal = levels(&draw(Look::Game, textures, triangles, (4 * SIZE.0, 4 * SIZE.1)), 4);
    LOOKS.map(|look| {
        let drawn = levels(&draw(look, textures, triangles, SIZE), 1);
        drawn.iter().zip(&ideal).map(|(drawn, ideal)| drawn - ideal).collect()
    })
}

#[track_caller]
fn assert_smooth(textures: &Textures, triangles: &[Triangle]) {
    let errors = errors(textures, triangles);
    let [game, smooth] = errors.each_ref().map(|errors| mean(errors.iter().map(|e| e * e)));
    assert!(game > 1.0 && smooth < game / 2.0, "squared errors of {game} and {smooth}");
    let bias = mean(errors[1].iter().copied());
    let chance = 3.0 * (smooth / errors[1].len() as f64).sqrt();
    assert!(bias.abs() < chance, "brighter by {bias}, of which {chance} may be chance");
}

fn noise(x: u32, y: u32) -> u32 {
    crc32fast::hash(&[x as u8, y as u8]).wrapping_mul(0x9E37_79B9).rotate_left(13)
}

/// A noisy carpet that runs into the distance, moved sideways by `shift`.
fn carpet(shift: f32) -> (Textures, [Triangle; 2]) {
    let mut textures = Textures::new();
    let texture = textures.add(64, 256, noise);
    let mut carpet = poster(1.0, texture, [Vec2::ZERO, Vec2::new(64.0, 256.0)], Blend::Opaque);
    for vertex in carpet.iter_mut().flat_map(|triangle| &mut triangle.vertices) {
        let Vec3 { x, y, .. } = vertex.position;
        vertex.position = Vec3::new(x * 300.0 + shift, 100.0, 600.0 + y * 500.0);
    }
    (textures, carpet)
}

#[test]
fn edges_are_smooth_in_every_blend() {
    let corners =
        [(-90.0, -71.0), (83.0, -40.0), (-11.0, 93.0)].map(|(x, y)| Vec3::new(x, y, 99.0));
    for blend in [Blend::Opaque, Blend::Embossed, Blend::AlphaTest, Blend::Add] {
        assert_smooth(&Textures::new(), &[flat(corners, 100, blend)]);
    }
}

#[test]
fn a_slanting_carpet_is_filtered() {
    let (textures, carpet) = carpet(0.0);
    assert_smooth(&textures, &carpet);
}

#[test]
fn a_carpet_flickers_less_as_it_slides() {
    let [before, after] =
        [0.0, 3.0].map(carpet).map(|(textures, carpet)| errors(&textures, &carpet));
    let [game, smooth] = [0, 1].map(|look| {
        mean(before[look].iter().zip(&after[look]).map(|(before, after)| (after - before).powi(2)))
    });
    assert!(smooth < game / 3.0, "{game} and {smooth}");
}

#[test]
fn a_texture_is_filtered_at_any_distance() {
    let mut textures = Textures::new();
    let texture = textures.add(256, 256, noise);
    for texels in [Vec2::new(70.0, 41.0), Vec2::new(30.0, 110.0), Vec2::new(256.0, 256.0)] {
        assert_smooth(&textures, &poster(100.0, texture, [Vec2::ZERO, texels], Blend::Opaque));
    }
}

#[test]
fn a_sparse_cut_out_is_smooth_and_no_thinner_near_or_far() {
    let mut textures = Textures::new();
    let texture =
        textures.add(256, 256, |x, y| if noise(x, y).is_multiple_of(4) { u32::MAX } else { 0 });
    for texels in [Vec2::new(11.0, 7.0), Vec2::new(47.0, 29.0), Vec2::new(203.0, 131.0)] {
        assert_smooth(&textures, &poster(100.0, texture, [Vec2::ZERO, texels], Blend::AlphaTest));
    }
}

/// Its light is steep, and would run far out of range at the centres of the pixels that it grazes.
#[test]
fn a_sliver_is_no_brighter_than_its_corners() {
    let corners = [(-99.0, -50.0), (99.0, 50.0), (0.0, 1.0)].map(|(x, y)| Vec3::new(x, y, 99.0));
    let mut sliver = flat(corners, 0, Blend::Opaque);
    sliver.vertices[2].glow = Vec3::Z * 40.0 / 255.0;
    let brightest =
        draw(Look::Smooth, &Textures::new(), &[sliver], SIZE).pixels().iter().copied().max();
    assert!((1..=20).contains(&brightest.unwrap()), "{brightest:?}");
}
