//! What grows: trees, ferns and grass as statics, and ivy on the walls.

use std::f32::consts::{PI, TAU};

use glam::{Vec2, Vec3, Vec4, vec2, vec3};

use super::places::{GATE_HEIGHT, PERCH};
use super::plan::COURT;
use super::stone::Stone;
use crate::math::{at, noise, random};
use crate::model::{Atlas, Material, Shape, rgb, solid};
use crate::tr4::Static;

/// The statics, in the order of their numbers.
#[derive(Clone, Copy)]
enum Kind {
    Tree,
    Fern,
    Grass,
    Boulder,
}

pub struct Garden {
    leaves: Material,
    ivy: Material,
    frond: Material,
    grass: Material,
    bark: Material,
    rock: Material,
}

impl Garden {
    pub fn new(atlas: &mut Atlas, stone: &Stone) -> Self {
        let crown =
            |seed| 0.5 + Vec2::from_angle(random(seed, 1) * TAU) * 0.43 * random(seed, 2).sqrt();
        let strand = |seed: i32| {
            let drop = random(seed, 2).powf(1.4) * (0.35 + 0.6 * random(seed % 7, 3));
            vec2(0.12 + 0.125 * (seed % 7) as f32 + 0.1 * (random(seed, 1) - 0.5), 0.02 + drop)
        };
        Self {
            leaves: atlas.cut_out([128, 128], foliage(260, vec2(0.04, 0.04), crown)).two_sided(),
            ivy: atlas.cut_out([64, 128], foliage(190, vec2(0.06, 0.03), strand)).two_sided(),
            frond: atlas.cut_out([32, 64], frond).two_sided(),
            grass: atlas.cut_out([64, 32], grass).two_sided(),
            bark: atlas.paint([16, 32], |p| rgb(0x6C5444) * (0.6 + 0.5 * noise(p, 6))),
            rock: stone.plain,
        }
    }

    pub fn shapes(&self) -> Vec<Shape> {
        let frond = |index: i32| {
            let (reach, rise) =
                (260.0 + 160.0 * random(index, 1), 200.0 + 200.0 * random(index, 2));
            let arch =
                |p: Vec2| at((p.x - 0.5) * 170.0, rise * (p.y * 2.1).sin(), reach * p.y.powf(1.4));
            Shape::sheet(self.frond, [1, 3], arch).rotated(index as f32 * 137.5, 0.0, 0.0)
        };
        let blades = [0.0, 60.0, 120.0]
            .map(|yaw| Shape::card(self.grass, 260.0, 130.0).rotated(yaw, 0.0, 0.0));
        let boulder =
            Shape::block(self.rock, vec3(340.0, 200.0, 240.0), 170.0).rotated(0.0, 12.0, 9.0);
        vec![
            self.tree(),
            (0..9).map(frond).sum(),
            blades.into_iter().sum::<Shape>().moved(at(0.0, 65.0, 0.0)),
            boulder.moved(at(0.0, -40.0, 0.0)),
        ]
    }

    fn tree(&self) -> Shape {
        let fork = at(150.0, 1500.0, 0.0);
        let trunk = [(fork, 110.0), (at(-60.0, 700.0, 40.0), 150.0), (at(0.0, -900.0, 0.0), 210.0)];
        let bough = |index: i32| {
            let reach = Shape::around(index as f32 * 0.382) * (1250.0 - 130.0 * index as f32);
            let tip = fork + reach + at(0.0, 500.0 + 210.0 * index as f32, 0.0);
            let path = [(tip, 20.0), (fork.midpoint(tip) + reach * 0.15, 55.0), (fork, 95.0)];
            let sprays = [(0.0, 20.0), (90.0, -25.0), (45.0, 75.0)].map(|(yaw, pitch)| {
                Shape::card(self.leaves, 1400.0, 900.0).rotated(
                    yaw + 50.0 * index as f32,
                    pitch,
                    0.0,
                )
            });
            Shape::tube(self.bark, 4, &path) + sprays.into_iter().sum::<Shape>().moved(tip)
        };
        Shape::tube(self.bark, 6, &trunk) + (0..7).map(bough).sum()
    }

    /// Unlit, as yet.
    pub fn plants(&self) -> impl Iterator<Item = Static> {
        let trees = [
            [-3700.0, 5700.0],
            [3900.0, 6100.0],
            [3800.0, 2000.0],
            [-3900.0, 1500.0],
            [-2700.0, -1500.0],
            [2800.0, -1900.0],
            [-3900.0, -5200.0],
            [4000.0, -6600.0],
        ];
        let ferns = [
            [-950.0, -1750.0],
            [1050.0, -1500.0],
            [-1750.0, -450.0],
            [1800.0, -420.0],
            [-900.0, -380.0],
            [-1150.0, 450.0],
            [1250.0, 420.0],
            [-1950.0, 1150.0],
            [-1250.0, 1650.0],
            [2050.0, 2600.0],
            [-1950.0, 2800.0],
            [1500.0, 4200.0],
            [-1400.0, 4300.0],
            [2600.0, 1600.0],
            [-2650.0, 2200.0],
            [2500.0, 600.0],
            [-2400.0, 500.0],
            [2300.0, 5600.0],
            [-2300.0, 5500.0],
            [-2700.0, -5600.0],
            [-2600.0, -8700.0],
            [2650.0, -8700.0],
            [-2650.0, -3500.0],
            [1900.0, -8850.0],
        ];
        let boulders = [
            [-1850.0, 2300.0],
            [2150.0, 2100.0],
            [1650.0, -1100.0],
            [-1800.0, 4000.0],
            [-1500.0, 800.0],
        ];
        let grass = (0..130)
            .map(|seed| [5600.0 * random(seed, 11) - 2800.0, 8400.0 * random(seed, 12) - 2600.0]);
        let off_the_path = |&[x, z]: &[f32; 2]| {
            (x - 0.2 * z.clamp(0.0, 2500.0)).abs() > 620.0 && at(x, 0.0, z).distance(PERCH) > 1350.0
        };
        let spots = (trees.map(|spot| (Kind::Tree, spot)).into_iter())
            .chain(ferns.map(|spot| (Kind::Fern, spot)))
            .chain(boulders.map(|spot| (Kind::Boulder, spot)))
            .chain(grass.filter(off_the_path).map(|spot| (Kind::Grass, spot)));
        spots.map(|(kind, [x, z])| Static {
            id: kind as u16,
            position: at(x, 0.0, z).with_y(COURT.floor(at(x, 0.0, z), z)),
            heading: 360.0 * random(x as i32, z as i32),
            shade: Vec3::ONE,
        })
    }

    pub fn creepers(&self) -> Shape {
        let curtain = |top: Vec3, length: f32| {
            Shape::sheet(self.ivy, [2, 4], |p| top + vec3((p.x - 0.5) * 760.0, p.y * length, 0.0))
        };
        let on_gate = (0..12).map(|index| {
            let x = -2700.0 + 490.0 * index as f32;
            let length = 800.0 + 0.45 * x.abs() + 500.0 * random(index, 7);
            let hang =
                curtain(at(x, GATE_HEIGHT + 130.0, -275.0 - 8.0 * (index % 2) as f32), length);
            hang.clone().rotated(180.0, 0.0, 0.0) + hang
        });
        let on_lintel = curtain(at(2350.0, 2620.0, 2735.0), 1500.0);
        on_gate.sum::<Shape>() + on_lintel.paired()
    }
}

/// A painter of `count` pointed leaves, each `size` across and centred where `spot` says.
fn foliage(count: i32, size: Vec2, spot: impl Fn(i32) -> Vec2) -> impl Fn(Vec2) -> Vec4 {
    let leaves: Vec<_> =
        (0..count).map(|n| (n, spot(n), Vec2::from_angle(random(n, 4) * PI))).collect();
    move |p| {
        let covers = |&&(_, centre, axis): &&(i32, Vec2, Vec2)| {
            let local = axis.rotate((p - centre) / size);
            local.y.abs() < 0.62 * (1.0 - local.x * local.x)
        };
        let leaf = leaves.iter().find(covers);
        let depth = leaf.map_or(0.6, |leaf| leaf.0 as f32 / count as f32);
        solid(rgb(0x8CC070).lerp(rgb(0x24503C), depth.sqrt()), leaf.is_some())
    }
}

fn frond(p: Vec2) -> Vec4 {
    let across = (2.0 * p.x - 1.0).abs();
    let leaflet = ((p.y - 0.07 * across) * 13.0 * PI).sin().abs();
    let width = (p.y.powf(0.8) * PI).sin() * leaflet.sqrt();
    solid(rgb(0x3C7040).lerp(rgb(0x98C868), 0.6 * p.y + 0.4 * across), across < width.max(0.07))
}

fn grass(p: Vec2) -> Vec4 {
    let rise = 1.0 - p.y;
    let blade = |n: i32| {
        let (lean, height) = (random(n, 1) - 0.5, 0.45 + 0.55 * random(n, 2));
        (p.x - 0.5 - lean * (0.45 + 0.5 * rise * rise)).abs() < 0.024 * (1.0 - rise / height)
    };
    solid(rgb(0x3C6438).lerp(rgb(0xA8C878), rise), (0..20).any(blade))
}
