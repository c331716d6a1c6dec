//! An animation's keys, which stay packed until a pose is asked for.

use std::f32::consts::TAU;
use std::sync::Arc;

use glam::{EulerRot, I16Vec3, Quat, Vec3};

use crate::bytes::{Reader, Result};

const BOUNDS_BYTES: usize = 12;

/// A model at one moment, in its item's space.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyPose {
    pub root: Vec3,
    /// Each bone's turn from its parent.
    pub rotations: Vec<Quat>,
}

impl KeyPose {
    /// The pose that is `share` of the way from this one to `other`.
    pub fn blend(mut self, other: &Self, share: f32) -> Self {
        self.root = self.root.lerp(other.root, share);
        for (rotation, other) in self.rotations.iter_mut().zip(&other.rotations) {
            *rotation = rotation.slerp(*other, share);
        }
        self
    }

    /// Reads a key.
    pub(super) fn read(mut key: Reader, bones: usize) -> Result<Self> {
        key.skip(BOUNDS_BYTES, "key bounds")?;
        let root = I16Vec3::from(key.xyz(Reader::i16, "key position")?).as_vec3();
        let rotations = (0..bones).map(|_| read_rotation(&mut key)).collect::<Result<_>>()?;
        Ok(Self { root, rotations })
    }
}

/// Where an animation's keys are among all of the level's.
#[derive(Clone)]
pub struct Keys {
    pub all: Arc<[u8]>,
    pub start: usize,
    pub key_bytes: usize,
    pub bones: usize,
}

impl Keys {
    pub fn pose(&self, key: usize) -> Option<KeyPose> {
        KeyPose::read(self.reader(key)?, self.bones).ok()
    }

    /// The least and the greatest corner of a box around the model.
    pub fn bounds(&self, key: usize) -> Option<[Vec3; 2]> {
        let mut key = self.reader(key)?;
        let mut next = || key.i16("key bounds").ok().map(f32::from);
        let [x, y, z] = [[next()?, next()?], [next()?, next()?], [next()?, next()?]];
        Some([0, 1].map(|end| Vec3::new(x[end], y[end], z[end])))
    }

    fn reader(&self, key: usize) -> Option<Reader<'_>> {
        Some(Reader::new(self.all.get(self.start.checked_add(key * self.key_bytes)?..)?))
    }
}

impl std::fmt::Debug for Keys {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "keys of {} bytes from {:#x}", self.key_bytes, self.start)
    }
}

/// The top two bits name the one axis that turns, by 12 bits. If they are zero, this word and the
/// next hold 10 bits for each axis.
fn read_rotation(key: &mut Reader) -> Result<Quat> {
    let word = key.u16("key rotation")?;
    let angle = f32::from(word & 0xFFF) * (TAU / 4096.0);
    Ok(match word >> 14 {
        1 => Quat::from_rotation_x(angle),
        2 => Quat::from_rotation_y(angle),
        3 => Quat::from_rotation_z(angle),
        _ => {
            let packed = u32::from(word) << 16 | u32::from(key.u16("key rotation")?);
            let [x, y, z] =
                [20, 10, 0].map(|shift| (packed >> shift & 1023) as f32 * (TAU / 1024.0));
            Quat::from_euler(EulerRot::YXZ, y, x, z)
        }
    })
}
