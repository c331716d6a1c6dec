//! The banners, which stir in the wind from the level's start.

use std::f32::consts::TAU;

use glam::{Vec2, Vec3, Vec4, vec2, vec3};

use crate::math::{at, clouds, noise, turn};
use crate::model::{Animation, Atlas, Bone, Model, Pose, Shape, rgb, solid};

pub const SLOT: u16 = 435;
/// Under the lintels.
pub const HOOKS: [Vec3; 2] = [at(-2150.0, 2300.0, 3800.0), at(2150.0, 2300.0, 3800.0)];
const PANELS: usize = 6;
const PANEL_LENGTH: f32 = 250.0;
const FRAMES: u16 = 120;

pub fn model(atlas: &mut Atlas) -> Model {
    let cloth = atlas.cut_out([32, 96], cloth).two_sided();
    let length = PANELS as f32 * PANEL_LENGTH;
    let whole = Shape::sheet(cloth, [1, PANELS], |p| vec3(560.0 * (p.x - 0.5), length * p.y, 0.0));
    let panel = |index: usize| Bone {
        parent: index.saturating_sub(1),
        offset: Vec3::Y * PANEL_LENGTH,
        shape: whole.part(|face, _| face == index).moved(Vec3::Y * -PANEL_LENGTH * index as f32),
    };
    let pose = |frame: f32| {
        let wave =
            |panel: usize| 5.0 * (frame / f32::from(FRAMES) * TAU - 1.2 * panel as f32).sin();
        let rotations = (0..PANELS).map(|panel| turn(0.0, wave(panel), 0.0)).collect();
        Pose { position: Vec3::ZERO, rotations }
    };
    Model::new(SLOT, (0..PANELS).map(panel).collect()).playing(Animation::new(0, FRAMES, 8, pose))
}

/// Tattered crimson, with a crescent moon.
fn cloth(p: Vec2) -> Vec4 {
    let point = (p - vec2(0.5, 0.4)) * vec2(1.0, 2.7);
    let crescent = point.length() < 0.3 && point.distance(vec2(0.0, -0.12)) > 0.26;
    let gilt = crescent || (0.38..0.44).contains(&point.x.abs());
    let hem = 0.98 - 0.2 * noise(p.with_y(0.0), 7);
    solid(rgb(if gilt { 0xF0C060 } else { 0xB82830 }) * (0.45 + 0.25 * clouds(p, 3)), p.y < hem)
}
