//! The set: a forecourt and a shrine on a mountain top, with a moon gate between them.

mod architecture;
mod bake;
mod garden;
mod lights;
pub mod sky;
mod stone;

use glam::{IVec2, Vec3};

use crate::math::at;
use crate::model::{Atlas, Material, Shape};
use crate::tr4::{Room, Static};
use bake::Occluders;
use garden::Garden;
use lights::{Flames, Lighting};
pub use stone::Stone;

/// Where the owl stands.
pub const PERCH: Vec3 = at(0.0, 570.0, 4401.0);
pub const BRAZIERS: [Vec3; 2] = [at(-1400.0, 0.0, 3400.0), at(1400.0, 0.0, 3400.0)];
const LANTERNS: [Vec3; 3] =
    [at(-1250.0, 0.0, -620.0), at(1250.0, 0.0, -620.0), at(1750.0, 0.0, 1050.0)];
/// The flip group that lights the braziers.
pub const FIRE_GROUP: u8 = 1;

pub const SHRINE_ROOM: usize = 1;
const HALF_WIDTH: f32 = 3072.0;
/// The gate is at Z = 0, the forecourt before it and the shrine beyond.
const FORECOURT_DEPTH: f32 = 3072.0;
const SHRINE_DEPTH: f32 = 6144.0;

pub struct Set {
    pub rooms: Vec<Room>,
    pub statics: Vec<Shape>,
    /// The frames of the animated texture.
    pub flame: Vec<Material>,
}

pub fn build(atlas: &mut Atlas, stone: &Stone) -> Set {
    let (garden, flames) = (Garden::new(atlas, stone), Flames::new(atlas));
    let solid = architecture::build(atlas, stone);
    let occluders = Occluders::new(&solid);
    let whole = solid + garden.creepers() + flames.lanterns() + lights::moonbeams(atlas);

    let room = |in_shrine: bool, lighting: Lighting, extra: Shape| {
        let shape = whole.part(|_, centre| (centre.z > 0.0) == in_shrine) + extra;
        let plants = garden.plants().filter(|plant| (plant.position.z > 0.0) == in_shrine);
        let shade = |plant: Static| {
            let shade = lighting.at(&occluders, plant.position + at(0.0, 250.0, 0.0), Vec3::NEG_Y);
            Static { shade, ..plant }
        };
        let (near, depth) =
            if in_shrine { (0.0, SHRINE_DEPTH) } else { (-FORECOURT_DEPTH, FORECOURT_DEPTH) };
        Room {
            corner: at(-HALF_WIDTH, 0.0, near),
            tiles: IVec2::new((2.0 * HALF_WIDTH) as i32, depth as i32) / 1024,
            light: lighting.bake(&occluders, &shape),
            shape,
            neighbour: usize::from(!in_shrine),
            ambient: lighting.ambient,
            lights: lighting.for_actors(),
            statics: plants.map(shade).collect(),
            alternate: None,
        }
    };
    let dark = room(true, Lighting::moonlit(), Shape::default());
    let rooms = vec![
        room(false, Lighting::moonlit(), Shape::default()),
        Room { alternate: Some((2, FIRE_GROUP)), ..dark },
        room(true, Lighting::firelit(), flames.braziers()),
    ];
    Set { rooms, statics: garden.shapes(), flame: flames.frames }
}
