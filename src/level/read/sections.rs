//! The order of the level data's parts. Walking it proves that each is there, and converts nothing.

use super::room_record::RoomRecord;
use super::table::Table;
use crate::bytes::{ReadError, Reader, Result};
use crate::level::Game;

const MAX_ROOMS: u64 = 4096;
const MAX_MODELS: u64 = 2048;

pub struct Sections<'a> {
    pub game: Game,
    pub rooms: Vec<RoomRecord<'a>>,
    pub mesh_data: Reader<'a>,
    pub mesh_pointers: Table<'a>,
    pub animations: Table<'a>,
    pub trees: Table<'a>,
    pub frames: Reader<'a>,
    pub models: Table<'a>,
    pub statics: Table<'a>,
    pub texture_cycles: Reader<'a>,
    /// This many of the first cycles scroll.
    pub scrolling_cycles: usize,
    pub textures: Table<'a>,
    pub items: Table<'a>,
}

impl<'a> Sections<'a> {
    pub fn find(mut data: Reader<'a>, game: Game) -> Result<Self> {
        let data = &mut data;
        let padding = if game == Game::Tr5 { 2 } else { 0 };

        data.skip(4, "unused word")?;
        let rooms = find_rooms(data, game)?;
        skip_tables(data, &[(2, "floor data")])?;
        let mesh_data = Table::after_u32(data, 2, "mesh data")?.reader();
        let mesh_pointers = Table::after_u32(data, 4, "mesh pointers")?;
        let animations = Table::after_u32(data, 40, "animations")?;
        skip_tables(data, &[(6, "state changes"), (8, "dispatches"), (2, "commands")])?;
        let trees = Table::after_u32(data, 4, "mesh trees")?;
        let frames = Table::after_u32(data, 2, "animation frames")?.reader();
        let models_offset = data.offset();
        let models = Table::after_u32(data, 18 + padding, "models")?;
        ReadError::check_limit("models", models_offset, models.len() as u64, MAX_MODELS)?;
        let statics = Table::after_u32(data, 32, "statics")?;

        expect_marker(data, "SPR", game)?;
        skip_tables(data, &[(16, "sprites"), (8, "sprite sequences"), (16, "cameras")])?;
        skip_tables(data, &[(40, "flyby cameras"), (16, "sound sources")])?;
        let boxes = Table::after_u32(data, 8, "boxes")?;
        skip_tables(data, &[(2, "overlaps")])?;
        Table::take(data, boxes.len(), 20, "zones")?;
        let texture_cycles = Table::after_u32(data, 2, "animated textures")?.reader();
        let scrolling_cycles = data.u8("scrolling textures")?.into();

        expect_marker(data, "TEX", game)?;
        Ok(Self {
            game,
            rooms,
            mesh_data,
            mesh_pointers,
            animations,
            trees,
            frames,
            models,
            statics,
            texture_cycles,
            scrolling_cycles,
            textures: Table::after_u32(data, 38 + padding, "object textures")?,
            items: Table::after_u32(data, 24, "items")?,
        })
    }
}

fn find_rooms<'a>(data: &mut Reader<'a>, game: Game) -> Result<Vec<RoomRecord<'a>>> {
    let offset = data.offset();
    let (count, find): (u64, fn(&mut Reader<'a>) -> _) = match game {
        Game::Tr4 => (data.u16("room count")?.into(), RoomRecord::find_tr4),
        Game::Tr5 => (data.u32("room count")?.into(), RoomRecord::find_tr5),
    };
    ReadError::check_limit("room count", offset, count, MAX_ROOMS)?;
    (0..count).map(|_| find(data)).collect()
}

fn skip_tables(data: &mut Reader, tables: &[(usize, &'static str)]) -> Result<()> {
    tables.iter().try_for_each(|&(size, field)| Table::after_u32(data, size, field).map(drop))
}

/// A missing marker shows that a count before it was wrong. TR5 ends its markers with a zero.
fn expect_marker(data: &mut Reader, marker: &str, game: Game) -> Result<()> {
    let offset = data.offset();
    let found = data.bytes(marker.len() + usize::from(game == Game::Tr5), "marker")?;
    if !found.starts_with(marker.as_bytes()) {
        let why = format!("expected \"{marker}\" but found \"{}\"", found.escape_ascii());
        return Err(ReadError::malformed("marker", offset, why));
    }
    Ok(())
}
