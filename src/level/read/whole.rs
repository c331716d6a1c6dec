//! The parts of the level data, put together.

use std::collections::BTreeMap;

use super::mesh::Meshes;
use super::omissions::Omissions;
use super::sections::Sections;
use super::sector::SectorReader;
use super::texture::Textures;
use super::{animation, item, model, room, sprite};
use crate::bytes::{Reader, Result};
use crate::level::chunks::Layout;
use crate::level::contents::{Counts, Level};
use crate::level::format::Format;
use crate::level::room::Room;

/// Reads all but the pages and the sky.
pub fn level(data: &[u8], layout: &Layout) -> Result<Level> {
    let sections = Sections::find(Reader::new(data), layout.format)?;
    let omissions = &mut Omissions::default();
    let page_count = layout.page_count();

    let textures = Textures::read(&sections.textures, page_count, omissions)?;
    let texture_cycles = textures.read_cycles(&sections, omissions);
    let meshes = Meshes::read(&sections, &textures, omissions)?;
    let models = model::read_all(&sections, &meshes, omissions)?;
    let mut sectors = SectorReader::new(&sections, layout.is_for_trng);
    let rooms = room::read_all(&sections, &textures, &meshes, &mut sectors, omissions)?;

    Ok(Level {
        game: layout.format.game(),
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
        page_counts: layout.page_counts.within(page_count),
        sky: None,
        textures: textures.into_vec(),
        texture_cycles,
        sprites: sprite::read_all(&sections, page_count, omissions)?,
        rooms,
        meshes: meshes.into_vec(),
        animations: animation::read_all(&sections, &models, omissions)?,
        models,
        items: item::read_all(&sections, omissions)?,
        props: Vec::new(),
        triggers: sectors.into_triggers(),
        outfit: layout.outfit,
        warnings: omissions.warnings(),
    })
}

/// Reads the rooms without what is in them, and each slot's number of meshes.
pub fn outline(data: &[u8], format: Format) -> Result<(Vec<Room>, BTreeMap<u16, usize>)> {
    let sections = Sections::find(Reader::new(data), format)?;
    let rooms = sections.rooms.iter().map(room::read_outline).collect::<Result<_>>()?;
    Ok((rooms, model::mesh_counts(&sections)?))
}
