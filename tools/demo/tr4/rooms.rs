//! Rooms: floors under the open sky, and water under them.

use glam::Vec3;

use super::meshes::short;
use super::sectors::{CLICK, FloorData, Sector, TILE, Trigger};
use super::space::{ORIGIN, heading};
use super::textures::Textures;
use crate::model::Shape;
use crate::record::{record, table, words};

/// Where the rooms under the sky end.
pub const SKY_HEIGHT: f32 = 5120.0;
/// No floor is deeper.
const BOTTOM: i32 = 1280;

const WATER: u16 = 1;
const SHOWS_SKY: u16 = 8;
const BOBS: u16 = 0x2000;
const SHIMMERS: u16 = 0x4000;
/// Which of the game's tables moves the water.
const GENTLE_WAVES: u8 = 5;

/// Light is 1 where it leaves a texel unchanged.
pub struct Room {
    /// The least X and Z of its ring of walls.
    pub corner: Vec3,
    /// The number of sectors along X and Z.
    pub size: [usize; 2],
    /// Z varies fastest.
    pub sectors: Vec<Sector>,
    /// Each with a point over its tile.
    pub triggers: Vec<(Vec3, Trigger)>,
    pub shape: Shape,
    /// For each vertex.
    pub light: Vec<Vec3>,
    pub portals: Vec<Portal>,
    pub ambient: Vec3,
    pub lights: Vec<Light>,
    pub statics: Vec<Static>,
    /// The room that takes its place, and the flip group that brings it.
    pub alternate: Option<(i16, u8)>,
    /// If it is full of water, the room above it and the Y of the surface.
    pub under: Option<(usize, f32)>,
}

pub struct Portal {
    pub room: usize,
    /// Points back into the room that has the portal.
    pub normal: Vec3,
    pub corners: [Vec3; 4],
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
    /// With its density.
    FogBulb(u8),
}

pub struct Static {
    pub id: u16,
    pub position: Vec3,
    /// In degrees.
    pub heading: f32,
    pub shade: Vec3,
}

impl Room {
    pub(super) fn write(&self, textures: &mut Textures, floor_data: &mut FloorData) -> Vec<u8> {
        let geometry = record![self.vertices(), textures.faces(&self.shape, false), 0u16];
        let world = (self.corner + ORIGIN).as_ivec3();
        let portal = |portal: &Portal| {
            let corners = portal.corners.map(|corner| short(corner - self.corner));
            record![portal.room as u16, short(portal.normal), corners]
        };
        let ambient = (self.ambient * 128.0).as_u8vec3();
        let (alternate, flip_group) = self.alternate.unwrap_or((-1, 0));
        record![
            [world.x, world.z, BOTTOM, self.top() as i32],
            words(geometry),
            table::<u16>(self.portals.iter().map(portal)),
            [self.size[1] as u16, self.size[0] as u16],
            self.sectors(floor_data),
            [ambient.z, ambient.y, ambient.x, 0],
            table::<u16>(self.lights.iter().map(Light::write)),
            table::<u16>(self.statics.iter().map(Static::write)),
            alternate,
            SHOWS_SKY | if self.under.is_some() { WATER } else { 0 },
            [GENTLE_WAVES, 0, flip_group],
        ]
    }

    fn top(&self) -> f32 {
        self.under.map_or(-SKY_HEIGHT, |(_, surface)| surface)
    }

    fn vertices(&self) -> Vec<u8> {
        let mut flags = vec![if self.under.is_some() { SHIMMERS } else { 0 }; self.light.len()];
        for face in self.shape.faces.iter().filter(|face| face.material.bobs) {
            face.corners.iter().for_each(|&corner| flags[corner] = BOBS);
        }
        let vertices = self.shape.points().zip(flags).zip(&self.light);
        table::<i16>(vertices.map(|((point, flags), &light)| {
            record![short(point - self.corner), 0u16, flags, rgb555(light)]
        }))
    }

    fn sectors(&self, floor_data: &mut FloorData) -> Vec<Vec<u8>> {
        let index_of = |point: Vec3| {
            let tile = (point - self.corner) / TILE;
            tile.x as usize * self.size[1] + tile.z as usize
        };
        let (ceiling, above) = ((self.top() / CLICK) as i8, self.under.map(|(room, _)| room));
        let sector = |(index, &sector): (usize, &Sector)| {
            let trigger = self.triggers.iter().find(|(point, _)| index_of(*point) == index);
            floor_data.write(sector, ceiling, above, trigger.map(|(_, trigger)| trigger))
        };
        self.sectors.iter().enumerate().map(sector).collect()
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
            LightKind::FogBulb(_) => (4, [falls, [0.0; 2]], Vec3::ZERO),
        };
        let brightest = self.colour.max_element();
        let hue = match self.kind {
            LightKind::FogBulb(density) => [density, 0, 0],
            _ => (self.colour / brightest * 255.0).as_u8vec3().to_array(),
        };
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
