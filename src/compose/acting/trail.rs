//! Where on the floor an actor is in each frame.

use glam::{IVec2, Vec3, Vec3Swizzles, vec3};

use crate::level::{Floors, Surface, TILE};

/// The highest step that the games let Lara take in her stride, up or down.
const MAX_STEP: f32 = 384.0;
/// Rooms are told apart at this height over the floor, so that a step up leads into the right one.
const WAIST: f32 = MAX_STEP + 16.0;
/// The steepest rise, over the distance that it takes.
const MAX_SLOPE: f32 = 1.1;
/// The floor is looked at at least this often along the way.
const MAX_PACE: f32 = 128.0;
/// A gap under this share of an actor's height is a wall.
const LEAST_HEADROOM: f32 = 0.6;

#[derive(Clone, Copy)]
pub struct Footing {
    /// On the floor.
    pub at: Vec3,
    /// Never wrapped, so that it can be smoothed.
    pub heading: f32,
    pub room: usize,
    pub tread: Tread,
    tile: Tile,
}

/// What is known of a whole tile, so that the level need not be asked about every point on it.
#[derive(Clone, Copy)]
struct Tile {
    corner: IVec2,
    /// That of its floor, if that is one plane.
    slope: Option<[i8; 2]>,
    /// The ceiling is about this high or higher, over all of the floor.
    headroom: f32,
}

/// What holds the feet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tread {
    /// They stay where the take plants them.
    Firm,
    /// Nothing: the take is played on the spot.
    Loose,
    /// They take turns to step round, for a body that has no action for turning. With the frame.
    Shuffle(u16),
}

impl Footing {
    /// On the floor that is nearest to `point`.
    pub fn near(point: Vec3, heading: f32, floors: Floors<'_>) -> Option<Self> {
        Some(Self::on(floors.nearest_floor(point)?, point, heading, None, floors))
    }

    pub fn facing(self, heading: f32) -> Self {
        Self { heading, ..self }
    }

    /// The floor under a point nearby. `None` in a wall.
    pub fn floor_under(&self, point: Vec3, floors: Floors<'_>) -> Option<Surface> {
        floors.floor(point.with_y(self.at.y - WAIST), self.room)
    }

    /// The same to within a unit, if the point is on this tile and the tile's floor is one plane.
    #[inline]
    pub fn known_floor_under(&self, point: Vec3) -> Option<Surface> {
        let slope = self.tile.slope.filter(|_| corner_of(point) == self.tile.corner)?;
        let floor = Surface { height: self.at.y, room: self.room, slope };
        Some(Surface { height: self.at.y - gradient(&floor).dot(point - self.at), ..floor })
    }

    /// `last` is the tile that the actor has come from.
    fn on(
        floor: Surface,
        point: Vec3,
        heading: f32,
        last: Option<Tile>,
        floors: Floors<'_>,
    ) -> Self {
        let at = point.with_y(floor.height);
        let room = floors.room_at(at - Vec3::Y * WAIST, floor.room);
        let tile = last.filter(|tile| tile.corner == corner_of(at));
        let tile = tile.unwrap_or_else(|| Tile::around(at, &floor, room, floors));
        Self { at, heading, room, tread: Tread::Firm, tile }
    }
}

impl Tile {
    /// From its four corners. `floor` is the one at `at`.
    fn around(at: Vec3, floor: &Surface, room: usize, floors: Floors<'_>) -> Self {
        let mut tile = Self { corner: corner_of(at), slope: Some(floor.slope), headroom: f32::MAX };
        // Each half of a split tile has one of these, whichever diagonal splits it.
        for [x, z] in [[2.0, 1.0], [1.0, TILE - 2.0], [TILE - 1.0, 2.0], [TILE - 2.0, TILE - 1.0]] {
            let point =
                vec3(tile.corner.x as f32, 0.0, tile.corner.y as f32) * TILE + vec3(x, 0.0, z);
            let expected = at.y - gradient(floor).dot(point - at);
            let waist = point.with_y(expected - WAIST);
            let span = floors.floor(waist, room).zip(floors.ceiling(waist, room));
            let is_on_plane = span.is_some_and(|(under, _)| (under.height - expected).abs() < 4.0);
            tile.slope = tile.slope.filter(|_| is_on_plane);
            tile.headroom =
                tile.headroom.min(span.map_or(0.0, |(under, over)| under.height - over.height));
        }
        tile
    }
}

/// In tiles. No level reaches below zero.
fn corner_of(point: Vec3) -> IVec2 {
    (point.xz() / TILE).as_ivec2()
}

/// By how much a floor rises for each unit along X and along Z.
pub fn gradient(floor: &Surface) -> Vec3 {
    vec3(floor.slope[0].into(), 0.0, floor.slope[1].into()) / 4.0
}

/// As it would be written in a screenplay.
pub fn quote(point: Vec3) -> String {
    let [x, y, z] = point.round().as_ivec3().to_array();
    format!("[{x}, {y}, {z}]")
}

pub struct Trail<'a> {
    floors: Floors<'a>,
    /// After the last frame, or before the first.
    pub here: Footing,
    pub frames: Vec<Footing>,
    /// The first place where the ceiling is lower than the actor's head.
    pub bump: Option<Vec3>,
}

impl<'a> Trail<'a> {
    pub fn new(start: Footing, floors: Floors<'a>) -> Self {
        Self { floors, here: start, frames: Vec::new(), bump: None }
    }

    /// Where it is in a frame, or for one that is yet to come, where it has got to.
    pub fn at(&self, frame: usize) -> Vec3 {
        self.frames.get(frame).unwrap_or(&self.here).at
    }

    /// Adds a frame in which an actor who is `height` tall has got to `point`.
    pub fn push(
        &mut self,
        point: Vec3,
        heading: f32,
        tread: Tread,
        height: f32,
    ) -> Result<(), String> {
        self.walk_to(point, height)?;
        self.here = Footing { heading, tread, ..self.here };
        self.frames.push(self.here);
        Ok(())
    }

    /// Moves in a straight line, without adding a frame.
    pub fn walk_to(&mut self, point: Vec3, height: f32) -> Result<(), String> {
        loop {
            let way = (point - self.here.at).with_y(0.0);
            let distance = way.length();
            if distance <= MAX_PACE {
                return if distance > 0.0 { self.step(point, height) } else { Ok(()) };
            }
            self.step(self.here.at + way * (MAX_PACE / distance), height)?;
        }
    }

    fn step(&mut self, point: Vec3, height: f32) -> Result<(), String> {
        let point = point.with_y(self.here.at.y);
        let blocked = |what: &str| format!("the path {what} at {}", quote(point));
        self.here = match self.here.known_floor_under(point) {
            Some(Surface { slope: [0, 0], .. }) => Footing { at: point, ..self.here },
            _ => self.footing_at(point).map_err(|what| blocked(&what))?,
        };
        let Footing { at, room, tile, .. } = self.here;
        if tile.headroom >= height {
            return Ok(());
        }
        let ceiling = self.floors.ceiling(at - Vec3::Y * WAIST, room);
        let headroom = ceiling.map_or(f32::MAX, |ceiling| at.y - ceiling.height);
        if headroom < LEAST_HEADROOM * height {
            return Err(blocked(&format!("goes through a wall with a gap of {headroom:.0} units")));
        }
        self.bump = self.bump.or((headroom < height).then_some(at));
        Ok(())
    }

    /// Or else what the path does on its way there.
    fn footing_at(&self, point: Vec3) -> Result<Footing, String> {
        const WALL: &str = "goes through a wall";
        let floor = self.here.floor_under(point, self.floors).ok_or(WALL)?;
        let (way, rise) = (point - self.here.at, self.here.at.y - floor.height);
        let length = way.length();
        if rise.abs() > MAX_STEP + length {
            let what = if rise > 0.0 { WALL } else { "goes off a ledge" };
            return Err(format!("{what}, {:.0} units high,", rise.abs()));
        }
        if gradient(&floor).dot(way).abs() > MAX_SLOPE * length && length >= 1.0 {
            return Err("meets a slope that is too steep".into());
        }
        Ok(Footing::on(floor, point, self.here.heading, Some(self.here.tile), self.floors))
    }
}
