//! The two halves of a file: the editor's materials and objects, and the keyframer's nodes.

use glam::DVec3;

use super::chunk::{self, Chunk, chunks};
use super::material;
use super::mesh::{Materials, StoredMesh};
use super::record::{Record, Role};
use crate::bytes::{ReadError, Reader, Result};
use crate::clip::MAX_NODES;
use crate::exchange::studio::lens::fov_of_lens;
use crate::exchange::studio::material::Material;

const EDITOR: u16 = 0x3D3D;
const MATERIAL: u16 = 0xAFFF;
const OBJECT: u16 = 0x4000;
const MESH: u16 = 0x4100;
const CAMERA: u16 = 0x4700;

const KEYFRAMER: u16 = 0xB000;
const LENGTH: u16 = 0xB00A;
const AMBIENT_NODE: u16 = 0xB001;
const OBJECT_NODE: u16 = 0xB002;
const CAMERA_NODE: u16 = 0xB003;
const CAMERA_TARGET_NODE: u16 = 0xB004;
const LIGHT_NODE: u16 = 0xB005;
const LIGHT_TARGET_NODE: u16 = 0xB006;
const SPOTLIGHT_NODE: u16 = 0xB007;

#[derive(Default)]
pub struct Contents {
    pub materials: Vec<Material>,
    pub meshes: Vec<StoredMesh>,
    pub cameras: Vec<StoredCamera>,
    pub records: Vec<Record>,
    pub last_frame: Option<i32>,
    pub notices: Vec<String>,
}

/// A camera as it stood when the file was saved. Angles are in degrees.
#[derive(Clone)]
pub struct StoredCamera {
    pub name: String,
    pub offset: usize,
    pub eye: DVec3,
    pub target: DVec3,
    pub roll: f64,
    pub fov: f64,
}

impl Contents {
    pub fn read(file: &[u8]) -> Result<Self> {
        let mut contents = Self::default();
        let halves = Chunk::read(&mut Reader::new(file))?.data;
        // Materials go first, since meshes name them and they may come in any order.
        let mut materials = Materials::new();
        for wanted in [MATERIAL, OBJECT] {
            each(halves.clone(), EDITOR, |editor| {
                each(editor.data, wanted, |chunk| match wanted {
                    MATERIAL => contents.material(chunk, &mut materials),
                    _ => contents.object(chunk, &materials),
                })
            })?;
        }
        each(halves, KEYFRAMER, |keyframer| contents.keyframer(keyframer.data))?;
        Ok(contents)
    }

    fn material(&mut self, chunk: Chunk, by_name: &mut Materials) -> Result<()> {
        check_room(self.materials.len(), "count of materials", &chunk)?;
        let material = material::read(chunk.data, &mut self.notices)?;
        by_name.entry(material.name.clone()).or_insert(self.materials.len());
        self.materials.push(material);
        Ok(())
    }

    fn object(&mut self, mut object: Chunk, materials: &Materials) -> Result<()> {
        let name = chunk::name(&mut object.data, "object name")?;
        for chunk in chunks(object.data) {
            let chunk = chunk?;
            check_room(self.meshes.len() + self.cameras.len(), "count of objects", &chunk)?;
            match chunk.kind {
                MESH => self.meshes.push(StoredMesh::read(name.clone(), chunk, materials)?),
                CAMERA => self.cameras.push(StoredCamera::read(name.clone(), chunk)?),
                _ => {}
            }
        }
        Ok(())
    }

    fn keyframer(&mut self, data: Reader) -> Result<()> {
        let mut position = 0;
        for chunk in chunks(data) {
            let mut chunk = chunk?;
            let role = match chunk.kind {
                LENGTH => {
                    chunk.data.skip(2, "keyframer version")?;
                    chunk::name(&mut chunk.data, "keyframer name")?;
                    self.last_frame = Some(chunk.data.i32("last frame")?);
                    continue;
                }
                AMBIENT_NODE => None,
                OBJECT_NODE => Some(Role::Object),
                CAMERA_NODE => Some(Role::Camera),
                CAMERA_TARGET_NODE => Some(Role::CameraTarget),
                LIGHT_NODE | SPOTLIGHT_NODE => Some(Role::Light),
                LIGHT_TARGET_NODE => Some(Role::LightTarget),
                _ => continue,
            };
            check_room(position.max(self.records.len()), "count of nodes", &chunk)?;
            if let Some(role) = role {
                self.records.push(Record::read(role, chunk, position as u16)?);
            }
            position += 1;
        }
        Ok(())
    }
}

impl StoredCamera {
    /// For a node whose camera the editor lacks.
    pub fn usual(name: String, offset: usize) -> Self {
        Self { name, offset, eye: DVec3::ZERO, target: DVec3::Y, roll: 0.0, fov: 48.0 }
    }

    fn read(name: String, Chunk { offset, mut data, .. }: Chunk) -> Result<Self> {
        let usual = Self::usual(name, offset);
        let eye = chunk::vector(&mut data, "camera eye")?;
        let target = chunk::vector(&mut data, "camera target")?;
        let roll = chunk::number(&mut data, "camera roll")?;
        let lens = chunk::number(&mut data, "camera lens")?;
        let fov = if lens > 0.0 { fov_of_lens(lens) } else { usual.fov };
        Ok(Self { eye, target, roll, fov, ..usual })
    }
}

fn each(data: Reader, kind: u16, mut read: impl FnMut(Chunk) -> Result<()>) -> Result<()> {
    chunks(data).try_for_each(|chunk| match chunk? {
        chunk if chunk.kind == kind => read(chunk),
        _ => Ok(()),
    })
}

fn check_room(count: usize, field: &'static str, next: &Chunk) -> Result<()> {
    ReadError::check_limit(field, next.offset, count as u64 + 1, MAX_NODES as u64)
}
