//! The keyframer's node chunks.

use glam::DVec3;

use super::chunk::{self, Chunk, chunks};
use super::keys::Keys;
use super::spline::Turn;
use crate::bytes::{Reader, Result};

const HEADER: u16 = 0xB010;
const INSTANCE: u16 = 0xB011;
const PIVOT: u16 = 0xB013;
const POSITION: u16 = 0xB020;
const ROTATION: u16 = 0xB021;
const SCALE: u16 = 0xB022;
const FOV: u16 = 0xB023;
const ROLL: u16 = 0xB024;
const MORPH: u16 = 0xB026;
const HIDE: u16 = 0xB029;
const ID: u16 = 0xB030;

const NO_PARENT: u16 = 0xFFFF;
const DUMMY: &str = "$$$DUMMY";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Role {
    #[default]
    Dummy,
    Object,
    Camera,
    CameraTarget,
    Light,
    LightTarget,
}

/// A node as the file has it, and what it is then found to refer to.
#[derive(Default)]
pub struct Record {
    pub id: Option<u16>,
    pub offset: usize,
    pub role: Role,
    /// That of its mesh, camera or light, which several nodes may share.
    pub name: String,
    pub instance: String,
    pub parent_id: Option<u16>,
    pub pivot: DVec3,
    pub position: Keys<DVec3>,
    pub rotation: Keys<Turn>,
    pub scale: Keys<DVec3>,
    /// In degrees, across the picture.
    pub fov: Keys<f64>,
    /// In degrees.
    pub roll: Keys<f64>,
    /// Each key hides it, or shows it again.
    pub toggles: Keys<()>,
    pub morphs: bool,

    pub parent: Option<usize>,
    pub mesh: Option<usize>,
    pub target: Option<usize>,
}

impl Record {
    /// Old files number their nodes by `position`, their place among the keyframer's.
    pub fn read(role: Role, chunk: Chunk, position: u16) -> Result<Self> {
        let mut node = Self { id: Some(position), offset: chunk.offset, role, ..Self::default() };
        let vector = |data: &mut Reader| chunk::vector(data, "key value");
        let number = |data: &mut Reader| chunk::number(data, "key value");
        let turn = |data: &mut Reader| Ok(Turn { angle: number(data)?, axis: vector(data)? });
        for chunk in chunks(chunk.data) {
            let Chunk { kind, mut data, .. } = chunk?;
            match kind {
                ID => node.id = Some(data.u16("node id")?),
                HEADER => {
                    node.name = chunk::name(&mut data, "node name")?;
                    data.skip(4, "node flags")?;
                    node.parent_id = Some(data.u16("parent id")?).filter(|&id| id != NO_PARENT);
                }
                INSTANCE => node.instance = chunk::name(&mut data, "instance name")?,
                PIVOT => node.pivot = chunk::vector(&mut data, "pivot")?,
                POSITION => node.position = Keys::read(data, vector)?,
                ROTATION => node.rotation = Keys::read(data, turn)?,
                SCALE => node.scale = Keys::read(data, vector)?,
                FOV => node.fov = Keys::read(data, number)?,
                ROLL => node.roll = Keys::read(data, number)?,
                HIDE => node.toggles = Keys::read(data, |_| Ok(()))?,
                MORPH => {
                    let target = |data: &mut Reader| chunk::name(data, "morph target").map(drop);
                    node.morphs = !Keys::read(data, target)?.keys.is_empty();
                }
                _ => {}
            }
        }
        if role == Role::Object && node.name == DUMMY {
            node.role = Role::Dummy;
        }
        Ok(node)
    }

    /// A node that the file implies but leaves out.
    pub fn still(role: Role, name: &str, offset: usize, position: DVec3) -> Self {
        Self { role, name: name.into(), offset, position: Keys::one(position), ..Self::default() }
    }

    /// The frame of each track's last key.
    pub fn last_keys(&self) -> impl Iterator<Item = f64> {
        let vectors = [&self.position, &self.scale].map(Keys::last_frame);
        let angles = [&self.fov, &self.roll].map(Keys::last_frame);
        let others = [self.rotation.last_frame(), self.toggles.last_frame()];
        [vectors, angles, others].into_iter().flatten().flatten()
    }

    /// Whether any track has to be worked out frame by frame.
    pub fn is_keyed(&self) -> bool {
        let curves = [self.position.keys.len(), self.rotation.keys.len(), self.scale.keys.len()];
        let lens = [self.fov.keys.len(), self.roll.keys.len()];
        curves.into_iter().chain(lens).any(|keys| keys > 1) || !self.toggles.keys.is_empty()
    }

    /// As 3D Studio lists it.
    pub fn full_name(&self) -> String {
        match self.role {
            Role::CameraTarget | Role::LightTarget => format!("{}.Target", self.name),
            _ if self.instance.is_empty() => self.name.clone(),
            Role::Dummy => self.instance.clone(),
            _ => format!("{}.{}", self.name, self.instance),
        }
    }
}
