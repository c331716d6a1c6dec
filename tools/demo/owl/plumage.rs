//! Paints the owl as ivory inlaid with jade and gold.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, Vec4, vec2};

use crate::math::{bell, ease, noise, random};
use crate::model::{Atlas, Material, rgb, solid};

const IVORY: u32 = 0xF0E8D4;
const JADE: u32 = 0x3A9A8E;
const GOLD: u32 = 0xF0BC4C;

pub struct Plumage {
    pub breast: Material,
    pub crown: Material,
    pub ruff: Material,
    pub lid: Material,
    pub eye: Material,
    pub glow: Material,
    pub gold: Material,
    pub quill: Material,
    pub covert: Material,
    pub down: Material,
}

impl Plumage {
    pub fn new(atlas: &mut Atlas) -> Self {
        Self {
            breast: atlas.paint([256, 112], |p| {
                let back = ease(0.13, 0.19, (scale_centre(p, 26.0, 11.0).x - 0.5).abs());
                scales(p, 26.0, 11.0, rgb(IVORY).lerp(rgb(JADE), back))
            }),
            crown: atlas.paint([128, 64], |p| scales(p, 24.0, 12.0, rgb(JADE))),
            ruff: atlas.paint([128, 40], ruff),
            lid: atlas.paint([32, 32], |p| {
                rgb(IVORY) * (0.85 - 0.65 * bell(p.y - 0.62, 0.035) - 0.6 * ease(0.9, 0.96, p.y))
            }),
            eye: atlas.paint([64, 64], eye),
            glow: atlas.paint([64, 64], |p| rgb(0x70440C) * halo(p)).additive(),
            gold: atlas.paint([16, 32], |p| rgb(GOLD) * (0.8 + 0.3 * noise(p, 5))),
            quill: atlas.cut_out([32, 128], |p| vane(p, IVORY, 0.86)),
            covert: atlas.cut_out([32, 64], |p| vane(p, JADE, 0.9)),
            down: atlas.cut_out([32, 32], |p| vane(p, IVORY, 1.0)),
        }
    }
}

fn halo(p: Vec2) -> f32 {
    ease(0.5, 0.0, p.distance(Vec2::splat(0.5))).powi(2)
}

/// The middle of the root of the overlapping feather that covers `p`.
fn scale_centre(p: Vec2, across: f32, down: f32) -> Vec2 {
    let cell = p * vec2(across, down);
    let root = |row: f32| vec2((cell.x + 0.5 * row).round() - 0.5 * row, row);
    let upper = root(cell.y.floor());
    let covered = ((cell - upper) * vec2(2.0, 1.05)).length() < 1.0;
    (if covered { upper } else { root(upper.y + 1.0) }) / vec2(across, down)
}

fn scales(p: Vec2, across: f32, down: f32, colour: Vec3) -> Vec3 {
    let root = scale_centre(p, across, down);
    let local = (p - root) * vec2(across, down);
    let rim = ease(0.72, 0.95, (local * vec2(2.0, 1.05)).length()) * ease(0.0, 0.3, local.y);
    let tone = 0.9 + 0.1 * random((root.x * across * 2.0).round() as i32, (root.y * down) as i32);
    let shade = 0.5 + 0.5 * ease(-0.8, 0.4, local.y) - 0.2 * bell(local.x, 0.06);
    colour.lerp(rgb(GOLD), 0.6 * rim) * shade * tone
}

/// The dish about an eye: X runs round it, and Y outwards.
fn ruff(p: Vec2) -> Vec3 {
    let rays = (p.x * 16.0 * TAU).sin().abs();
    match p.y * 5.0 {
        ..1.16 => rgb(0x1C2A2C),
        ring @ ..2.4 => rgb(IVORY) * (0.72 + 0.28 * rays) * (0.7 + 0.3 * ease(1.1, 1.7, ring)),
        ..3.6 => rgb(GOLD) * (0.85 + 0.15 * rays),
        _ => rgb(JADE) * 0.7,
    }
}

fn eye(p: Vec2) -> Vec3 {
    let angles = (p - 0.5) * PI;
    let seen = vec2(angles.x.sin() * angles.y.cos(), angles.y.sin());
    match seen.length() {
        _ if seen.distance(vec2(-0.22, -0.24)) < 0.13 => Vec3::ONE,
        ..0.44 => rgb(0x0C0604),
        radius => rgb(0xFFE070).lerp(rgb(0xF07810), ease(0.45, 1.0, radius - 0.2 * seen.y)),
    }
}

/// A feather, gilded beyond `gilt` of its length.
fn vane(p: Vec2, colour: u32, gilt: f32) -> Vec4 {
    let across = (2.0 * p.x - 1.0).abs();
    let width = (0.55 + 0.6 * p.y).min(0.97) * (1.0 - ((p.y - 0.7) / 0.3).max(0.0).powi(2)).sqrt();
    let chevron = p.y + 0.07 * across;
    let colour = match chevron - gilt {
        0.0.. => rgb(GOLD),
        -0.03.. | -0.13..-0.1 if colour == IVORY && gilt < 1.0 => rgb(JADE) * 0.8,
        _ => rgb(colour),
    };
    let barbs = 0.92 + 0.08 * ((p.y - 0.1 * across) * 150.0).sin();
    let shade = barbs - 0.3 * bell(across, 0.07) - 0.4 * ease(-0.25, 0.0, across - width);
    solid(colour * shade * (0.55 + 0.45 * ease(0.3, 0.72, p.y)), across < width)
}
