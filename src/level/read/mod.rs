//! The level data: [`sections`] finds each part, and the other modules convert and validate them.

mod face;
mod light;
mod mesh;
mod model;
mod omissions;
mod room;
mod room_record;
mod sections;
mod table;
mod texture;

use std::collections::BTreeMap;
use std::f32::consts::TAU;

use glam::{I16Vec3, IVec3, Vec3};

use self::omissions::{Omission, Omissions};
use self::sections::Sections;
use self::table::Table;
use self::texture::Textures;
use super::{Counts, Game, Item, Level, Room};
use crate::bytes::{Reader, Result};

/// Reads all but the pages, of which the caller must supply `page_count`.
pub fn level(data: &[u8], game: Game, page_count: usize) -> Result<Level> {
    let sections = Sections::find(Reader::new(data), game)?;
    let omissions = &mut Omissions::default();

    let textures = Textures::read(&sections.textures, page_count, omissions)?;
    let texture_cycles = textures.read_cycles(&sections, omissions);
    let meshes = mesh::Meshes::read(&sections, &textures, omissions)?;
    let models = model::read_all(&sections, &meshes, omissions)?;
    let rooms = room::read_all(&sections, &textures, &meshes, omissions)?;
    let items = read_items(&sections.items, rooms.len(), omissions)?;

    Ok(Level {
        game,
        counts: Counts {
            texture_pages: page_count,
            rooms: rooms.len(),
            meshes: sections.mesh_pointers.len(),
            models: sections.models.len(),
            statics: sections.statics.len(),
            object_textures: sections.textures.len(),
            items: sections.items.len(),
        },
        pages: Vec::new(),
        sky: None,
        textures: textures.into_vec(),
        texture_cycles,
        rooms,
        meshes: meshes.into_vec(),
        models,
        items,
        warnings: omissions.warnings(),
    })
}

/// Reads the rooms without what is in them, and each slot's number of meshes.
pub fn outline(data: &[u8], game: Game) -> Result<(Vec<Room>, BTreeMap<u16, usize>)> {
    let sections = Sections::find(Reader::new(data), game)?;
    let rooms = sections.rooms.iter().map(room::read_empty).collect::<Result<_>>()?;
    Ok((rooms, model::mesh_counts(&sections)?))
}

fn read_items(items: &Table, room_count: usize, omissions: &mut Omissions) -> Result<Vec<Item>> {
    const HIDDEN: u16 = 0x100;
    items.filter_map(|mut record| {
        let offset = record.offset();
        let item = Item {
            slot: record.u16("item slot")?,
            room: record.u16("item room")?.into(),
            position: long_vector(&mut record, "item position")?,
            heading: heading(record.u16("item angle")?),
            shade: u16::try_from(record.i16("item shade")?).ok().map(shade),
            ocb: record.i16("item OCB")?,
            hidden: record.u16("item flags")? & HIDDEN != 0,
        };
        Ok(omissions.note((item.room < room_count).then_some(item), Omission::Item, offset))
    })
}

fn short_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    Ok(I16Vec3::from(reader.xyz(Reader::i16, field)?).as_vec3())
}

fn long_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    Ok(IVec3::from(reader.xyz(Reader::i32, field)?).as_vec3())
}

fn float_vector(reader: &mut Reader, field: &'static str) -> Result<Vec3> {
    reader.xyz(Reader::f32, field).map(Vec3::from)
}

fn heading(angle: u16) -> f32 {
    f32::from(angle) * (TAU / 65536.0)
}

/// The light of a room's vertex, with red in the highest five bits.
fn rgb555(colour: u16) -> [u8; 3] {
    [10, 5, 0].map(|shift| ((colour >> shift & 31) << 3) as u8)
}

/// The light of a static or an item, with red in the lowest five bits.
fn shade(colour: u16) -> [u8; 3] {
    let [blue, green, red] = rgb555(colour);
    [red, green, blue]
}

fn bgra(reader: &mut Reader, field: &'static str) -> Result<[u8; 3]> {
    let [blue, green, red, _] = reader.u32(field)?.to_le_bytes();
    Ok([red, green, blue])
}
