//! Depth, order, blends and scissors.

use cutseq::internals::raster::{Blend, NEAR, Rect, Textures, Triangle};
use glam::{Vec2, Vec3};

use super::{LOOKS, draw, draw_both, flat, only_colour, poster, wall};

const BACKGROUND: u32 = 0x204060;

#[track_caller]
fn colour_of(walls: &[[Triangle; 2]]) -> u32 {
    only_colour(&draw_both(&Textures::new(), walls.as_flattened(), (21, 13), BACKGROUND))
}

#[test]
fn nothing_drawn_leaves_the_background() {
    assert_eq!(colour_of(&[]), BACKGROUND);
}

#[test]
fn the_nearer_is_seen_in_either_order() {
    let (near, far) = (wall(1000.0, 1, Blend::Opaque), wall(1000.1, 2, Blend::Opaque));
    assert_eq!(colour_of(&[near, far]), 1);
    assert_eq!(colour_of(&[far, near]), 1);
}

#[test]
fn the_later_is_seen_at_equal_depth() {
    for first in [Blend::Opaque, Blend::AlphaTest] {
        for second in [Blend::Opaque, Blend::AlphaTest] {
            assert_eq!(colour_of(&[wall(500.0, 1, first), wall(500.0, 2, second)]), 2);
        }
    }
}

#[test]
fn a_decal_on_a_slanting_wall_shows_whole() {
    let on_wall = |x: f32, y: f32| Vec3::new(x, y, 3000.0 + 0.7 * x - 0.3 * y);
    let corners = [on_wall(-2500.0, -2100.0), on_wall(9000.0, -900.0), on_wall(-1100.0, 4000.0)];
    let wall = flat(corners, 0, Blend::Opaque);
    let corners = [on_wall(-700.0, -650.0), on_wall(1300.0, 10.0), on_wall(-90.0, 1100.0)];
    let decal = flat(corners, 64, Blend::Opaque);
    for look in LOOKS {
        let alone = draw(look, &Textures::new(), &[decal], (200, 150));
        assert!(alone.pixels().contains(&64));
        assert!(draw(look, &Textures::new(), &[wall, decal], (200, 150)) == alone);
    }
}

#[test]
fn there_is_a_near_plane_and_no_far_one() {
    assert_eq!(colour_of(&[wall(NEAR * 0.99, 1, Blend::Opaque)]), BACKGROUND);
    assert_eq!(colour_of(&[wall(-100.0, 1, Blend::Opaque)]), BACKGROUND);
    assert_eq!(colour_of(&[wall(NEAR, 1, Blend::Opaque)]), 1);
    assert_eq!(colour_of(&[wall(1e7, 1, Blend::Opaque), wall(2e7, 2, Blend::Opaque)]), 1);
}

#[test]
fn adding_saturates_each_channel() {
    assert_eq!(colour_of(&[wall(50.0, 0x01F002, Blend::Add)]), 0x21FF62);
}

#[test]
fn a_tint_can_brighten_fourfold() {
    let mut textures = Textures::new();
    let texture = textures.add(1, 1, |_, _| 0x111190);
    let mut flame = poster(50.0, texture, [Vec2::ZERO, Vec2::ONE], Blend::Add);
    for vertex in flame.iter_mut().flat_map(|triangle| &mut triangle.vertices) {
        vertex.tint = Vec3::new(4.0, 9.0, 2.0);
    }
    assert_eq!(only_colour(&draw_both(&textures, &flame, (21, 13), 0x010203)), 0x4546FF);
}

#[test]
fn embossing_scales_the_colour_by_the_alpha() {
    for (alpha, expected) in [(128, 0x2040C0), (64, 0x102060), (192, 0x3060FF)] {
        let mut textures = Textures::new();
        let texture = textures.add(1, 1, |_, _| alpha << 24 | 0x2040C0);
        let relief = poster(50.0, texture, [Vec2::ZERO, Vec2::ONE], Blend::Embossed);
        let layers = [relief, wall(60.0, 1, Blend::Opaque)];
        assert_eq!(
            only_colour(&draw_both(&textures, layers.as_flattened(), (21, 13), 0)),
            expected
        );
    }
}

#[test]
fn multiplying_by_white_changes_nothing() {
    assert_eq!(colour_of(&[wall(50.0, 0xFFFFFF, Blend::Multiply)]), BACKGROUND);
    assert_eq!(colour_of(&[wall(50.0, 0x80FF00, Blend::Multiply)]), 0x104000);
}

#[test]
fn translucent_surfaces_come_after_opaque_ones_and_hide_nothing() {
    let glass = |distance, colour| wall(distance, colour, Blend::Add);
    let opaque = wall(300.0, 0x10, Blend::Opaque);
    assert_eq!(colour_of(&[glass(100.0, 1), glass(200.0, 2), glass(400.0, 4), opaque]), 0x13);
}

#[test]
fn an_alpha_tested_surface_hides_only_where_it_is_solid() {
    let mut textures = Textures::new();
    let texture = textures.add(2, 1, |x, _| [0x7F00_0100, 0x8000_0100][x as usize]);
    let cutout = poster(100.0, texture, [Vec2::ZERO, Vec2::new(2.0, 1.0)], Blend::AlphaTest);
    let layers = [wall(200.0, 0x10, Blend::Add), cutout, wall(300.0, 1, Blend::Opaque)];
    assert_eq!(draw_both(&textures, layers.as_flattened(), (2, 1), 0).pixels(), [0x11, 0x100]);
}

#[test]
fn a_scissor_limits_both_colour_and_depth() {
    let scissor = Rect { left: 3, top: 5, right: 17, bottom: 18 };
    let near = wall(100.0, 1, Blend::Opaque).map(|triangle| Triangle { scissor, ..triangle });
    let layers = [near, wall(200.0, 2, Blend::Opaque)];
    let picture = draw_both(&Textures::new(), layers.as_flattened(), (20, 30), 0);
    for (index, &pixel) in picture.pixels().iter().enumerate() {
        let inside = (3..17).contains(&(index % 20)) && (5..18).contains(&(index / 20));
        assert_eq!(pixel, if inside { 1 } else { 2 }, "pixel {index}");
    }
}
