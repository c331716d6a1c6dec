//! Sectors, and the floor data that gives them slopes, doors and triggers.

use std::collections::HashMap;

use super::omissions::{Omission, Omissions};
use super::sections::Sections;
use super::trigger::read_trigger;
use crate::bytes::{Reader, Result};
use crate::level::sector::{Diagonal, HEIGHT_STEP, Half, Sector, Shape, Side};
use crate::level::trigger::Trigger;

const FIELD: &str = "floor data";
const LAST: u16 = 0x8000;
const NO_ROOM: u8 = 255;
/// A floor, a ceiling, a door and a few marks can come before a trigger.
const MAX_RECORDS: usize = 8;

/// A sector without its floor data, and where that starts.
pub fn read_flat(mut record: Reader) -> Result<(Sector, u16)> {
    let floor_data = record.u16("floor data index")?;
    record.skip(2, "box")?;
    let mut side = |field| -> Result<_> {
        let opens_to = Some(record.u8(field)?).filter(|&room| room != NO_ROOM);
        Ok((Shape::whole([0; 2], opens_to), f32::from(record.i8(field)?) * HEIGHT_STEP))
    };
    let ((floor_shape, floor), (ceiling_shape, ceiling)) = (side("floor")?, side("ceiling")?);
    let sector = Sector { floor, ceiling, floor_shape, ceiling_shape, door: None, trigger: None };
    Ok((sector, floor_data))
}

pub struct SectorReader<'a> {
    sections: &'a Sections<'a>,
    /// Whether flip effects have a word of their own for a timer.
    has_long_actions: bool,
    triggers: Vec<Trigger>,
    /// Sectors may share their floor data. This is by its index.
    known_triggers: HashMap<u16, Option<u16>>,
}

impl<'a> SectorReader<'a> {
    pub fn new(sections: &'a Sections<'a>, has_long_actions: bool) -> Self {
        Self { sections, has_long_actions, triggers: Vec::new(), known_triggers: HashMap::new() }
    }

    pub fn into_triggers(self) -> Vec<Trigger> {
        self.triggers
    }

    pub fn read(&mut self, record: Reader, omissions: &mut Omissions) -> Result<Sector> {
        let offset = record.offset();
        let (mut sector, index) = read_flat(record)?;
        let is_whole = index == 0 || self.add_floor_data(&mut sector, index).is_ok();
        if !(self.close_missing_rooms(&mut sector) && is_whole) {
            omissions.add(Omission::FloorData, offset);
        }
        Ok(sector)
    }

    fn add_floor_data(&mut self, sector: &mut Sector, index: u16) -> Result<()> {
        let mut words = self.sections.floor_data.at(index.into())?;
        let [below, above] =
            [sector.floor_shape, sector.ceiling_shape].map(|shape| shape.halves[0].opens_to);
        for _ in 0..MAX_RECORDS {
            let header = words.u16(FIELD)?;
            match header & 31 {
                1 => sector.door = Some(words.u16(FIELD)?),
                2 => sector.floor_shape = Shape::whole([words.i8(FIELD)?, words.i8(FIELD)?], below),
                3 => {
                    let slope = [words.i8(FIELD)?.saturating_neg(), words.i8(FIELD)?];
                    sector.ceiling_shape = Shape::whole(slope, above);
                }
                4 => {
                    sector.trigger = self.trigger(index, header, words)?;
                    break;
                }
                7 | 8 | 11..=14 => {
                    sector.floor_shape = split(Side::Floor, header, words.u16(FIELD)?, below);
                }
                9 | 10 | 15..=18 => {
                    sector.ceiling_shape = split(Side::Ceiling, header, words.u16(FIELD)?, above);
                }
                // Lava, ladders and the like have no operand.
                _ => {}
            }
            if header & LAST != 0 {
                break;
            }
        }
        Ok(())
    }

    fn trigger(&mut self, index: u16, header: u16, words: Reader) -> Result<Option<u16>> {
        if let Some(&known) = self.known_triggers.get(&index) {
            return Ok(known);
        }
        self.known_triggers.insert(index, None);
        let number = u16::try_from(self.triggers.len()).ok();
        self.triggers.push(read_trigger(header, words, self.has_long_actions)?);
        self.known_triggers.insert(index, number);
        Ok(number)
    }

    /// Returns whether every room that the sector leads to was there.
    fn close_missing_rooms(&self, sector: &mut Sector) -> bool {
        let rooms = self.sections.rooms.len();
        let mut all_there = sector.door.take_if(|room| usize::from(*room) >= rooms).is_none();
        for half in sector.floor_shape.halves.iter_mut().chain(&mut sector.ceiling_shape.halves) {
            all_there &= half.opens_to.take_if(|room| usize::from(*room) >= rooms).is_none();
        }
        all_there
    }
}

/// Two triangles, from the heights of the tile's corners.
fn split(side: Side, header: u16, corners: u16, beyond: Option<u8>) -> Shape {
    let [a, b, c, d] = [0, 4, 8, 12].map(|shift| (corners >> shift & 15) as i8);
    // Named by X, then Z.
    let [c00, c10, c01, c11] = match side {
        Side::Floor => [b, a, c, d],
        Side::Ceiling => [c, d, b, a],
    };
    let kind = header & 31;
    let (diagonal, slopes) = match kind {
        7 | 9 | 11 | 12 | 15 | 16 => {
            (Diagonal::Falling, [[c10 - c00, c01 - c00], [c11 - c01, c11 - c10]])
        }
        _ => (Diagonal::Rising, [[c11 - c01, c01 - c00], [c10 - c00, c11 - c10]]),
    };
    let is_open = match kind {
        11 | 13 | 15 | 17 => [true, false],
        12 | 14 | 16 | 18 => [false, true],
        _ => [true; 2],
    };
    let five_signed_bits = |shift: u16| ((header >> shift << 3) as u8).cast_signed() >> 3;
    let steps = [10, 5].map(five_signed_bits);
    let half = |half: usize| Half {
        steps: steps[half],
        slope: slopes[half],
        opens_to: beyond.filter(|_| is_open[half]),
    };
    Shape { diagonal, halves: [0, 1].map(half) }
}
