//! Where on the floor an actor is in each frame.

use glam::{Vec3, vec3};

use crate::level::{Floors, Surface};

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
        Some(Self::on(floors.nearest_floor(point)?, point, heading, floors))
    }

    /// The floor under a point nearby. `None` in a wall.
    pub fn floor_under(&self, point: Vec3, floors: Floors<'_>) -> Option<Surface> {
        floors.floor(point.with_y(self.at.y - WAIST), self.room)
    }

    fn on(floor: Surface, point: Vec3, heading: f32, floors: Floors<'_>) -> Self {
        let at = point.with_y(floor.height);
        let room = floors.room_at(at - Vec3::Y * WAIST, floor.room);
        Self { at, heading, room, tread: Tread::Firm }
    }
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
        let (from, way) = (self.here, (point - self.here.at).with_y(0.0));
        let fail =
            |what: &str| Err(format!("the path {what} at {}", quote(point.with_y(from.at.y))));
        let Some(floor) = from.floor_under(point, self.floors) else {
            return fail("goes through a wall");
        };
        let (rise, length) = (from.at.y - floor.height, way.length());
        if rise.abs() > MAX_STEP + length {
            let what = if rise > 0.0 { "goes through a wall" } else { "goes off a ledge" };
            return fail(&format!("{what}, {:.0} units high,", rise.abs()));
        }
        if gradient(&floor).dot(way).abs() > MAX_SLOPE * length && length >= 1.0 {
            return fail("meets a slope that is too steep");
        }
        self.here = Footing::on(floor, point, from.heading, self.floors);

        let ceiling = self.floors.ceiling(self.here.at - Vec3::Y * WAIST, self.here.room);
        let headroom = ceiling.map_or(f32::MAX, |ceiling| floor.height - ceiling.height);
        if headroom < LEAST_HEADROOM * height {
            return fail(&format!("goes through a wall with a gap of {headroom:.0} units"));
        }
        self.bump = self.bump.or((headroom < height).then_some(self.here.at));
        Ok(())
    }
}
