//! Sectors and their floor data.

use crate::record::{record, table};

pub const TILE: f32 = 1024.0;
/// Sectors count heights in clicks, which are this many units.
pub const CLICK: f32 = 256.0;

const WALL: i8 = -127;
const NO_ROOM: u8 = 255;
const NO_BOX: u16 = 0x7FF0;
const LAST: u16 = 0x8000;

#[derive(Clone, Copy)]
pub enum Sector {
    Wall,
    /// The tile belongs to that room.
    Door(usize),
    /// A level floor at 0, under a ceiling at this Y in clicks.
    Roofed(i8),
    /// `clicks` is the Y of its highest edge, and `slope` its rise along Z.
    Floor {
        clicks: i8,
        slope: i8,
        below: Option<usize>,
    },
}

/// What Lara sets off by coming over a tile.
#[derive(Clone)]
pub enum Trigger {
    Items(Vec<usize>),
    Scene(u16),
}

impl Trigger {
    fn words(&self) -> Vec<u16> {
        const ALL_BITS_ONCE: u16 = 0x3F00;
        const SCENE: u16 = 13 << 10;
        let mut actions: Vec<u16> = match self {
            Self::Items(items) => items.iter().map(|&item| item as u16).collect(),
            Self::Scene(scene) => vec![SCENE | scene],
        };
        *actions.last_mut().expect("a trigger does something") |= LAST;
        [vec![4, ALL_BITS_ONCE], actions].concat()
    }
}

/// Index 0 means none, so the first word is not used.
pub struct FloorData(Vec<u16>);

impl FloorData {
    pub fn new() -> Self {
        Self(vec![0])
    }

    pub fn finish(self) -> Vec<u8> {
        table::<u32>(self.0)
    }

    /// The record of a sector whose ceiling is at `ceiling` clicks, and may open to a room `above`.
    pub fn write(
        &mut self,
        sector: Sector,
        ceiling: i8,
        above: Option<usize>,
        trigger: Option<&Trigger>,
    ) -> Vec<u8> {
        let room = |room: Option<usize>| room.map_or(NO_ROOM, |room| room as u8);
        match sector {
            Sector::Wall => record![0u16, NO_BOX, NO_ROOM, WALL, NO_ROOM, WALL],
            Sector::Roofed(roof) => record![0u16, NO_BOX, NO_ROOM, 0i8, NO_ROOM, roof],
            Sector::Door(to) => {
                record![self.add(vec![vec![1, to as u16]]), NO_BOX, NO_ROOM, 0i8, NO_ROOM, ceiling]
            }
            Sector::Floor { clicks, slope, below } => {
                let slant = (slope != 0).then(|| vec![2, u16::from(slope.cast_unsigned()) << 8]);
                let index =
                    self.add(slant.into_iter().chain(trigger.map(Trigger::words)).collect());
                record![index, NO_BOX, room(below), clicks, room(above), ceiling]
            }
        }
    }

    fn add(&mut self, mut records: Vec<Vec<u16>>) -> u16 {
        let Some(last) = records.last_mut() else { return 0 };
        last[0] |= LAST;
        let index = self.0.len() as u16;
        self.0.extend(records.concat());
        index
    }
}
