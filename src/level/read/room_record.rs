//! Where a room's parts are. The two games store much the same things in different orders.

use glam::Vec3;

use super::bgra;
use super::table::Table;
use crate::bytes::{ReadError, Reader, Result};
use crate::level::chunks::TR5_ROOM_MARKER;

const SECTOR_BYTES: usize = 8;
const PORTAL_BYTES: usize = 32;
const STATIC_BYTES: usize = 20;

pub struct RoomRecord<'a> {
    pub offset: usize,
    pub corner: Vec3,
    pub layers: Vec<Layer<'a>>,
    pub portals: Table<'a>,
    /// Along X and Z.
    pub size: [usize; 2],
    pub sectors: Table<'a>,
    pub ambient: [u8; 3],
    pub lights: Table<'a>,
    pub statics: Table<'a>,
    pub alternate: i16,
    pub flags: u16,
    pub flip_group: u8,
}

/// Faces with the vertices that they index. A TR4 room has one layer, a TR5 room any number.
pub struct Layer<'a> {
    pub vertices: Table<'a>,
    pub quads: Table<'a>,
    pub triangles: Table<'a>,
}

impl<'a> RoomRecord<'a> {
    pub fn find_tr4(data: &mut Reader<'a>) -> Result<Self> {
        let offset = data.offset();
        let corner = Vec3::new(data.i32("room X")? as f32, 0.0, data.i32("room Z")? as f32);
        data.skip(8, "room heights")?;
        let layers = tr4_layers(Table::after_u32(data, 2, "room geometry")?.reader())?;
        let portals = Table::after_u16(data, PORTAL_BYTES, "portals")?;
        let size = size_in_sectors(data)?;
        let sectors = Table::take(data, size[0] * size[1], SECTOR_BYTES, "sectors")?;
        let ambient = bgra(data, "ambient light")?;
        let lights = Table::after_u16(data, 46, "lights")?;
        let statics = Table::after_u16(data, STATIC_BYTES, "room statics")?;
        let alternate = data.i16("alternate room")?;
        let flags = data.u16("room flags")?;
        data.skip(2, "water and reverb")?;
        let flip_group = data.u8("flip group")?;
        Ok(Self {
            offset,
            corner,
            layers,
            portals,
            size,
            sectors,
            ambient,
            lights,
            statics,
            alternate,
            flags,
            flip_group,
        })
    }

    /// A TR5 room is a dump of the game's own structure, with offsets where that has pointers.
    /// They count from the end of the header.
    pub fn find_tr5(data: &mut Reader<'a>) -> Result<Self> {
        let offset = data.offset();
        if data.bytes(4, "room marker")? != TR5_ROOM_MARKER {
            return Err(ReadError::malformed("room marker", offset, "expected \"XELA\""));
        }
        let mut body = Table::after_u32(data, 1, "room")?.reader();
        let header = body.record(208, "room header")?;
        let at = |offset| header.ahead(offset, "room header");
        let follow = |offset, field| body.ahead(at(offset)?.u32(field)? as usize, field);

        let [x, _, z] = at(20)?.xyz(Reader::i32, "room position")?;
        let size = size_in_sectors(&mut at(40)?)?;
        let floor_plan = &mut follow(8, "sectors")?;
        let light_count = at(48)?.u16("light count")?;
        let static_count = at(50)?.u16("static count")?;
        // An offset to nothing may be junk.
        let mut statics = if static_count > 0 { follow(16, "room statics")? } else { body.clone() };
        let layers = match at(168)?.u32("layer count")? {
            0 => Vec::new(),
            count => tr5_layers(
                &Table::take(&mut follow(172, "layers")?, count as usize, 56, "layers")?,
                follow(176, "room vertices")?,
                follow(180, "room faces")?,
            )?,
        };
        Ok(Self {
            offset,
            corner: Vec3::new(x as f32, 0.0, z as f32),
            layers,
            size,
            sectors: Table::take(floor_plan, size[0] * size[1], SECTOR_BYTES, "sectors")?,
            portals: Table::after_u16(floor_plan, PORTAL_BYTES, "portals")?,
            ambient: bgra(&mut at(44)?, "ambient light")?,
            lights: Table::take(&mut body.clone(), light_count.into(), 88, "lights")?,
            statics: Table::take(&mut statics, static_count.into(), STATIC_BYTES, "room statics")?,
            flip_group: at(53)?.u8("flip group")?,
            alternate: at(76)?.i16("alternate room")?,
            flags: at(78)?.u16("room flags")?,
        })
    }
}

fn size_in_sectors(data: &mut Reader) -> Result<[usize; 2]> {
    let along_z = data.u16("room size")?;
    Ok([data.u16("room size")?.into(), along_z.into()])
}

fn tr4_layers(mut geometry: Reader) -> Result<Vec<Layer>> {
    // The game reads no further in a room without vertices.
    if matches!(geometry.rest(), [] | [0, 0, ..]) {
        return Ok(Vec::new());
    }
    Ok(vec![Layer {
        vertices: Table::after_u16(&mut geometry, 12, "room vertices")?,
        quads: Table::after_u16(&mut geometry, 10, "room quads")?,
        triangles: Table::after_u16(&mut geometry, 8, "room triangles")?,
    }])
}

fn tr5_layers<'a>(
    layers: &Table,
    mut vertices: Reader<'a>,
    mut faces: Reader<'a>,
) -> Result<Vec<Layer<'a>>> {
    layers.map(|mut layer| {
        let vertex_count = layer.u16("layer vertex count")?;
        layer.skip(4, "water vertex counts")?;
        let quad_count = layer.u16("layer quad count")?;
        let triangle_count = layer.u16("layer triangle count")?;
        Ok(Layer {
            vertices: Table::take(&mut vertices, vertex_count.into(), 28, "room vertices")?,
            quads: Table::take(&mut faces, quad_count.into(), 12, "room quads")?,
            triangles: Table::take(&mut faces, triangle_count.into(), 10, "room triangles")?,
        })
    })
}
