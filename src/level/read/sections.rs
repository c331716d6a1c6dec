//! The order of the level data's parts. Walking it proves that each is there, and converts nothing.

use super::room_record::RoomRecord;
use super::table::Table;
use crate::bytes::{ReadError, Reader, Result};
use crate::level::format::{Format, Game};

const MAX_ROOMS: u64 = 4096;
const MAX_MODELS: u64 = 2048;

pub struct Sections<'a> {
    pub format: Format,
    pub rooms: Vec<RoomRecord<'a>>,
    pub floor_data: Table<'a>,
    pub mesh_data: Reader<'a>,
    pub mesh_pointers: Table<'a>,
    pub animations: Table<'a>,
    pub state_changes: Table<'a>,
    pub dispatches: Table<'a>,
    pub commands: Table<'a>,
    pub trees: Table<'a>,
    pub frames: Reader<'a>,
    pub models: Table<'a>,
    pub statics: Table<'a>,
    pub sprites: Table<'a>,
    pub sprite_sequences: Table<'a>,
    pub texture_cycles: Reader<'a>,
    /// This many of the first cycles scroll.
    pub scrolling_cycles: usize,
    pub textures: Table<'a>,
    pub items: Table<'a>,
}

impl<'a> Sections<'a> {
    pub fn find(mut data: Reader<'a>, format: Format) -> Result<Self> {
        let data = &mut data;
        let is_padded = format == Format::Classic(Game::Tr5);
        let padding = if is_padded { 2 } else { 0 };

        if let Format::Classic(_) = format {
            data.skip(4, "unused word")?;
        }
        let rooms = find_rooms(data, format)?;
        let floor_data = Table::after_u32(data, 2, "floor data")?;
        let mesh_data = Table::after_u32(data, 2, "mesh data")?.reader();
        let mesh_pointers = Table::after_u32(data, 4, "mesh pointers")?;
        let animations = Table::after_u32(data, 40, "animations")?;
        let state_changes = Table::after_u32(data, 6, "state changes")?;
        let dispatches = Table::after_u32(data, 8, "dispatches")?;
        let commands = Table::after_u32(data, 2, "commands")?;
        let trees = Table::after_u32(data, 4, "mesh trees")?;
        let frames = Table::after_u32(data, 2, "animation frames")?.reader();
        let models_offset = data.offset();
        let models = Table::after_u32(data, 18 + padding, "models")?;
        ReadError::check_limit("models", models_offset, models.len() as u64, MAX_MODELS)?;
        let statics = Table::after_u32(data, 32, "statics")?;

        expect_marker(data, "SPR", is_padded)?;
        let sprites = Table::after_u32(data, 16, "sprites")?;
        let sprite_sequences = Table::after_u32(data, 8, "sprite sequences")?;
        skip_tables(data, &[(16, "cameras"), (40, "flyby cameras"), (16, "sound sources")])?;
        let boxes = Table::after_u32(data, 8, "boxes")?;
        skip_tables(data, &[(2, "overlaps")])?;
        Table::take(data, boxes.len(), 20, "zones")?;
        let texture_cycles = Table::after_u32(data, 2, "animated textures")?.reader();
        let scrolling_cycles = data.u8("scrolling textures")?.into();

        expect_marker(data, "TEX", is_padded)?;
        let textures = Table::after_u32(data, 38 + padding, "object textures")?;
        if format == Format::Remaster(Game::Tr5) {
            skip_tables(data, &[(24, "AI objects")])?;
        }
        Ok(Self {
            format,
            rooms,
            floor_data,
            mesh_data,
            mesh_pointers,
            animations,
            state_changes,
            dispatches,
            commands,
            trees,
            frames,
            models,
            statics,
            sprites,
            sprite_sequences,
            texture_cycles,
            scrolling_cycles,
            textures,
            items: Table::after_u32(data, 24, "items")?,
        })
    }
}

fn find_rooms<'a>(data: &mut Reader<'a>, format: Format) -> Result<Vec<RoomRecord<'a>>> {
    let offset = data.offset();
    let count = match format {
        Format::Classic(Game::Tr5) => data.u32("room count")?.into(),
        _ => data.u16("room count")?.into(),
    };
    let find = match format {
        Format::Classic(Game::Tr4) | Format::Remaster(Game::Tr4) => RoomRecord::find_tr4,
        Format::Classic(Game::Tr5) => RoomRecord::find_tr5,
        Format::Remaster(Game::Tr5) => RoomRecord::find_remastered_tr5,
    };
    ReadError::check_limit("room count", offset, count, MAX_ROOMS)?;
    (0..count).map(|_| find(data)).collect()
}

fn skip_tables(data: &mut Reader, tables: &[(usize, &'static str)]) -> Result<()> {
    tables.iter().try_for_each(|&(size, field)| Table::after_u32(data, size, field).map(drop))
}

/// A missing marker shows that a count before it was wrong.
fn expect_marker(data: &mut Reader, marker: &str, is_padded: bool) -> Result<()> {
    let offset = data.offset();
    let found = data.bytes(marker.len() + usize::from(is_padded), "marker")?;
    if !found.starts_with(marker.as_bytes()) {
        let why = format!("expected \"{marker}\" but found \"{}\"", found.escape_ascii());
        return Err(ReadError::malformed("marker", offset, why));
    }
    Ok(())
}
