//! Everything that is built of stone, wood or bronze, and so casts a shadow.

use glam::{Vec2, Vec3, vec2, vec3};

use super::places::*;
use super::plan::COURT_DROP;
use super::stone::Stone;
use crate::math::{at, clouds, ease, noise, random};
use crate::model::{Atlas, Material, Shape, rgb};
use crate::props::gong_hook;

/// The side of a quad of floor or wall. Light is baked at the corners, so this sets its detail.
const FLOOR_CELL: f32 = 192.0;
const WALL_CELL: f32 = 320.0;

pub fn build(atlas: &mut Atlas, stone: &Stone) -> Shape {
    let lacquer = atlas.paint([64, 64], |p| {
        rgb(0xB8402C).lerp(rgb(0x4C3424), ease(0.5, 0.7, clouds(p, 3)))
            * (0.8 + 0.3 * noise(p.with_y(0.0), 20))
    });
    let bronze = atlas.paint([32, 32], |p| rgb(0xB08040).lerp(rgb(0x3C7868), clouds(p, 3)));

    floor(stone)
        + gate(stone)
        + walls(stone)
        + plinth(stone)
        + colonnade(stone)
        + gong_frame(stone, lacquer)
        + brazier(stone, bronze).at_each(&BRAZIERS)
        + lantern(stone).at_each(&LANTERNS)
}

fn floor(stone: &Stone) -> Shape {
    let size = vec2(2.0 * HALF_WIDTH, FORECOURT_DEPTH + SHRINE_DEPTH);
    let cells = (size / FLOOR_CELL).to_array().map(|count| count as usize);
    Shape::tiled(stone.paving, cells, [8, 8], |p| {
        at(p.x * size.x - HALF_WIDTH, 0.0, SHRINE_DEPTH - p.y * size.y)
    })
}

/// A wall with a round doorway. The ring of carved blocks hides the stepped edge of the hole.
fn gate(stone: &Stone) -> Shape {
    let wall = Shape::block(stone.masonry, vec3(2.0 * HALF_WIDTH, GATE_HEIGHT, 320.0), 256.0);
    let wall = wall.part(|_, centre| {
        centre.y < 0.0 && centre.truncate().distance(GATE_CENTRE.truncate()) > 1040.0
    });
    let ring = [[850.0, 230.0], [1230.0, 230.0], [1230.0, -230.0], [850.0, -230.0], [850.0, 230.0]];
    let ring = Shape::turned(stone.frieze, 36, &ring).rotated(0.0, 90.0, 0.0).moved(GATE_CENTRE);
    let coping = Shape::block(stone.plain, vec3(2.0 * HALF_WIDTH, 130.0, 520.0), 512.0);
    wall + ring.part(|_, centre| centre.y < 130.0) + coping.moved(at(0.0, GATE_HEIGHT, 0.0))
}

/// Side walls that crumble away from the gate, and parapets low enough to show the mountains.
fn walls(stone: &Stone) -> Shape {
    let length = |height: f32| {
        let wall = Shape::block(stone.masonry, vec3(1024.0, height, 300.0), WALL_CELL);
        let cap = Shape::block(stone.plain, vec3(1024.0, 70.0, 380.0), 512.0);
        (wall + cap.moved(at(0.0, height, 0.0)))
            .part(|_, centre| centre.y < 0.0 && centre.z < 100.0)
    };
    let heights = [320.0, 640.0, 1280.0, 1600.0, 1280.0, 960.0, 960.0, 640.0, 320.0];
    let side = (0u8..).zip(heights).map(|(tile, height)| {
        let z = 512.0 + 1024.0 * f32::from(tile) - FORECOURT_DEPTH;
        length(height).rotated(90.0, 0.0, 0.0).moved(at(HALF_WIDTH, 0.0, z))
    });
    let parapet = length(300.0).at_each(&[512.0, 1536.0, 2560.0].map(|x| Vec3::X * x));
    let front = parapet.clone().scaled(1.0, 1.0, -1.0).moved(at(0.0, -COURT_DROP, COURT_END));
    let around_court =
        (0u8..).zip([1100.0, 1100.0, 800.0, 560.0, 560.0, 320.0]).map(|(tile, height)| {
            let z = -512.0 - 1024.0 * f32::from(tile) - FORECOURT_DEPTH;
            length(height).rotated(90.0, 0.0, 0.0).moved(at(HALF_WIDTH + 150.0, -COURT_DROP, z))
        });
    (side.chain(around_court).sum::<Shape>() + front + parapet.moved(Vec3::Z * SHRINE_DEPTH))
        .paired()
}

fn plinth(stone: &Stone) -> Shape {
    let top = -PERCH.y;
    let cap = [[0.0, top], [560.0, top], [590.0, top - 60.0], [520.0, top - 80.0]];
    let steps = [[520.0, 230.0], [880.0, 230.0], [890.0, 115.0], [1180.0, 115.0], [1190.0, 0.0]];
    let drum = Shape::turned(stone.frieze, 24, &[cap[3], steps[0]]);
    let plinth =
        Shape::turned(stone.plain, 24, &cap) + drum + Shape::turned(stone.plain, 28, &steps);
    plinth.moved(PERCH.with_y(0.0))
}

/// Columns along both sides of the shrine, some broken, and some still carrying their lintels.
fn colonnade(stone: &Stone) -> Shape {
    const WHOLE: f32 = 2300.0;
    let columns = [
        (at(-2250.0, 0.0, 1400.0), 900.0),
        (at(-2350.0, 0.0, 3100.0), WHOLE),
        (at(-2350.0, 0.0, 4500.0), WHOLE),
        (at(-1500.0, 0.0, 5600.0), 1250.0),
        (at(2450.0, 0.0, 1500.0), 1400.0),
        (at(2350.0, 0.0, 3100.0), WHOLE),
        (at(2350.0, 0.0, 4500.0), WHOLE),
        (at(1500.0, 0.0, 5600.0), 750.0),
    ];
    let column = |(spot, height): (Vec3, f32)| {
        let mut shaft =
            Shape::turned(stone.fluting, 12, &[[0.0, height], [175.0, height], [200.0, 260.0]]);
        for vertex in shaft.vertices.iter_mut().filter(|vertex| -vertex.position.y > height - 1.0) {
            let crack = noise(Vec2::new(vertex.position.x + spot.z, vertex.position.z) / 400.0, 2);
            vertex.position.y += if height < WHOLE { 260.0 * crack - 130.0 } else { 0.0 };
        }
        let base =
            Shape::turned(stone.plain, 12, &[[200.0, 260.0], [255.0, 200.0], [235.0, 150.0]]);
        let capital = Shape::turned(stone.frieze, 8, &[[290.0, WHOLE], [175.0, WHOLE - 230.0]]);
        let capital = if height < WHOLE { Shape::default() } else { capital };
        (shaft + base + capital + Shape::block(stone.plain, vec3(520.0, 150.0, 520.0), 260.0))
            .moved(spot)
    };
    let lintel = Shape::block(stone.masonry, vec3(600.0, 320.0, 2100.0), WALL_CELL);
    let bay = lintel.moved(at(2350.0, WHOLE, 3800.0));
    let fallen = |seed: i32| {
        let drum = Shape::turned(
            stone.fluting,
            12,
            &[[0.0, 500.0], [180.0, 500.0], [180.0, 0.0], [0.0, 0.0]],
        );
        drum.rotated(60.0 + 90.0 * random(seed, 9), 90.0, 0.0)
    };
    columns.map(column).into_iter().sum::<Shape>()
        + bay.paired()
        + fallen(1).moved(at(-1650.0, 160.0, 1750.0))
        + fallen(2).moved(at(2000.0, 160.0, 5200.0))
}

fn gong_frame(stone: &Stone, lacquer: Material) -> Shape {
    let floor = -gong_hook().translation.y;
    let post = Shape::turned(lacquer, 8, &[[36.0, floor], [44.0, 90.0]])
        + Shape::turned(stone.plain, 8, &[[0.0, 100.0], [80.0, 90.0], [100.0, 0.0]]);
    let beam = [(0.0, 30.0, 40.0), (330.0, 36.0, 40.0), (520.0, 62.0, 38.0), (640.0, 130.0, 0.0)];
    let beam =
        Shape::tube(lacquer, 6, &beam.map(|(x, height, radius)| (at(x, height, 0.0), radius)));
    (post.moved(vec3(410.0, floor, 0.0)) + beam).paired().transformed(gong_hook())
}

fn brazier(stone: &Stone, bronze: Material) -> Shape {
    let rim = BOWL_HEIGHT;
    let bowl =
        [[0.0, rim - 40.0], [200.0, rim], [235.0, rim], [180.0, rim - 110.0], [70.0, rim - 170.0]];
    let foot = [
        [0.0, rim - 170.0],
        [140.0, rim - 170.0],
        [100.0, rim - 230.0],
        [115.0, 90.0],
        [190.0, 60.0],
        [200.0, 0.0],
    ];
    Shape::turned(bronze, 12, &bowl) + Shape::turned(stone.plain, 8, &foot)
}

/// A stone lantern, open between its roof and its tray.
fn lantern(stone: &Stone) -> Shape {
    let roof =
        [[0.0, 960.0], [45.0, 880.0], [110.0, 800.0], [250.0, 750.0], [240.0, 720.0], [0.0, 720.0]];
    let foot = [
        [0.0, 500.0],
        [170.0, 500.0],
        [170.0, 450.0],
        [70.0, 390.0],
        [85.0, 90.0],
        [180.0, 60.0],
        [190.0, 0.0],
    ];
    let bar =
        Shape::block(stone.plain, vec3(36.0, 220.0, 36.0), 256.0).moved(at(85.0, 500.0, 85.0));
    let bars = (bar.clone().scaled(1.0, 1.0, -1.0) + bar).paired();
    Shape::turned(stone.plain, 6, &roof) + Shape::turned(stone.plain, 6, &foot) + bars
}
