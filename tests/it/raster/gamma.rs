//! The curve that is applied to a finished picture.

use cutseq::Picture;
use cutseq::internals::raster::{Blend, Look, Style, Textures};
use glam::Vec2;

use super::{LOOKS, draw_as, only_colour, poster, wall};

fn every_level(gamma: f32) -> Picture {
    let mut textures = Textures::new();
    let texture = textures.add(256, 1, |x, _| x * 0x01_0101);
    let ramp = poster(100.0, texture, [Vec2::ZERO, Vec2::new(256.0, 1.0)], Blend::Opaque);
    draw_as(Style { look: Look::Game, gamma, background: 0 }, &textures, &ramp, (256, 1))
}

#[test]
fn a_gamma_of_two_takes_the_square_root_of_every_level() {
    let root = |level: u32| (f64::from(level) * 255.0).sqrt().round() as u32 * 0x01_0101;
    assert_eq!(every_level(2.0).pixels(), (0..256).map(root).collect::<Vec<_>>());
}

#[test]
fn one_and_nonsense_change_nothing() {
    let unchanged: Vec<_> = (0..256).map(|level| level * 0x01_0101).collect();
    for gamma in [1.0, 0.0, -2.0, f32::NAN, f32::INFINITY] {
        assert_eq!(every_level(gamma).pixels(), unchanged, "{gamma}");
    }
}

#[test]
fn it_comes_after_blending_and_takes_in_the_background() {
    for look in LOOKS {
        let style = Style { look, gamma: 2.0, background: 0x10 };
        let colour = |triangles| only_colour(&draw_as(style, &Textures::new(), triangles, (9, 9)));
        let light = wall(50.0, 0x30, Blend::Add);
        assert_eq!((colour(&[]), colour(&light)), (0x40, 0x80));
    }
}
