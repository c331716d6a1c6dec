//! Rooms and what is fixed in them. All positions are in world units.

use glam::Vec3;

use super::light::Light;
use super::model::Face;
use super::sector::{Sector, Side, TILE};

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
    /// It is another room's alternate.
    pub is_alternate: bool,
    pub flip_group: u8,
    pub shows_sky: bool,
    /// The sun makes no lens flare while the camera is here.
    pub hides_sun: bool,
    pub has_wind: bool,
    pub is_water: bool,
    /// Which of the game's tables says how far its vertices bob and shimmer. It is not checked.
    pub water_scheme: u8,
}

impl Room {
    /// The sector over or under `point`, unless that is outside the room or in its ring of walls.
    pub fn sector_at(&self, point: Vec3) -> Option<&Sector> {
        let tile = (point - self.corner) / TILE;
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

    /// The sector at `point`, or else the nearest of the ring. That is never one of its corners,
    /// which cannot be doors.
    pub(super) fn nearest_sector(&self, point: Vec3) -> Option<&Sector> {
        let [last_x, last_z] = [self.size[0].checked_sub(1)?, self.size[1].checked_sub(1)?];
        let tile = (point - self.corner) / TILE;
        let (mut x, z) = ((tile.x as usize).min(last_x), (tile.z as usize).min(last_z));
        if z == 0 || z == last_z {
            x = x.max(1).min(last_x.saturating_sub(1));
        }
        self.sectors.get(x * self.size[1] + z)
    }

    /// Each sector, with the middle of its floor.
    pub fn tiles(&self) -> impl Iterator<Item = (Vec3, &Sector)> {
        self.sectors.iter().enumerate().map(|(index, sector)| {
            let [x, z] = [index / self.size[1], index % self.size[1]].map(|at| at as f32 + 0.5);
            let middle = self.corner + Vec3::new(x, 0.0, z) * TILE;
            (middle.with_y(sector.at(Side::Floor, middle).height), sector)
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
