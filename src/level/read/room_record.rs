//! Where a room's parts are. The two games store much the same things in different orders.

use glam::Vec3;

use super::table::Table;
use super::values::bgra;
use crate::bytes::{ReadError, Reader, Result};
use crate::level::format::TR5_ROOM_MARKER;

const SECTOR_BYTES: usize = 8;
const PORTAL_BYTES: usize = 32;
const STATIC_BYTES: usize = 20;
const TR5_LIGHT_BYTES: usize = 88;
const TR5_FOG_BULB_BYTES: usize = 36;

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
    /// TR5's. TR4 has them among its lights.
    pub fog_bulbs: Table<'a>,
    pub statics: Table<'a>,
    pub alternate: i16,
    pub flags: u16,
    pub water_scheme: u8,
    pub flip_group: u8,
}

/// Faces with the vertices that they index. A TR4 room has one layer, a TR5 room any number.
pub struct Layer<'a> {
    pub vertices: Table<'a>,
    /// In TR5, how many of the first vertices are water, and how many after those are shore.
    pub wet_vertices: [usize; 2],
    pub quads: Table<'a>,
    pub triangles: Table<'a>,
}

impl<'a> RoomRecord<'a> {
    pub fn find_tr4(data: &mut Reader<'a>) -> Result<Self> {
        let (offset, corner) = (data.offset(), read_corner(data)?);
        let layers = tr4_layers(Table::after_u32(data, 2, "room geometry")?.reader())?;
        let lights = |data: &mut _| Ok([Table::after_u16(data, 46, "lights")?, Table::empty()]);
        Ok(Self { offset, corner, layers, ..Self::find_shared(data, lights)? })
    }

    /// The remaster writes a TR5 room much like a TR4 room, with the layers last.
    pub fn find_remastered_tr5(data: &mut Reader<'a>) -> Result<Self> {
        let (offset, corner) = (data.offset(), read_corner(data)?);
        let shared = Self::find_shared(data, |data| {
            let lights = Table::after_u16(data, TR5_LIGHT_BYTES, "lights")?;
            Ok([lights, Table::after_u32(data, TR5_FOG_BULB_BYTES, "fog bulbs")?])
        })?;
        let layers = (0..data.u32("layer count")?).map(|_| {
            let counts = LayerCounts::read(data.record(38, "layer")?)?;
            let vertices = counts.take_vertices(data)?;
            counts.take_faces(vertices, data)
        });
        let layers = layers.collect::<Result<_>>()?;
        data.skip(4, "unused word")?;
        Ok(Self { offset, corner, layers, ..shared })
    }

    /// From the portals to the flip group, which those two layouts share but for the lights.
    fn find_shared(
        data: &mut Reader<'a>,
        find_lights: impl FnOnce(&mut Reader<'a>) -> Result<[Table<'a>; 2]>,
    ) -> Result<Self> {
        let portals = Table::after_u16(data, PORTAL_BYTES, "portals")?;
        let size = size_in_sectors(data)?;
        let sectors = Table::take(data, size[0] * size[1], SECTOR_BYTES, "sectors")?;
        let ambient = bgra(data, "ambient light")?;
        let [lights, fog_bulbs] = find_lights(data)?;
        let statics = Table::after_u16(data, STATIC_BYTES, "room statics")?;
        let alternate = data.i16("alternate room")?;
        let flags = data.u16("room flags")?;
        let [water_scheme, _reverb, flip_group] = data.xyz(Reader::u8, "flip group")?;
        Ok(Self {
            offset: 0,
            corner: Vec3::ZERO,
            layers: Vec::new(),
            portals,
            size,
            sectors,
            ambient,
            lights,
            fog_bulbs,
            statics,
            alternate,
            flags,
            water_scheme,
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
        let after_header = &mut body.clone();
        let lights = Table::take(after_header, light_count.into(), TR5_LIGHT_BYTES, "lights")?;
        // Some editors leave junk in the count of a room that has none.
        let bulb_count = at(156)?.u32("fog bulb count")? as usize;
        let fog_bulbs = Table::take(after_header, bulb_count, TR5_FOG_BULB_BYTES, "fog bulbs");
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
            lights,
            fog_bulbs: fog_bulbs.unwrap_or(Table::empty()),
            statics: Table::take(&mut statics, static_count.into(), STATIC_BYTES, "room statics")?,
            water_scheme: at(54)?.u8("water scheme")?,
            flip_group: at(53)?.u8("flip group")?,
            alternate: at(76)?.i16("alternate room")?,
            flags: at(78)?.u16("room flags")?,
        })
    }
}

fn read_corner(data: &mut Reader) -> Result<Vec3> {
    let corner = Vec3::new(data.i32("room X")? as f32, 0.0, data.i32("room Z")? as f32);
    data.skip(8, "room heights")?;
    Ok(corner)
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
        wet_vertices: [0; 2],
        quads: Table::after_u16(&mut geometry, 10, "room quads")?,
        triangles: Table::after_u16(&mut geometry, 8, "room triangles")?,
    }])
}

fn tr5_layers<'a>(
    layers: &Table,
    mut vertices: Reader<'a>,
    mut faces: Reader<'a>,
) -> Result<Vec<Layer<'a>>> {
    layers.map(|layer| {
        let counts = LayerCounts::read(layer)?;
        counts.take_faces(counts.take_vertices(&mut vertices)?, &mut faces)
    })
}

/// The start of a TR5 layer's record.
struct LayerCounts {
    vertices: usize,
    wet_vertices: [usize; 2],
    quads: usize,
    triangles: usize,
}

impl LayerCounts {
    fn read(mut record: Reader) -> Result<Self> {
        let mut count = || record.u16("layer").map(usize::from);
        Ok(Self {
            vertices: count()?,
            wet_vertices: [count()?, count()?],
            quads: count()?,
            triangles: count()?,
        })
    }

    fn take_vertices<'a>(&self, from: &mut Reader<'a>) -> Result<Table<'a>> {
        Table::take(from, self.vertices, 28, "room vertices")
    }

    fn take_faces<'a>(&self, vertices: Table<'a>, from: &mut Reader<'a>) -> Result<Layer<'a>> {
        Ok(Layer {
            vertices,
            wet_vertices: self.wet_vertices,
            quads: Table::take(from, self.quads, 12, "room quads")?,
            triangles: Table::take(from, self.triangles, 10, "room triangles")?,
        })
    }
}
