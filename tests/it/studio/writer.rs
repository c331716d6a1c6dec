//! Writes `.3ds` files, and asks what the reader made of them.

use cutseq::internals::exchange::studio::{Document, Kind, Node};
use glam::{Affine3A, Vec3};

pub type Chunk = Vec<u8>;

pub const POSITION: u16 = 0xB020;
pub const ROTATION: u16 = 0xB021;
pub const SCALE: u16 = 0xB022;
pub const FOV: u16 = 0xB023;
pub const ROLL: u16 = 0xB024;
pub const HIDE: u16 = 0xB029;

pub const OBJECT: u16 = 0xB002;
pub const CAMERA: u16 = 0xB003;
pub const TARGET: u16 = 0xB004;
pub const LIGHT: u16 = 0xB005;

/// A square in the X-Z plane that faces -Y, the front.
pub const SQUARE: [[f32; 3]; 4] = [[-1., 0., -1.], [1., 0., -1.], [1., 0., 1.], [-1., 0., 1.]];
pub const SQUARE_FACES: [[u16; 3]; 2] = [[0, 1, 2], [0, 2, 3]];

pub fn chunk(kind: u16, parts: &[Chunk]) -> Chunk {
    let data = parts.concat();
    [&kind.to_le_bytes()[..], &(data.len() as u32 + 6).to_le_bytes(), &data].concat()
}

pub fn floats(numbers: &[f32]) -> Chunk {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

pub fn shorts(numbers: &[u16]) -> Chunk {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

pub fn text(name: &str) -> Chunk {
    name.bytes().chain([0]).collect()
}

pub fn file(editor: &[Chunk], last_frame: i32, nodes: &[Chunk]) -> Chunk {
    let length = chunk(0xB00A, &[shorts(&[5]), text("test"), last_frame.to_le_bytes().into()]);
    chunk(0x4D4D, &[chunk(0x3D3D, editor), chunk(0xB000, &[length, nodes.concat()])])
}

pub fn material(name: &str, diffuse: [u8; 3], more: &[Chunk]) -> Chunk {
    let diffuse = chunk(0xA020, &[chunk(0x0011, &[diffuse.into()])]);
    chunk(0xAFFF, &[chunk(0xA000, &[text(name)]), diffuse, more.concat()])
}

pub fn map(file: &str) -> Chunk {
    chunk(0xA200, &[chunk(0xA300, &[text(file)])])
}

/// `of_faces` goes inside the face list, and `more` beside it.
pub fn mesh(
    name: &str,
    vertices: &[[f32; 3]],
    faces: &[[u16; 3]],
    of_faces: &[Chunk],
    more: &[Chunk],
) -> Chunk {
    let vertices =
        chunk(0x4110, &[shorts(&[vertices.len() as u16]), floats(vertices.as_flattened())]);
    let list = faces.iter().flat_map(|&[a, b, c]| shorts(&[a, b, c, 0])).collect();
    let faces = chunk(0x4120, &[shorts(&[faces.len() as u16]), list, of_faces.concat()]);
    chunk(0x4000, &[text(name), chunk(0x4100, &[vertices, faces, more.concat()])])
}

/// The square, as it is stored once `matrix` has moved it.
pub fn square(name: &str, matrix: Affine3A) -> Chunk {
    let stored = SQUARE.map(|vertex| matrix.transform_point3(vertex.into()).to_array());
    mesh(name, &stored, &SQUARE_FACES, &[], &[chunk(0x4160, &[floats(&matrix.to_cols_array())])])
}

/// The square in one material, whose image is laid over it `repeats` times each way.
pub fn painted_square(name: &str, material: &str, repeats: f32) -> Chunk {
    let uvs = [0., 0., 1., 0., 1., 1., 0., 1.].map(|number| number * repeats);
    let faces = chunk(0x4130, &[text(material), shorts(&[2, 0, 1])]);
    mesh(name, &SQUARE, &SQUARE_FACES, &[faces], &[chunk(0x4140, &[shorts(&[4]), floats(&uvs)])])
}

pub fn camera(name: &str, eye: [f32; 3], target: [f32; 3], roll: f32, lens: f32) -> Chunk {
    let data = [floats(&eye), floats(&target), floats(&[roll, lens])];
    chunk(0x4000, &[text(name), chunk(0x4700, &data)])
}

/// Its id is its place among the nodes, unless `more` gives one.
pub fn node(kind: u16, name: &str, parent: Option<u16>, more: &[Chunk]) -> Chunk {
    let header = chunk(0xB010, &[text(name), shorts(&[0, 0, parent.unwrap_or(0xFFFF)])]);
    chunk(kind, &[header, more.concat()])
}

pub fn dummy(name: &str, parent: Option<u16>, more: &[Chunk]) -> Chunk {
    node(OBJECT, "$$$DUMMY", parent, &[instance(name), more.concat()])
}

pub fn instance(name: &str) -> Chunk {
    chunk(0xB011, &[text(name)])
}

pub fn pivot(point: [f32; 3]) -> Chunk {
    chunk(0xB013, &[floats(&point)])
}

/// Each key is a frame, a mask, and the numbers that the mask announces followed by the value.
pub fn shaped_track(kind: u16, flags: u16, keys: &[(i32, u16, &[f32])]) -> Chunk {
    let header = [shorts(&[flags]), vec![0; 8], (keys.len() as u32).to_le_bytes().into()];
    let keys = keys.iter().flat_map(|&(frame, mask, numbers)| {
        [frame.to_le_bytes().into(), shorts(&[mask]), floats(numbers)].concat()
    });
    chunk(kind, &[header.concat(), keys.collect()])
}

pub fn track<const N: usize>(kind: u16, keys: &[(i32, [f32; N])]) -> Chunk {
    let keys: Vec<_> = keys.iter().map(|(frame, value)| (*frame, 0, &value[..])).collect();
    shaped_track(kind, 0, &keys)
}

pub fn at(position: [f32; 3]) -> Chunk {
    track(POSITION, &[(0, position)])
}

pub fn read(file: &[u8]) -> Document {
    Document::from_bytes(file).unwrap()
}

pub fn find<'a>(document: &'a Document, name: &str) -> &'a Node {
    let node = document.nodes.iter().find(|node| node.name == name);
    node.unwrap_or_else(|| panic!("there is no node {name:?}"))
}

/// Where the vertices of a node's mesh are in the world.
pub fn points(document: &Document, name: &str, frame: usize) -> Vec<Vec3> {
    let node = find(document, name);
    let Kind::Mesh { mesh, pivot, .. } = node.kind else { return Vec::new() };
    let vertices = document.meshes[mesh].vertices.iter();
    vertices.map(|vertex| node.world.at(frame).transform_point3(vertex - pivot)).collect()
}

#[track_caller]
pub fn assert_near(found: impl Into<Vec3>, expected: impl Into<Vec3>) {
    let (found, expected) = (found.into(), expected.into());
    assert!(found.abs_diff_eq(expected, 1e-3), "found {found}, expected {expected}");
}
