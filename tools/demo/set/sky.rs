//! The night beyond the walls: the cloud layer, and a horizon with mountains, stars and the moon.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec4, vec2};

use crate::math::{at, bell, clouds, ease, noise, random};
use crate::model::{Atlas, Model, PAGE, Page, Shape, rgb, solid};

const HORIZON_SLOT: u16 = 459;
/// The horizon is drawn around the camera, so its size sets only the precision of its vertices.
const RADIUS: f32 = 8000.0;
const MIST: u32 = 0x3A5680;

pub fn cloud_layer() -> Page {
    Atlas::texels([PAGE; 2], |p| {
        rgb(0x0A1228).lerp(rgb(0x283A5E), ease(0.45, 0.8, clouds(p, 3))).extend(1.0)
    })
}

/// Its faces run from the back to the front.
pub fn horizon(atlas: &mut Atlas) -> Model {
    let band = |material, radius: f32, top: f32, bottom: f32, period: usize| {
        Shape::tiled(material, [24, 1], [period, 1], |p| {
            (Shape::around(1.0 - p.x) * radius).with_y(-radius * (top + (bottom - top) * p.y))
        })
    };
    let glow = atlas.paint([16, 128], |p| rgb(0x30486C) * p.y.powf(2.2)).additive();
    let spark = atlas.paint([16, 16], |p| rgb(0xC0D0F0) * bell(p.distance(Vec2::splat(0.5)), 0.22));
    let star = |seed: i32| {
        let side = 22.0 + 40.0 * random(seed, 1).powi(3);
        let (yaw, pitch) = (360.0 * random(seed, 2), 12.0 + 50.0 * random(seed, 3));
        Shape::card(spark.additive(), side, side).moved(Vec3::Z * RADIUS).rotated(yaw, pitch, 0.0)
    };
    let halo = atlas.paint([64, 64], |p| {
        rgb(0x6884B0) * ease(0.5, -0.15, p.distance(Vec2::splat(0.5))).powi(2)
    });
    let moon = Shape::card(halo.additive(), 7600.0, 7600.0).moved(at(0.0, 0.0, 200.0))
        + Shape::card(atlas.cut_out([160, 160], moon), 2900.0, 2900.0);
    let moon = moon.moved(Vec3::Z * 0.9 * RADIUS).rotated(0.0, 19.0, 0.0);

    let far = atlas.cut_out([256, 64], |p| mountains(p, 5, 0x2A4068));
    let near = atlas.cut_out([256, 64], |p| mountains(p, 3, 0x121E3A));
    let valley = atlas.paint([16, 32], |p| rgb(MIST).lerp(rgb(0x121E3A), p.y.sqrt()));
    let shape = band(glow, RADIUS, 0.9, -0.05, 1)
        + (0..160).map(star).sum()
        + moon
        + band(far, 0.7 * RADIUS, 0.2, -0.02, 4)
        + band(near, 0.6 * RADIUS, 0.13, -0.12, 6)
        + band(valley, 0.6 * RADIUS, -0.12, -2.0, 1);
    Model::rigid(HORIZON_SLOT, [shape.luminous()])
}

fn moon(p: Vec2) -> Vec4 {
    let seen = 2.04 * (p - 0.5);
    // Features crowd towards the limb, as on a ball.
    let ground = seen * (1.0 + 0.3 * seen.length_squared().powi(2));
    let crater = |seed: i32| {
        let centre = Vec2::from_angle(TAU * random(seed, 1)) * 1.1 * random(seed, 2).sqrt();
        let local = (ground - centre) / (0.04 + 0.11 * random(seed, 3).powi(2));
        0.05 * bell(local.length() - 1.0, 0.2) * (0.5 + local.y) - 0.05 * bell(local.length(), 0.8)
    };
    let seas = ease(0.44, 0.62, clouds(0.4 * ground + 0.3, 4));
    let tone = 1.0 + (0..26).map(crater).sum::<f32>() - 0.08 * ease(0.7, 1.0, seen.length());
    solid(rgb(0xEEF2F6).lerp(rgb(0xB0C2DC), 0.8 * seas) * tone, seen.length() < 1.0)
}

/// A ridge whose feet are lost in mist.
fn mountains(p: Vec2, peaks: i32, colour: u32) -> Vec4 {
    let ridge = |cells: i32| (2.0 * noise(vec2(p.x, 0.0), cells) - 1.0).abs();
    let skyline = 0.04 + 0.5 * ridge(peaks) + 0.16 * ridge(3 * peaks) + 0.05 * ridge(9 * peaks);
    let rock = rgb(colour) * (0.85 + 0.3 * clouds(p * vec2(2.0, 0.5), 8));
    solid(rock.lerp(rgb(MIST), ease(0.3, 1.0, p.y)), p.y > skyline)
}
