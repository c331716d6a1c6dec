//! The night beyond the walls: the cloud layer, and a horizon with mountains, stars and the moon.

use std::f32::consts::TAU;

use glam::{FloatExt, Vec2, Vec3, vec2};

use crate::math::{at, bell, clouds, ease, noise, random};
use crate::model::{Atlas, Model, PAGE, Page, Shape, rgb};

const HORIZON_SLOT: u16 = 459;
/// The horizon is drawn around the camera, so its size sets only the precision of its vertices.
const RADIUS: f32 = 8000.0;
const MIST: u32 = 0x344E78;

pub fn cloud_layer() -> Page {
    Atlas::texels([PAGE; 2], |p| {
        rgb(0x0A1228).lerp(rgb(0x283A5E), ease(0.45, 0.8, clouds(p, 3))).extend(1.0)
    })
}

pub fn horizon(atlas: &mut Atlas) -> Model {
    // `top` gives the height of the upper edge all the way round, as a slope from the eye.
    let band = |material, radius: f32, sides, top: &dyn Fn(f32) -> f32, bottom: f32| {
        Shape::tiled(material, [sides, 1], [1, 1], |p| {
            (Shape::around(1.0 - p.x) * radius).with_y(-radius * top(p.x).lerp(bottom, p.y))
        })
    };
    let glow = atlas.paint([16, 128], |p| rgb(0x30486C) * p.y.powf(2.2)).additive();
    let spark = atlas.paint([16, 16], |p| rgb(0xC0D0F0) * bell(p.distance(Vec2::splat(0.5)), 0.22));
    let star = |seed: i32| {
        let side = 30.0 + 44.0 * random(seed, 1).powi(3);
        let (yaw, pitch) = (360.0 * random(seed, 2), 12.0 + 50.0 * random(seed, 3));
        Shape::card(spark.additive(), side, side).moved(Vec3::Z * RADIUS).rotated(yaw, pitch, 0.0)
    };
    let halo = atlas.paint([64, 64], |p| {
        rgb(0x6884B0) * ease(0.5, -0.15, p.distance(Vec2::splat(0.5))).powi(2)
    });
    let moon = Shape::card(halo.additive(), 7600.0, 7600.0).moved(at(0.0, 0.0, 200.0))
        + Shape::disc(atlas.paint([128, 128], moon), [48, 1], 1370.0, |_| 0.0);
    let moon = moon.moved(Vec3::Z * 0.9 * RADIUS).rotated(0.0, 17.5, 0.0);

    let mut range = |radius: f32, peaks: i32, height: f32, colour: u32, foot: f32| {
        let rock = atlas.paint([4, 64], |p| rgb(colour).lerp(rgb(MIST), p.y));
        let ridge = |x: f32, cells| 1.0 - (2.0 * noise(vec2(x, 0.0), cells) - 1.0).abs();
        let skyline = |x| height * (ridge(x, peaks) + 0.3 * ridge(x, 4 * peaks)) + foot + 0.06;
        band(rock, radius * RADIUS, 200, &skyline, foot)
    };
    let ranges = range(0.8, 19, 0.1, 0x22365C, -0.01)
        + range(0.7, 23, 0.08, 0x182848, -0.06)
        + range(0.6, 11, 0.08, 0x0E1A34, -0.14);
    let mist = atlas.paint([4, 4], |_| rgb(MIST));
    let shape = band(glow, RADIUS, 24, &|_| 0.9, -0.05)
        + band(mist, 0.85 * RADIUS, 24, &|_| 0.0, -3.0)
        + (0..260).map(star).sum()
        + moon
        + ranges;
    Model::rigid(HORIZON_SLOT, [shape.luminous()])
}

fn moon(p: Vec2) -> Vec3 {
    let seen = 2.0 * p - 1.0;
    // Features crowd towards the limb, as on a ball.
    let ground = seen * (1.0 + 0.3 * seen.length_squared().powi(2));
    let crater = |seed: i32| {
        let centre = Vec2::from_angle(TAU * random(seed, 1)) * 1.1 * random(seed, 2).sqrt();
        let local = (ground - centre) / (0.04 + 0.11 * random(seed, 3).powi(2));
        0.05 * bell(local.length() - 1.0, 0.2) * (0.5 + local.y) - 0.05 * bell(local.length(), 0.8)
    };
    let seas = ease(0.42, 0.66, clouds(0.4 * ground + 0.11, 6));
    let tone = 1.0 + (0..26).map(crater).sum::<f32>() - 0.08 * ease(0.7, 1.0, seen.length());
    rgb(0xEEF2F6).lerp(rgb(0xA4B8D8), 0.85 * seas) * tone
}
