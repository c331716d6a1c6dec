//! One floor tile's column of space, and the shapes of its floor and ceiling.

use glam::Vec3;

/// The side of a floor tile, in world units.
pub const TILE: f32 = 1024.0;
/// Floors and ceilings are stored in quarters of a tile.
pub const HEIGHT_STEP: f32 = TILE / 4.0;

const SIDE: i32 = TILE as i32;
const WALL_HEIGHT: f32 = -127.0 * HEIGHT_STEP;

/// In a solid wall the floor and ceiling are equal.
#[derive(Clone, Copy, Debug)]
pub struct Sector {
    /// Slopes go down from here.
    pub floor: f32,
    /// Slopes go up from here.
    pub ceiling: f32,
    pub(super) floor_shape: Shape,
    pub(super) ceiling_shape: Shape,
    /// The room that this tile really belongs to.
    pub(super) door: Option<u16>,
    pub(super) trigger: Option<u16>,
}

impl Sector {
    pub(super) fn is_wall(&self) -> bool {
        self.floor == WALL_HEIGHT
    }

    pub(super) fn trigger(&self) -> Option<usize> {
        self.trigger.map(usize::from)
    }

    pub(super) fn has_opening(&self, side: Side) -> bool {
        let shape = match side {
            Side::Floor => &self.floor_shape,
            Side::Ceiling => &self.ceiling_shape,
        };
        shape.halves.iter().any(|half| half.opens_to.is_some())
    }

    #[inline]
    pub(super) fn at(&self, side: Side, point: Vec3) -> Spot {
        let [x, z] = [point.x, point.z].map(|at| (at as i32).rem_euclid(SIDE));
        let (shape, base, away) = match side {
            Side::Floor => (&self.floor_shape, self.floor, 1.0),
            Side::Ceiling => (&self.ceiling_shape, self.ceiling, -1.0),
        };
        let Half { steps, slope, opens_to } = shape.half(x, z);
        let recess = recess(slope[0], x) + recess(slope[1], z);
        let height = base + f32::from(steps) * HEIGHT_STEP + away * recess as f32;
        Spot { height, slope, opens_to: opens_to.map(usize::from) }
    }
}

#[derive(Clone, Copy)]
pub enum Side {
    Floor,
    Ceiling,
}

/// A floor or a ceiling at one point.
pub struct Spot {
    pub height: f32,
    pub slope: [i8; 2],
    pub opens_to: Option<usize>,
}

/// A floor or a ceiling, as two triangles.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub diagonal: Diagonal,
    /// The first has the tile's edge of least X.
    pub halves: [Half; 2],
}

#[derive(Clone, Copy, Debug)]
pub enum Diagonal {
    /// X and Z add up to a tile along it.
    Falling,
    /// X and Z are equal along it.
    Rising,
}

#[derive(Clone, Copy, Debug)]
pub struct Half {
    /// Added to the sector's height.
    pub steps: i8,
    /// By how many steps it comes into the room across the tile, along X and along Z.
    pub slope: [i8; 2],
    /// The room beyond, if it is open.
    pub opens_to: Option<u8>,
}

impl Shape {
    pub fn whole(slope: [i8; 2], opens_to: Option<u8>) -> Self {
        Self { diagonal: Diagonal::Rising, halves: [Half { steps: 0, slope, opens_to }; 2] }
    }

    fn half(&self, x: i32, z: i32) -> Half {
        let is_second = match self.diagonal {
            Diagonal::Falling => x + z > SIDE,
            Diagonal::Rising => x > z,
        };
        self.halves[usize::from(is_second)]
    }
}

/// How far a slope lies back from its nearest edge, rounded as the game does it.
fn recess(slope: i8, at: i32) -> i32 {
    let slope = i32::from(slope);
    if slope < 0 { -((slope * at) >> 2) } else { (slope * (SIDE - 1 - at)) >> 2 }
}
