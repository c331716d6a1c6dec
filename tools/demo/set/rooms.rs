//! Shares the set out among rooms, and lights them.

use glam::Vec3;

use super::bake::Occluders;
use super::garden::Garden;
use super::lights::{self, Lighting};
use super::places::{FORECOURT_DEPTH, HALF_WIDTH};
use super::plan::{COURT, COURT_DROP, FORECOURT, POOL, Plan, SHRINE};
use super::plan::{COURT_ROOM, FORECOURT_ROOM, LIT_SHRINE_ROOM, POOL_ROOM, SHRINE_ROOM};
use super::stone::Stone;
use super::{architecture, court};
use crate::math::at;
use crate::model::{Atlas, Material, Shape};
use crate::tr4::{Portal, Room, SKY_HEIGHT, Static, TILE};

/// The flip group that brings the light of the braziers.
pub const FIRE_GROUP: u8 = 1;

pub struct Set {
    pub rooms: Vec<Room>,
    pub statics: Vec<Shape>,
    /// The frames of the animated texture.
    pub water: Vec<Material>,
}

/// The room that has what stands at `point`, unless that is under water.
pub fn room_at(point: Vec3) -> usize {
    match point.z {
        0.0.. => SHRINE_ROOM,
        z if z >= -FORECOURT_DEPTH + 1.0 => FORECOURT_ROOM,
        _ => COURT_ROOM,
    }
}

pub fn build(atlas: &mut Atlas, stone: &Stone) -> Set {
    let (garden, water) = (Garden::new(atlas, stone), court::water(atlas));
    let lower_court =
        court::ground(
            stone,
            &COURT,
            |beyond| {
                if beyond.z > -FORECOURT_DEPTH { 0.0 } else { f32::INFINITY }
            },
        );
    let solid = architecture::build(atlas, stone) + lower_court;
    let occluders = Occluders::new(&solid);
    let whole = solid
        + garden.creepers()
        + lights::lantern_halos(atlas)
        + lights::moonbeams(atlas)
        + court::surface(water[0], &POOL);

    let room = |number: usize, plan: &Plan, lighting: Lighting, shape: Shape| {
        let plants = garden.plants().filter(|plant| room_at(plant.position) == number);
        let shade = |plant: Static| {
            let shade = lighting.at(&occluders, plant.position + at(0.0, 250.0, 0.0), Vec3::NEG_Y);
            Static { shade, ..plant }
        };
        Room {
            corner: plan.corner(),
            size: plan.size(),
            sectors: plan.sectors(),
            triggers: Vec::new(),
            light: lighting.bake(&occluders, &shape),
            shape,
            portals: portals(number),
            ambient: lighting.ambient,
            lights: lighting.for_actors(),
            statics: plants.map(shade).collect(),
            alternate: None,
            under: None,
        }
    };
    let outdoors = |number, plan, lighting| {
        room(number, plan, lighting, whole.part(|_, centre| room_at(centre) == number))
    };
    let dark_shrine = outdoors(SHRINE_ROOM, &SHRINE, Lighting::moonlit());
    let mut forecourt = outdoors(FORECOURT_ROOM, &FORECOURT, Lighting::moonlit());
    forecourt.lights.push(lights::mist());
    let basin = court::ground(stone, &POOL, |_| COURT_DROP);
    let pool = room(POOL_ROOM, &POOL, Lighting::moonlit(), basin);
    let murk = pool.light.iter().map(|light| light * Vec3::new(0.2, 0.5, 0.6)).collect();
    let rooms = vec![
        forecourt,
        Room { alternate: Some((LIT_SHRINE_ROOM as i16, FIRE_GROUP)), ..dark_shrine },
        outdoors(SHRINE_ROOM, &SHRINE, Lighting::firelit()),
        outdoors(COURT_ROOM, &COURT, Lighting::moonlit()),
        Room { under: Some((COURT_ROOM, COURT_DROP)), light: murk, ..pool },
    ];
    Set { rooms, statics: garden.shapes(), water }
}

fn portals(room: usize) -> Vec<Portal> {
    let upright = |z: f32| {
        let corners = [(-1.0, SKY_HEIGHT), (1.0, SKY_HEIGHT), (1.0, 0.0), (-1.0, 0.0)];
        (corners.map(|(side, height)| at(side * HALF_WIDTH, height, z)), Vec3::NEG_Z)
    };
    let surface = [(1.0, 3.0), (3.0, 3.0), (3.0, 1.0), (1.0, 1.0)];
    let surface = surface.map(|(x, z)| POOL.corner() + at(x * TILE, -COURT_DROP, z * TILE));
    // The normal points into the first of the two rooms.
    let openings = [
        ([FORECOURT_ROOM, SHRINE_ROOM], upright(0.0)),
        ([COURT_ROOM, FORECOURT_ROOM], upright(-FORECOURT_DEPTH)),
        ([COURT_ROOM, POOL_ROOM], (surface, Vec3::NEG_Y)),
    ];
    let portal =
        |([near, far], (corners @ [a, b, c, d], normal)): ([usize; 2], ([Vec3; 4], Vec3))| {
            let from_near = (room == near).then_some(Portal { room: far, normal, corners });
            from_near.or((room == far).then_some(Portal {
                room: near,
                normal: -normal,
                corners: [b, a, d, c],
            }))
        };
    openings.into_iter().filter_map(portal).collect()
}
