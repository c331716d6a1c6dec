//! Writes a TR4 level.

mod meshes;
mod models;
mod rooms;
mod textures;

use std::io::{self, Write};

use flate2::{Compression, write::ZlibEncoder};
use glam::Vec3;

use crate::model::{Material, Model, PAGE, Page, Shape};
use crate::record::{record, table};
use meshes::Meshes;
use models::Models;

pub use rooms::{Light, LightKind, Room, Static};
use textures::Textures;

/// Where the generator's own origin lies in the level, and the origin of both scenes.
pub const ORIGIN: Vec3 = Vec3::new(20480.0, 0.0, 20480.0);

pub struct Item {
    pub slot: u16,
    pub room: usize,
    pub position: Vec3,
    /// In degrees.
    pub heading: f32,
}

pub struct Level {
    pub pages: Vec<Page>,
    pub sky: Page,
    pub rooms: Vec<Room>,
    pub statics: Vec<Shape>,
    pub models: Vec<Model>,
    pub items: Vec<Item>,
    /// Tiles that give way to one another in turn.
    pub animated: Vec<Material>,
}

impl Level {
    pub fn write(&self) -> io::Result<Vec<u8>> {
        let texels = || self.pages.iter().flatten();
        let bgra = |&[red, green, blue, alpha]: &[u8; 4]| [blue, green, red, alpha];
        let argb1555 = |texel: &[u8; 4]| {
            let [red, green, blue, alpha] = texel.map(|channel| u16::from(channel >> 3));
            (alpha >> 4 << 15 | red << 10 | green << 5 | blue).to_le_bytes()
        };
        let font = vec![[0; 4]; PAGE * PAGE];
        let (room_pages, object_pages, bump_pages) = (self.pages.len() as u16, 0u16, 0u16);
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
        let (mut textures, mut meshes) = (Textures::default(), Meshes::default());
        let cycle: Vec<_> = self.animated.iter().map(|&tile| textures.whole(tile)).collect();
        let cycles = [vec![1, cycle.len() as u16 - 1], cycle].concat();
        let rooms: Vec<_> = self.rooms.iter().map(|room| room.write(&mut textures)).collect();
        let models = Models::new(&self.models, &mut meshes, &mut textures);
        let statics = (0u32..).zip(&self.statics).map(|(id, shape)| {
            let bounds = meshes::bounds(shape);
            record![id, meshes.add_static(shape, &mut textures), bounds, bounds, 0u16]
        });
        let statics = table::<u32>(statics.collect::<Vec<_>>());
        let item = |item: &Item| {
            let (position, room_shade) = ((item.position + ORIGIN).as_ivec3(), -1i16);
            record![item.slot, item.room as u16, position, heading(item.heading), room_shade, 0u32]
        };
        record![
            0u32,
            table::<u16>(rooms),
            table::<u32>([0u16]), // floor data
            meshes.finish(),
            models.finish(),
            statics,
            *b"SPR",
            [EMPTY; 7], // sprites, their sequences, cameras, flybys, sounds, boxes and overlaps
            table::<u32>(cycles),
            0u8, // cycles that scroll
            *b"TEX",
            textures.finish(),
            table::<u32>(self.items.iter().map(item)),
            EMPTY,        // AI markers
            0u16,         // demo data
            [-1i16; 370], // the sound map
            [EMPTY; 2],   // sound details and sample indices
            [0u8; 6],
        ]
    }
}

fn chunk(data: Vec<u8>) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(&data)?;
    Ok(record![data.len() as u32, table::<u32>(encoder.finish()?)])
}

fn heading(degrees: f32) -> u16 {
    (degrees.rem_euclid(360.0) / 360.0 * 65536.0) as u16
}
