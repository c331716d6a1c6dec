//! A tiny level in either game's format, with a field for whatever a test spoils.
//!
//! It has two rooms of 4 by 4 tiles, side by side along X, each with a floor and a ceiling quad.

use std::io::Write;

use cutseq::internals::level::Game;
use flate2::Compression;
use flate2::write::ZlibEncoder;

pub const PAGE_TEXELS: usize = 256 * 256;
pub const TEXEL: u32 = 0xFF_FF_84_00;
pub const TEXEL_16_BIT: u16 = 0b1_11111_10000_00000;
pub const SKY_TEXEL: u32 = 0xFF_20_40_F0;

/// Little-endian bytes from numbers, arrays of numbers and other bytes.
macro_rules! bytes {
    ($($part:expr),* $(,)?) => { [$(Part::bytes(&$part)),*].concat() };
}

trait Part {
    fn bytes(&self) -> Vec<u8>;
}

macro_rules! number_parts {
    ($($number:ty),*) => {$(
        impl Part for $number {
            fn bytes(&self) -> Vec<u8> {
                self.to_le_bytes().into()
            }
        }
    )*};
}
number_parts!(u8, i8, u16, i16, u32, i32, f32);

impl<T: Part, const N: usize> Part for [T; N] {
    fn bytes(&self) -> Vec<u8> {
        self.iter().flat_map(Part::bytes).collect()
    }
}

impl Part for Vec<u8> {
    fn bytes(&self) -> Vec<u8> {
        self.clone()
    }
}

/// Records of `size` bytes after their count.
fn table(size: usize, records: Vec<u8>) -> Vec<u8> {
    bytes![(records.len() / size) as u32, records]
}

pub fn chunk(data: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(data).unwrap();
    bytes![data.len() as u32, table(1, encoder.finish().unwrap())]
}

#[derive(Clone)]
pub struct Fixture {
    pub game: Game,
    /// The X and Z of the first room's first open tile.
    pub position: [i32; 2],
    /// Each model's slot and number of meshes.
    pub models: Vec<(u32, u16)>,
    pub texel: u32,
    pub tr5_padding: usize,
    /// Of the second texture, in 8.8 fixed point.
    pub corners: [[u16; 2]; 4],
    pub texture_page: u16,
    pub floor_texture: u16,
    pub floor_vertex: u16,
    pub portal_room: u16,
    pub alternate: i16,
    pub static_id: u16,
    pub item_room: u16,
    pub mesh_pointer: u32,
    pub tree_index: u32,
    pub cycle_texture: u16,
}

impl Fixture {
    pub fn new(game: Game) -> Self {
        Self {
            game,
            position: [2048, 3072],
            models: vec![(0, 15), (57, 4)],
            texel: TEXEL,
            tr5_padding: 32,
            corners: [[0x4000, 0], [0x7FFF, 0], [0x7FFF, 0x1FFF], [0x4000, 0x1FFF]],
            texture_page: 0,
            floor_texture: 0,
            floor_vertex: 0,
            portal_room: 1,
            alternate: -1,
            static_id: 7,
            item_room: 1,
            mesh_pointer: 0,
            tree_index: 0,
            cycle_texture: 1,
        }
    }

    pub fn file(&self) -> Vec<u8> {
        bytes![self.before_level_data(), self.wrap(&self.level_data())]
    }

    pub fn before_level_data(&self) -> Vec<u8> {
        let pages_before_sky = if self.game == Game::Tr5 { 2 } else { 1 };
        let font = vec![0u8; pages_before_sky * PAGE_TEXELS * 4];
        bytes![
            *b"TR4\0",
            [1u16, 0, 0],
            chunk(&self.texel.to_le_bytes().repeat(PAGE_TEXELS)),
            chunk(&TEXEL_16_BIT.to_le_bytes().repeat(PAGE_TEXELS)),
            chunk(&bytes![font, SKY_TEXEL.to_le_bytes().repeat(PAGE_TEXELS)]),
        ]
    }

    /// Level data as it stands in the file.
    pub fn wrap(&self, data: &[u8]) -> Vec<u8> {
        match self.game {
            Game::Tr5 => bytes![vec![0u8; self.tr5_padding], [data.len() as u32; 2], data.to_vec()],
            _ => chunk(data),
        }
    }

    pub fn level_data(&self) -> Vec<u8> {
        let rooms = match self.game {
            Game::Tr5 => bytes![2u32, self.tr5_room(0), self.tr5_room(1)],
            _ => bytes![2u16, self.tr4_room(0), self.tr4_room(1)],
        };
        let item =
            bytes![57u16, self.item_room, [7000i32, 0, 4000], 0x4000u16, -1i16, 5i16, 0x100u16];
        bytes![
            0u32,
            rooms,
            table(2, vec![0; 2]),
            self.meshes_and_models(),
            table(32, bytes![7u32, 1u16, [0u8; 26]]),
            self.padded(b"SPR", 1),
            [0u32; 5],
            table(8, vec![0; 8]),
            table(2, vec![0; 2]),
            [0u8; 20],
            table(2, bytes![2u16, [0u16, 0], [1u16, 0, self.cycle_texture]]),
            1u8,
            self.padded(b"TEX", 1),
            self.textures(),
            table(24, item),
        ]
    }

    fn padded(&self, record: &[u8], tr5_padding: usize) -> Vec<u8> {
        bytes![record.to_vec(), vec![0u8; if self.game == Game::Tr5 { tr5_padding } else { 0 }]]
    }

    fn textures(&self) -> Vec<u8> {
        let texture = |blend: u16, page: u16, corners: [[u16; 2]; 4]| {
            self.padded(&bytes![blend, page, 0u16, corners, [0u8; 16]], 2)
        };
        let whole_page = [[0, 0], [0xFFFF, 0], [0xFFFF, 0xFFFF], [0, 0xFFFF]];
        bytes![2u32, texture(0, 0, whole_page), texture(1, self.texture_page, self.corners)]
    }

    /// Pointer 1 is a mesh with shades, and all the others share one with normals.
    fn meshes_and_models(&self) -> Vec<u8> {
        let start = bytes![[0i16, -10, 0, 99, 0], 3u16, [[0i16, 0, 0], [0, -90, 0], [90, 0, 0]]];
        let faces = bytes![0u16, 1u16, [0u16, 1, 2], 0x8000u16, 1u16];
        let lit = bytes![start, 3i16, [[0i16, 0, -16300]; 3], faces];
        let shaded = bytes![start, -3i16, [0i16, 4096, 8192], faces];
        let pointers = bytes![0u32, lit.len() as u32, [0u32; 29], self.mesh_pointer];

        // Push, pop, and a pop of the empty stack.
        let joints =
            bytes![[[2i32, 0, 100, 0], [1, 50, 0, 0], [1, 0, 0, 25]], [[0i32, 0, 9, 0]; 28]];
        // A quarter turn about Y alone, then one about X among three axes.
        let frame = bytes![[0i16; 6], [1i16, -400, 3], 0x8400u16, [0x1000u16, 0], [0x4000u16; 2]];
        let model = |&(slot, meshes): &(u32, u16)| {
            let (tree, animation) = if slot == 0 { (0, u16::MAX) } else { (self.tree_index, 0) };
            self.padded(&bytes![slot, meshes, 2u16, tree, 0u32, animation], 2)
        };
        bytes![
            table(2, bytes![lit, shaded]),
            table(4, pointers),
            table(40, vec![0; 40]),
            [0u32; 3],
            table(4, joints),
            table(2, frame),
            self.models.len() as u32,
            self.models.iter().flat_map(model).collect::<Vec<u8>>(),
        ]
    }

    fn corner(&self, room: i32) -> [i32; 2] {
        [self.position[0] - 1024 + room * 4096, self.position[1] - 1024]
    }

    fn floor(&self, room: i32) -> [u16; 5] {
        if room == 0 { [self.floor_vertex, 1, 2, 3, self.floor_texture] } else { [0, 1, 2, 3, 0] }
    }

    fn portals(&self, room: i32) -> Vec<u8> {
        let (to, x, normal) = if room == 0 { (self.portal_room, 5120, -1) } else { (0, 1024, 1) };
        let corners = [[x, 0i16, 1024], [x, -2048, 1024], [x, -2048, 5120], [x, 0, 5120]];
        bytes![1u16, to, [normal, 0i16, 0], corners]
    }

    fn statics(&self, room: i32) -> Vec<u8> {
        let id = if room == 0 { self.static_id } else { 7 };
        bytes![[3000i32, 0, 4000], 0x8000u16, 0b00001_00010_10000u16, 0u16, id]
    }

    fn alternate(&self, room: i32) -> i16 {
        if room == 0 { self.alternate } else { -1 }
    }

    fn tr4_room(&self, room: i32) -> Vec<u8> {
        let vertex = |y| OUTLINE.map(|[x, z]| bytes![[x, y, z], [0u16; 2], 0b10000_01000_00100u16]);
        let geometry = bytes![
            8u16,
            vertex(0),
            vertex(-2048),
            2u16,
            self.floor(room),
            [7u16, 6, 5, 4, 0],
            [0u16; 2]
        ];
        let light = |kind: u8, numbers: [f32; 4]| {
            bytes![LIGHT, [255u8, 102, 0], kind, 8191i16, numbers, [0f32, -1.0, 0.0]]
        };
        bytes![
            self.corner(room),
            [0i32, -2048],
            table(2, geometry),
            self.portals(room),
            [6u16; 2],
            [SECTOR; 36],
            AMBIENT,
            4u16,
            light(0, [f32::NAN; 4]),
            light(1, [512.0, 4096.0, 0.0, 0.0]),
            light(2, [0.9, 0.75, 0.0, 8192.0]),
            light(4, [1.0; 4]),
            1u16,
            self.statics(room),
            self.alternate(room),
            8u16,
            [0u8, 0, 3],
        ]
    }

    /// The floor and the ceiling are in layers of their own.
    fn tr5_room(&self, room: i32) -> Vec<u8> {
        let light = |kind: u8, [inner, outer, range]: [f32; 3]| {
            let numbers = [inner, outer, 0.0, 0.0, range, 0.0, 1.0, 0.0];
            bytes![LIGHT.map(|at| at as f32), [1f32, 0.4, 0.0], 0u32, numbers, [0i32; 6], [kind; 4]]
        };
        let vertices = |y: f32| {
            OUTLINE
                .map(|[x, z]| bytes![[f32::from(x), y, f32::from(z)], [0f32; 3], 0xFF_80_40_20u32])
        };
        let lights = bytes![
            light(0, [f32::NAN; 3]),
            light(1, [512.0, 4096.0, 0.0]),
            light(2, [0.9, 0.75, 8192.0])
        ];
        let parts = [
            bytes![lights, light(0xCD, [1.0; 3])],
            bytes![[SECTOR; 36], self.portals(room), 0xCDCDu16],
            self.statics(room),
            bytes![[4u16, 0, 0, 1], [0u8; 48]].repeat(2),
            bytes![self.floor(room), 0u16, [3u16, 2, 1, 0, 0, 0]],
            bytes![vertices(0.0), vertices(-2048.0)],
        ];
        let start = |part: usize| parts[..part].concat().len() as u32;
        let [x, z] = self.corner(room);
        let header = bytes![
            [0, 0, start(1), 0, start(2)],
            [x, 0, z, 0, -2048],
            [6u16; 2],
            AMBIENT,
            [4u16, 1],
            [0u8, 3, 0, 0],
            [0xCDu8; 20],
            self.alternate(room),
            8u16,
            [0xCDu8; 88],
            [2, start(3), start(5), start(4)],
            [0xCDu8; 24],
        ];
        bytes![*b"XELA", table(1, bytes![header, parts.concat()])]
    }
}

const OUTLINE: [[i16; 2]; 4] = [[1024, 1024], [1024, 5120], [5120, 5120], [5120, 1024]];
const SECTOR: [i8; 8] = [0, 0, 0, 0, -1, 0, -1, -8];
const AMBIENT: u32 = 0x00_60_50_40;
const LIGHT: [i32; 3] = [4000, -1500, 5000];
