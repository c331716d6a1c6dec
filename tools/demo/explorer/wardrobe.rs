//! Paints her clothes. A garment's rows are counted in the rings of the loft that wears it.

use glam::{Vec2, Vec3, vec2};

use crate::math::{bell, ease, noise};
use crate::model::{Atlas, Material, rgb};

pub const SKIN: u32 = 0xE2A983;
const JACKET: u32 = 0xE0A032;
const LEATHER: u32 = 0x6E4328;
const BRASS: u32 = 0xF2D488;

pub struct Wardrobe {
    pub jacket: Material,
    pub sleeve: Material,
    pub leg: Material,
    pub boot: Material,
    pub pouch: Material,
    pub scarf: Material,
    pub skin: Material,
}

impl Wardrobe {
    pub fn new(atlas: &mut Atlas) -> Self {
        Self {
            jacket: atlas.paint([128, 104], jacket),
            sleeve: atlas.paint([32, 44], sleeve),
            leg: atlas.paint([48, 112], leg),
            boot: atlas.paint([32, 32], |p| leather(p) * (0.4 + 0.6 * ease(0.82, 0.76, p.y))),
            pouch: atlas.paint([32, 32], pouch),
            scarf: atlas.paint([32, 32], |p| {
                rgb(0xCF3430) * (0.85 + 0.2 * (p.y * 19.0 + noise(p, 3) * 7.0).sin())
            }),
            skin: atlas.paint([16, 16], |_| rgb(SKIN)),
        }
    }
}

fn cloth(colour: u32, p: Vec2) -> Vec3 {
    let folds = noise(p + vec2(0.0, 0.12 * noise(p, 4)), 9);
    rgb(colour) * (0.84 + 0.2 * folds)
}

fn leather(p: Vec2) -> Vec3 {
    rgb(LEATHER) * (0.85 + 0.35 * noise(p, 6))
}

fn jacket(p: Vec2) -> Vec3 {
    let (across, ring) = (p.x - 0.5, p.y * 13.0);
    let pocket = |middle: f32| {
        let from_middle = vec2((across.abs() - 0.095) / 0.05, (ring - middle) / 0.6);
        let seams = bell(from_middle.abs().max_element() - 1.0, 0.13);
        seams.max(bell(from_middle.y + 0.35, 0.1) * f32::from(from_middle.x.abs() < 1.0))
    };
    let strap = (across.abs() - 0.25).abs() * across.signum();
    let strap = (strap - 0.25 * across.signum() + (ring - 6.3) * 0.045).abs();
    let button = vec2(across * 90.0, (ring.fract() - 0.5) * 7.0).length() < 1.0;
    match ring {
        ..2.2 => rgb(SKIN) * 0.8,
        9.0..10.0 if across.abs() < 0.035 => rgb(BRASS),
        9.0..10.0 => leather(p) * 0.8,
        ..9.0 if strap < 0.02 => leather(p),
        4.0..9.0 if button => rgb(LEATHER),
        _ => {
            let seams = pocket(5.7).max(pocket(11.0)).max(bell(across - 0.02, 0.006));
            let shade = bell(ring - 9.5, 1.0).max(bell(across.abs() - 0.25, 0.06) * 0.7);
            cloth(JACKET, p) * (1.0 - 0.4 * seams) * (1.0 - 0.3 * shade)
        }
    }
}

fn sleeve(p: Vec2) -> Vec3 {
    match p.y * 11.0 {
        ring @ ..5.7 => cloth(JACKET, p) * (1.0 - 0.25 * bell(ring - 5.7, 0.8)),
        ..7.6 => cloth(0xF4E6C4, p),
        9.6..10.2 => leather(p),
        ring => rgb(SKIN) * (1.0 - 0.25 * bell(ring - 7.6, 0.7)),
    }
}

fn leg(p: Vec2) -> Vec3 {
    let (across, ring) = ((p.x - 0.5).abs(), p.y * 14.0);
    let lace = across < 0.07 && ((ring * 3.0 + across * 9.0).fract() < 0.35);
    match ring {
        ..7.3 => {
            let shade = bell(ring - 1.0, 1.2).max(bell(across - 0.25, 0.015) * 0.6);
            cloth(0x56688A, p) * (1.0 - 0.4 * shade)
        }
        ..9.3 => leather(p) * 1.45,
        10.0..13.0 if lace => rgb(0xC9AC7C),
        _ => leather(p) * (1.0 - 0.4 * bell(ring - 9.8, 0.6)),
    }
}

fn pouch(p: Vec2) -> Vec3 {
    let flap = 0.62 - 3.0 * (p.x - 0.5).powi(2);
    let stud = p.distance(vec2(0.5, 0.53)) < 0.045;
    if stud { rgb(BRASS) } else { leather(p) * (1.3 - 0.7 * bell(p.y - flap, 0.04)) }
}
