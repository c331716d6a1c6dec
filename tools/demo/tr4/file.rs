//! The file, and the order of its tables.

use std::io::{self, Write};

use flate2::{Compression, write::ZlibEncoder};
use glam::Vec3;

use super::meshes::{self, Meshes};
use super::models;
use super::rooms::Room;
use super::sectors::FloorData;
use super::space::{ORIGIN, heading};
use super::textures::Textures;
use crate::model::{Material, Model, PAGE, Page, Shape};
use crate::record::{record, table};

const SPRITES_SLOT: u32 = 463;

pub struct Item {
    pub slot: u16,
    pub room: usize,
    pub position: Vec3,
    /// In degrees.
    pub heading: f32,
    pub ocb: i16,
    /// It needs no trigger.
    pub runs: bool,
}

impl Item {
    fn write(&self) -> Vec<u8> {
        let (position, room_shade) = ((self.position + ORIGIN).as_ivec3(), -1i16);
        let flags: u16 = if self.runs { 0x3E00 } else { 0 };
        record![
            self.slot,
            self.room as u16,
            position,
            heading(self.heading),
            room_shade,
            self.ocb,
            flags
        ]
    }
}

pub struct Level {
    pub pages: Vec<Page>,
    pub bump_pages: [Page; 2],
    pub sky: Page,
    pub sprites: Vec<Material>,
    pub rooms: Vec<Room>,
    pub statics: Vec<Shape>,
    pub models: Vec<Model>,
    pub items: Vec<Item>,
    /// Tiles that give way to one another in turn.
    pub animated: Vec<Material>,
}

impl Level {
    pub fn write(&self) -> io::Result<Vec<u8>> {
        let texels = || self.pages.iter().chain(&self.bump_pages).flatten();
        let bgra = |&[red, green, blue, alpha]: &[u8; 4]| [blue, green, red, alpha];
        let argb1555 = |texel: &[u8; 4]| {
            let [red, green, blue, alpha] = texel.map(|channel| u16::from(channel >> 3));
            (alpha >> 4 << 15 | red << 10 | green << 5 | blue).to_le_bytes()
        };
        let font = vec![[0; 4]; PAGE * PAGE];
        let (room_pages, object_pages, bump_pages) = (self.pages.len() as u16, 0u16, 2u16);
        let samples = 0u32;
        Ok(record![
            *b"TR4\0",
            [room_pages, object_pages, bump_pages],
            chunk(texels().flat_map(bgra).collect())?,
            chunk(texels().flat_map(argb1555).collect())?,
            chunk(font.iter().chain(&self.sky).flat_map(bgra).collect())?,
            chunk(self.data())?,
            samples,
        ])
    }

    fn data(&self) -> Vec<u8> {
        /// The count of a table that the demo has no use for.
        const EMPTY: u32 = 0;
        let (mut textures, mut meshes) = (Textures::new(self.pages.len()), Meshes::default());
        let mut floor_data = FloorData::new();
        let cycle: Vec<_> = self.animated.iter().map(|&tile| textures.whole(tile)).collect();
        let cycles = [vec![1, cycle.len() as u16 - 1], cycle].concat();
        let rooms: Vec<_> =
            self.rooms.iter().map(|room| room.write(&mut textures, &mut floor_data)).collect();
        let models = models::write(&self.models, &mut meshes, &mut textures);
        let statics = (0u32..).zip(&self.statics).map(|(id, shape)| {
            let bounds = meshes::bounds(shape.points());
            record![id, meshes.add_static(shape, &mut textures), bounds, bounds, 0u16]
        });
        let statics = table::<u32>(statics.collect::<Vec<_>>());
        record![
            0u32,
            table::<u16>(rooms),
            floor_data.finish(),
            meshes.finish(),
            models,
            statics,
            *b"SPR",
            table::<u32>(self.sprites.iter().map(sprite)),
            table::<u32>([record![SPRITES_SLOT, -(self.sprites.len() as i16), 0u16]]),
            [EMPTY; 5], // cameras, flybys, sounds, boxes and overlaps
            table::<u32>(cycles),
            0u8, // cycles that scroll
            *b"TEX",
            textures.finish(),
            table::<u32>(self.items.iter().map(Item::write)),
            EMPTY,        // AI markers
            0u16,         // demo data
            [-1i16; 370], // the sound map
            [EMPTY; 2],   // sound details and sample indices
            [0u8; 6],
        ]
    }
}

fn sprite(tile: &Material) -> Vec<u8> {
    let (first, last) = (tile.corner.as_u16vec2(), (tile.corner + tile.size).as_u16vec2());
    let size = (last - first - 1) * 256 + 255;
    record![
        tile.page as u16,
        first.y << 8 | first.x,
        size.to_array(),
        first.to_array(),
        last.to_array()
    ]
}

fn chunk(data: Vec<u8>) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&data)?;
    Ok(record![data.len() as u32, table::<u32>(encoder.finish()?)])
}
