//! Rooms: level floors under the open sky, each with one portal along Z = 0.

use glam::{IVec2, Vec3};

use super::meshes::short;
use super::{ORIGIN, Textures, heading};
use crate::math::at;
use crate::model::Shape;
use crate::record::{record, table, words};

const TILE: f32 = 1024.0;
/// Sectors count heights in clicks, which are this many units.
const CLICK: f32 = 256.0;
const HEIGHT: f32 = 5120.0;
const SHOWS_SKY: u16 = 8;

/// Light is 1 where it leaves a texel unchanged.
pub struct Room {
    /// The least X and Z of the floor.
    pub corner: Vec3,
    /// The size of the floor along X and Z.
    pub tiles: IVec2,
    pub shape: Shape,
    /// For each vertex.
    pub light: Vec<Vec3>,
    /// The room beyond the portal.
    pub neighbour: usize,
    pub ambient: Vec3,
    pub lights: Vec<Light>,
    pub statics: Vec<Static>,
    /// The room that takes its place, and the flip group that brings it.
    pub alternate: Option<(i16, u8)>,
}

pub struct Light {
    pub position: Vec3,
    pub colour: Vec3,
    pub reach: f32,
    pub kind: LightKind,
}

/// A sun and a spot have the direction in which their light travels.
pub enum LightKind {
    Sun(Vec3),
    Point,
    Spot(Vec3),
    Shadow,
}

pub struct Static {
    pub id: u16,
    pub position: Vec3,
    /// In degrees.
    pub heading: f32,
    pub shade: Vec3,
}

impl Room {
    pub(super) fn write(&self, textures: &mut Textures) -> Vec<u8> {
        // The grid of sectors has a ring of wall around the floor.
        let base = self.corner - at(TILE, 0.0, TILE);
        let sectors = (self.tiles + 2).as_u16vec2();
        let vertices = self.shape.vertices.iter().zip(&self.light).map(|(vertex, &light)| {
            record![short(vertex.position - base), [0u16; 2], rgb555(light)]
        });
        let geometry = record![table::<i16>(vertices), textures.faces(&self.shape, &[]), 0u16];
        let world = (base + ORIGIN).as_ivec3();
        let ambient = (self.ambient * 128.0).as_u8vec3();
        let (alternate, flip_group) = self.alternate.unwrap_or((-1, 0));
        record![
            [world.x, world.z, 0, -HEIGHT as i32],
            words(geometry),
            table::<u16>([self.portal(base)]),
            [sectors.y, sectors.x],
            self.sectors(),
            [ambient.z, ambient.y, ambient.x, 0],
            table::<u16>(self.lights.iter().map(Light::write)),
            table::<u16>(self.statics.iter().map(Static::write)),
            alternate,
            SHOWS_SKY,
            [0, 0, flip_group],
        ]
    }

    fn portal(&self, base: Vec3) -> Vec<u8> {
        let inwards = if self.corner.z < 0.0 { Vec3::NEG_Z } else { Vec3::Z };
        let (left, right) = (self.corner.x * -inwards.z, self.corner.x * inwards.z);
        let corners = [(left, HEIGHT), (right, HEIGHT), (right, 0.0), (left, 0.0)];
        let corners = corners.map(|(x, height)| short(at(x, height, 0.0) - base));
        record![self.neighbour as u16, short(inwards), corners]
    }

    fn sectors(&self) -> Vec<Vec<u8>> {
        const WALL: i8 = -127;
        const NO_ROOM: u8 = 255;
        let sector = |tile: IVec2| {
            let is_floor = tile.cmpge(IVec2::ZERO).all() && tile.cmplt(self.tiles).all();
            let (floor, ceiling) =
                if is_floor { (0, (-HEIGHT / CLICK) as i8) } else { (WALL, WALL) };
            let (floor_data, no_box) = (0u16, 0x7FF0u16);
            record![floor_data, no_box, NO_ROOM, floor, NO_ROOM, ceiling]
        };
        let row = |x| (-1..=self.tiles.y).map(move |z| IVec2::new(x, z));
        (-1..=self.tiles.x).flat_map(row).map(sector).collect()
    }
}

impl Light {
    fn write(&self) -> Vec<u8> {
        const FULL_INTENSITY: f32 = 8191.0;
        const SPOT_CONES: [f32; 2] = [0.9, 0.82];
        let falls = [0.25 * self.reach, self.reach];
        let (kind, ranges, direction) = match self.kind {
            LightKind::Sun(direction) => (0u8, [[0.0; 2]; 2], direction),
            LightKind::Point => (1, [falls, [0.0; 2]], Vec3::ZERO),
            LightKind::Spot(direction) => (2, [SPOT_CONES, falls], direction),
            LightKind::Shadow => (3, [falls, [0.0; 2]], Vec3::ZERO),
        };
        let brightest = self.colour.max_element();
        let hue = (self.colour / brightest * 255.0).as_u8vec3().to_array();
        let intensity = (brightest / 2.0 * FULL_INTENSITY) as i16;
        record![(self.position + ORIGIN).as_ivec3(), hue, kind, intensity, ranges, -direction]
    }
}

impl Static {
    fn write(&self) -> Vec<u8> {
        // Unlike a vertex, it has red in the low bits.
        let shade = rgb555(Vec3::new(self.shade.z, self.shade.y, self.shade.x));
        record![(self.position + ORIGIN).as_ivec3(), heading(self.heading), shade, 0u16, self.id]
    }
}

fn rgb555(light: Vec3) -> u16 {
    // The game washes a texel out with any light above 1, so that is let in gently.
    let light = light.min(Vec3::ONE) + 0.4 * (light - 1.0).max(Vec3::ZERO);
    let steps = (light * 16.0).round().min(Vec3::splat(31.0)).as_u16vec3();
    steps.x << 10 | steps.y << 5 | steps.z
}
