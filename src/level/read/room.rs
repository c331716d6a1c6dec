//! Rooms, from their records.

use std::collections::BTreeMap;

use glam::Vec3;

use super::face::read_faces;
use super::mesh::Meshes;
use super::omissions::{Omission, Omissions};
use super::room_record::RoomRecord;
use super::sections::Sections;
use super::sector::{SectorReader, read_flat};
use super::texture::Textures;
use super::values::{
    bgra, float_vector, heading, is_sane, long_vector, rgb555, shade, short_vector,
};
use super::{fog_bulb, light};
use crate::bytes::{ReadError, Reader, Result};
use crate::level::format::Game;
use crate::level::room::{Portal, Room, RoomVertex, Static};
use crate::level::sector::Sector;

const WATER: u16 = 1;
const SKY: u16 = 8;
const WIND: u16 = 0x20;
const NO_SUN: u16 = 0x80;
const BOBS: u16 = 0x2000;
const SHIMMERS: u16 = 0x4000;

pub fn read_all(
    sections: &Sections,
    textures: &Textures,
    meshes: &Meshes,
    sectors: &mut SectorReader,
    omissions: &mut Omissions,
) -> Result<Vec<Room>> {
    let static_meshes = read_static_meshes(sections, meshes)?;
    let mut reader = RoomReader { sections, textures, static_meshes, omissions };
    let rooms = sections.rooms.iter().enumerate().map(|(index, record)| {
        let sectors = record.sectors.map(|sector| sectors.read(sector, reader.omissions))?;
        reader.read(index, record, empty(record, sectors))
    });
    let mut rooms = rooms.collect::<Result<Vec<Room>>>()?;
    for index in 0..rooms.len() {
        if let Some(alternate) = rooms[index].alternate {
            rooms[alternate].is_alternate = true;
        }
    }
    Ok(rooms)
}

/// A room's space, with no slopes, nothing in it and no way out.
pub fn read_outline(record: &RoomRecord) -> Result<Room> {
    Ok(empty(record, record.sectors.map(|sector| Ok(read_flat(sector)?.0))?))
}

fn empty(record: &RoomRecord, sectors: Vec<Sector>) -> Room {
    Room {
        corner: record.corner,
        vertices: Vec::new(),
        faces: Vec::new(),
        portals: Vec::new(),
        size: record.size,
        sectors,
        ambient: record.ambient,
        lights: Vec::new(),
        statics: Vec::new(),
        alternate: None,
        is_alternate: false,
        flip_group: record.flip_group,
        shows_sky: record.flags & SKY != 0,
        hides_sun: record.flags & NO_SUN != 0,
        has_wind: record.flags & WIND != 0,
        is_water: record.flags & WATER != 0,
        water_scheme: record.water_scheme,
    }
}

struct RoomReader<'a> {
    sections: &'a Sections<'a>,
    textures: &'a Textures,
    /// By the id that rooms know a static by.
    static_meshes: BTreeMap<u32, usize>,
    omissions: &'a mut Omissions,
}

impl RoomReader<'_> {
    fn read(&mut self, index: usize, record: &RoomRecord, empty: Room) -> Result<Room> {
        let game = self.sections.format.game();
        let mut room = Room {
            portals: record.portals.filter_map(|portal| self.portal(portal, record.corner))?,
            lights: record.lights.filter_map(|light| light::read(light, game))?,
            statics: record.statics.filter_map(|placed| self.placed_static(placed))?,
            alternate: self.alternate(index, record),
            ..empty
        };
        room.lights.extend(record.fog_bulbs.filter_map(fog_bulb::read)?);
        for layer in &record.layers {
            let first = room.vertices.len();
            room.vertices.extend(layer.vertices.map(|at| read_vertex(at, record.corner, game))?);
            let [water, shore] = layer.wet_vertices;
            let wet = room.vertices[first..].iter_mut().take(water + shore);
            for (index, vertex) in wet.enumerate() {
                (vertex.bobs, vertex.shimmers) = (index < water, index >= water);
            }
            let faces = [&layer.quads, &layer.triangles];
            let vertices = first..room.vertices.len();
            room.faces.extend(read_faces(faces, vertices, self.textures, self.omissions)?);
        }
        Ok(room)
    }

    fn portal(&mut self, mut record: Reader, corner: Vec3) -> Result<Option<Portal>> {
        let offset = record.offset();
        let room = usize::from(record.u16("portal room")?);
        let normal = short_vector(&mut record, "portal normal")?.normalize_or_zero();
        let mut corners = [corner; 4];
        for corner in &mut corners {
            *corner += short_vector(&mut record, "portal corner")?;
        }
        let portal = (room < self.sections.rooms.len()).then_some(Portal { room, normal, corners });
        Ok(self.omissions.note(portal, Omission::Portal, offset))
    }

    fn placed_static(&mut self, mut record: Reader) -> Result<Option<Static>> {
        let offset = record.offset();
        let position = long_vector(&mut record, "static position")?;
        let heading = heading(record.u16("static angle")?);
        let shade = shade(record.u16("static shade")?);
        record.skip(2, "unused word")?;
        let mesh = self.static_meshes.get(&record.u16("static id")?.into());
        let placed = mesh.map(|&mesh| Static { mesh, position, heading, shade });
        Ok(self.omissions.note(placed, Omission::Static, offset))
    }

    fn alternate(&mut self, index: usize, record: &RoomRecord) -> Option<usize> {
        let alternate = usize::try_from(record.alternate).ok()?;
        let is_valid = alternate < self.sections.rooms.len() && alternate != index;
        self.omissions.note(is_valid.then_some(alternate), Omission::Alternate, record.offset)
    }
}

fn read_static_meshes(sections: &Sections, meshes: &Meshes) -> Result<BTreeMap<u32, usize>> {
    let pairs = sections.statics.filter_map(|mut record| {
        let id = record.u32("static id")?;
        Ok(meshes.index_of(record.u16("static mesh")?.into()).map(|mesh| (id, mesh)))
    })?;
    Ok(pairs.into_iter().collect())
}

fn read_vertex(mut record: Reader, corner: Vec3, game: Game) -> Result<RoomVertex> {
    const FIELD: &str = "room vertex";
    let offset = record.offset();
    let (position, flags, light) = match game {
        Game::Tr4 => {
            let position = short_vector(&mut record, FIELD)?;
            record.skip(2, "unused word")?;
            (position, record.u16("vertex flags")?, rgb555(record.u16("vertex light")?))
        }
        Game::Tr5 => {
            let position = float_vector(&mut record, FIELD)?;
            record.skip(12, "vertex normal")?;
            (position, 0, bgra(&mut record, "vertex light")?)
        }
    };
    if !is_sane(position) {
        return Err(ReadError::malformed(FIELD, offset, "not a position in any room"));
    }
    Ok(RoomVertex {
        position: corner + position,
        light,
        bobs: flags & BOBS != 0,
        shimmers: flags & SHIMMERS != 0,
    })
}
