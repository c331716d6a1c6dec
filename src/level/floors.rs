//! Finding one's way through rooms. They overlap, so a search starts from a room that is known.

use glam::Vec3;

use super::room::Room;
use super::sector::{Sector, Side};
use super::trigger::Trigger;

/// A search gives up after this many rooms in one direction, since doors may lead in a circle.
const MAX_HOPS: usize = 64;

/// A level's floors, ceilings and walls. Bridges, doors and statics are not among them.
#[derive(Clone, Copy)]
pub struct Floors<'a> {
    rooms: &'a [Room],
    triggers: &'a [Trigger],
    /// A bit for each group.
    flipped: [u64; 4],
}

/// A solid floor or ceiling at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Surface {
    pub height: f32,
    /// The room that it belongs to.
    pub room: usize,
    /// By how many quarters of a tile a floor rises, or a ceiling drops, in a tile along X and Z.
    pub slope: [i8; 2],
}

/// A room, and its sector over or under some point.
#[derive(Clone, Copy)]
struct Column<'a> {
    room: usize,
    sector: &'a Sector,
}

impl<'a> Floors<'a> {
    pub(super) fn new(rooms: &'a [Room], triggers: &'a [Trigger]) -> Self {
        Self { rooms, triggers, flipped: [0; 4] }
    }

    /// The same, with the rooms of these groups replaced by their alternates.
    pub fn flipped(mut self, groups: impl IntoIterator<Item = u8>) -> Self {
        for group in groups {
            self.flipped[usize::from(group / 64)] |= 1 << (group % 64);
        }
        self
    }

    fn is_flipped(&self, group: u8) -> bool {
        self.flipped[usize::from(group / 64)] >> (group % 64) & 1 == 1
    }

    /// The room that `point` is in, as reached from room `from`. A point in solid rock gets the
    /// room where the search stopped.
    pub fn room_at(&self, point: Vec3, from: usize) -> usize {
        self.locate(point, from).map_or(from, |column| column.room)
    }

    /// The first room that has `point` in its open space.
    pub fn find_room(&self, point: Vec3) -> Option<usize> {
        self.rooms_around(point)
            .find(|&room| self.room_at(point, room) == room && self.is_open(point, room))
    }

    /// The floor under `point`, or over it if the point has sunk in. `None` in a wall.
    pub fn floor(&self, point: Vec3, from: usize) -> Option<Surface> {
        self.surface(self.locate(point, from)?, Side::Floor, point)
    }

    /// The ceiling over `point`. `None` in a wall.
    pub fn ceiling(&self, point: Vec3, from: usize) -> Option<Surface> {
        self.surface(self.locate(point, from)?, Side::Ceiling, point)
    }

    /// Of all the floors straight above and below `point`, the nearest.
    pub fn nearest_floor(&self, point: Vec3) -> Option<Surface> {
        let floors = self
            .rooms_around(point)
            .filter_map(|room| self.surface(self.column(point, room)?, Side::Floor, point));
        let distance = |floor: &Surface| (floor.height - point.y).abs();
        floors.min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Whether `point` is between a floor and a ceiling, or on one.
    pub fn is_open(&self, point: Vec3, from: usize) -> bool {
        self.open_room(point, from).is_some()
    }

    /// The trigger of the floor under `point`.
    pub fn trigger(&self, point: Vec3, from: usize) -> Option<&'a Trigger> {
        let bottom = self.pass(self.locate(point, from)?, Side::Floor, point, |_| true);
        self.triggers.get(bottom.sector.trigger()?)
    }

    /// The room of a point that is in open space.
    pub(super) fn open_room(&self, point: Vec3, from: usize) -> Option<usize> {
        let column = self.locate(point, from)?;
        let floor = self.surface(column, Side::Floor, point)?;
        let ceiling = self.surface(column, Side::Ceiling, point)?;
        (ceiling.height..=floor.height).contains(&point.y).then_some(column.room)
    }

    /// The rooms in use that have `point` over or under one of their inner tiles.
    fn rooms_around(&self, point: Vec3) -> impl Iterator<Item = usize> {
        let originals = (0..self.rooms.len()).filter(|&room| !self.rooms[room].is_alternate);
        let in_use = originals.map(|room| self.in_use(room));
        in_use.filter(move |&room| self.rooms[room].sector_at(point).is_some())
    }

    fn in_use(&self, room: usize) -> usize {
        let flipped = self.rooms.get(room).filter(|room| self.is_flipped(room.flip_group));
        flipped.and_then(|room| room.alternate).unwrap_or(room)
    }

    fn locate(&self, point: Vec3, from: usize) -> Option<Column<'a>> {
        let column = self.column(point, from)?;
        let column = self.pass(column, Side::Ceiling, point, |height| point.y < height);
        Some(self.pass(column, Side::Floor, point, |height| point.y > height))
    }

    /// Goes sideways through doors.
    fn column(&self, point: Vec3, mut room: usize) -> Option<Column<'a>> {
        for _ in 0..MAX_HOPS {
            room = self.in_use(room);
            let sector = self.rooms.get(room)?.nearest_sector(point)?;
            match sector.door {
                Some(door) => room = door.into(),
                None => return Some(Column { room, sector }),
            }
        }
        None
    }

    /// Goes up or down through each opening whose height `is_passed`.
    fn pass(
        &self,
        mut column: Column<'a>,
        side: Side,
        point: Vec3,
        is_passed: impl Fn(f32) -> bool,
    ) -> Column<'a> {
        for _ in 0..MAX_HOPS {
            if !column.sector.has_opening(side) {
                break;
            }
            let spot = column.sector.at(side, point);
            let beyond = spot.opens_to.filter(|_| is_passed(spot.height));
            match beyond.and_then(|room| self.column(point, room)) {
                Some(next) => column = next,
                None => break,
            }
        }
        column
    }

    fn surface(&self, column: Column<'a>, side: Side, point: Vec3) -> Option<Surface> {
        let Column { room, sector } = self.pass(column, side, point, |_| true);
        let spot = sector.at(side, point);
        let is_inside = self.rooms[room].sector_at(point).is_some() && !sector.is_wall();
        is_inside.then_some(Surface { height: spot.height, room, slope: spot.slope })
    }
}
