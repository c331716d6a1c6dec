//! Filtering, and the edges of textures.

use cutseq::Picture;
use cutseq::internals::raster::{Blend, Look, Rect, TextureId, Textures};
use glam::Vec2;

use super::{draw, draw_both, only_colour, poster};

fn shown(textures: &Textures, texture: TextureId, part: [Vec2; 2], size: (u32, u32)) -> Picture {
    draw_both(textures, &poster(100.0, texture, part, Blend::Opaque), size, 0)
}

#[test]
fn one_texel_to_a_pixel_copies_the_texture_in_the_games_look() {
    let mut textures = Textures::new();
    let texel = |x: u32, y: u32| crc32fast::hash(&[x as u8, y as u8]) >> 8;
    let texture = textures.add(256, 200, texel);
    let poster = poster(100.0, texture, [Vec2::ZERO, Vec2::new(256.0, 200.0)], Blend::Opaque);
    let picture = draw(Look::Game, &textures, &poster, (256, 200));
    assert!(picture.pixels().iter().zip(0..).all(|(&pixel, i)| pixel == texel(i % 256, i / 256)));
}

#[test]
fn magnified_texels_blend_linearly() {
    let mut textures = Textures::new();
    let texture = textures.add(2, 1, |x, _| x * 200);
    let upright = textures.add(1, 2, |_, y| y * 200);
    let across = shown(&textures, texture, [Vec2::ZERO, Vec2::X * 2.0], (8, 1));
    let down = shown(&textures, upright, [Vec2::ZERO, Vec2::Y * 2.0], (1, 8));
    assert_eq!([across.pixels(), down.pixels()], [[0, 0, 25, 75, 125, 175, 200, 200]; 2]);
}

#[test]
fn nothing_bleeds_into_a_cropped_texture() {
    let mut textures = Textures::new();
    let inside = |x, y| (2..5).contains(&x) && (3..5).contains(&y);
    let sheet = textures.add(8, 8, |x, y| if inside(x, y) { 0x123456 } else { 0xFFFFFF });
    let part = textures.crop(sheet, Rect { left: 2, top: 3, right: 5, bottom: 5 });
    for side in [90, 13, 6, 3, 1] {
        let picture = shown(&textures, part, [Vec2::splat(-4.0), Vec2::splat(9.0)], (side, side));
        assert_eq!(only_colour(&picture), 0x123456);
    }
}

#[test]
fn a_crop_stays_within_what_it_is_cut_from() {
    let mut textures = Textures::new();
    let sheet = textures.add(8, 8, |x, y| y * 10 + x);
    let part = textures.crop(sheet, Rect { left: 2, top: 3, right: 6, bottom: 7 });
    let corner = textures.crop(part, Rect { left: 3, top: -5, right: 99, bottom: 2 });
    let corner = textures.get(corner);
    assert_eq!((corner.width(), corner.height(), corner.texel(0, 1)), (1, 2, 45));
}

#[test]
fn the_last_texel_of_the_largest_texture_is_reached_and_none_past_it() {
    let mut textures = Textures::new();
    let texture = textures.add(300, 257, |x, y| x << 8 | y);
    let picture = shown(&textures, texture, [Vec2::splat(256.0), Vec2::splat(400.0)], (9, 9));
    assert_eq!(only_colour(&picture), 0xFFFF);
}

#[test]
fn empty_and_unknown_textures_are_white() {
    let mut textures = Textures::new();
    assert_eq!(textures.add(0, 4, |_, _| 0), TextureId::WHITE);
    let black = textures.add(4, 4, |_, _| 0);
    let outside = Rect { left: 4, top: 0, right: 8, bottom: 4 };
    assert_eq!(textures.crop(black, outside), TextureId::WHITE);
    let picture = shown(&Textures::new(), black, [Vec2::ZERO, Vec2::ONE], (4, 4));
    assert_eq!(only_colour(&picture), 0xFFFFFF);
}
