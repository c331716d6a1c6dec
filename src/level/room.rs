//! Rooms and what is fixed in them. All positions are in world units.

use glam::Vec3;

use super::{Face, Light, TILE};

#[derive(Clone, Debug)]
pub struct Room {
    /// The X and Z of the first sector's corner; Y is 0.
    pub corner: Vec3,
    pub vertices: Vec<RoomVertex>,
    pub faces: Vec<Face>,
    pub portals: Vec<Portal>,
    /// The number of sectors along X and Z, with the ring of walls and doorways around the room.
    pub size: [usize; 2],
    /// Z varies fastest.
    pub sectors: Vec<Sector>,
    /// 128 leaves a texel unchanged.
    pub ambient: [u8; 3],
    pub lights: Vec<Light>,
    pub statics: Vec<Static>,
    /// The room that takes this one's place while `flip_group` is flipped.
    pub alternate: Option<usize>,
    pub flip_group: u8,
    pub shows_sky: bool,
}

impl Room {
    /// The sector over or under `point`, unless that is outside the room or in its ring of walls.
    pub fn sector_at(&self, point: Vec3) -> Option<&Sector> {
        let tile = ((point - self.corner) / TILE).floor();
        let inside = |at: f32, count: usize| at >= 1.0 && at < count as f32 - 1.0;
        (inside(tile.x, self.size[0]) && inside(tile.z, self.size[1]))
            .then(|| &self.sectors[tile.x as usize * self.size[1] + tile.z as usize])
    }

    /// Whether `point` is in the room's open space, ignoring the slopes of floors and ceilings.
    pub fn contains(&self, point: Vec3) -> bool {
        self.sector_at(point).is_some_and(|sector| {
            sector.ceiling < sector.floor && (sector.ceiling..=sector.floor).contains(&point.y)
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct RoomVertex {
    pub position: Vec3,
    /// 128 leaves a texel unchanged.
    pub light: [u8; 3],
    /// It rises and falls, as the surface of water does.
    pub bobs: bool,
    /// Its light wavers, as on a shore.
    pub shimmers: bool,
}

/// An opening into another room.
#[derive(Clone, Copy, Debug)]
pub struct Portal {
    pub room: usize,
    /// Points back into the room that has the portal.
    pub normal: Vec3,
    pub corners: [Vec3; 4],
}

/// One floor tile's column of space. In a solid wall the floor and ceiling are equal.
#[derive(Clone, Copy, Debug)]
pub struct Sector {
    pub floor: f32,
    pub ceiling: f32,
}

/// A mesh fixed in a room.
#[derive(Clone, Copy, Debug)]
pub struct Static {
    pub mesh: usize,
    pub position: Vec3,
    /// About the Y axis, in radians.
    pub heading: f32,
    /// 128 leaves a texel unchanged.
    pub shade: [u8; 3],
}
