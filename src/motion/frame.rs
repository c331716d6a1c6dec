//! One frame, in the game's own integers.

use super::angles::TURN;
use super::decoded::{EYE_NODE, Motion, TARGET_NODE};
use crate::archive::Actor;

/// World units in each step of a stored position.
pub(super) const CAMERA_GRID: i16 = 2;
pub(super) const ACTOR_GRID: i16 = 3;

pub(super) fn camera_offset(value: i16) -> i32 {
    i32::from(value) * i32::from(CAMERA_GRID)
}

/// The games compute this product in 16 bits.
pub(super) fn actor_offset(value: i16) -> i32 {
    value.wrapping_mul(ACTOR_GRID).into()
}

/// The camera and the actors in one frame of a [`Motion`].
#[derive(Clone, Copy, Debug)]
pub struct Frame<'a> {
    motion: &'a Motion,
    number: usize,
}

/// One actor in one [`Frame`].
#[derive(Clone, Copy, Debug)]
pub struct ActorFrame<'a> {
    frame: Frame<'a>,
    cast_position: usize,
}

/// The camera's roll and field of view, as level builders' scenes store them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lens {
    /// 1024 to the turn.
    pub roll: i16,
    /// The vertical field of view, 182 to the degree.
    pub fov: i16,
}

impl Lens {
    pub(crate) const FOV_PER_DEGREE: f32 = 182.0;
}

impl Motion {
    /// One frame, exactly as the game computes it. Frames count from 0.
    ///
    /// # Panics
    ///
    /// If `number` is not less than [`frame_count`](Self::frame_count).
    pub fn frame(&self, number: usize) -> Frame<'_> {
        assert!(number < self.frame_count(), "no frame {number} in {}", self.frame_count());
        Frame { motion: self, number }
    }

    /// Every frame, in order.
    pub fn frames(&self) -> impl ExactSizeIterator<Item = Frame<'_>> {
        (0..self.frame_count()).map(|number| Frame { motion: self, number })
    }
}

impl<'a> Frame<'a> {
    /// Its place in the scene, from 0.
    pub fn number(self) -> usize {
        self.number
    }

    /// Where the camera is, in the world.
    pub fn eye(self) -> [i32; 3] {
        self.point(EYE_NODE, camera_offset)
    }

    /// The point in the world that the camera looks at.
    pub fn target(self) -> [i32; 3] {
        self.point(TARGET_NODE, camera_offset)
    }

    /// The roll and field of view, if the scene sets them.
    pub fn lens(self) -> Option<Lens> {
        self.motion.has_lens().then(|| {
            let last_node = self.motion.values.len() / self.motion.frame_count() / 3 - 1;
            let [roll, fov, _] = self.motion.node(last_node, self.number);
            Lens { roll, fov }
        })
    }

    /// The actor at a position in [`Motion::cast`].
    ///
    /// # Panics
    ///
    /// If the cast is not that long.
    pub fn actor(self, cast_position: usize) -> ActorFrame<'a> {
        assert!(cast_position < self.motion.cast().len(), "no actor at {cast_position}");
        ActorFrame { frame: self, cast_position }
    }

    /// Each actor, in the order of [`Motion::cast`].
    pub fn actors(self) -> impl ExactSizeIterator<Item = ActorFrame<'a>> + Clone {
        (0..self.motion.cast().len()).map(move |cast_position| self.actor(cast_position))
    }

    fn point(self, node: usize, offset: fn(i16) -> i32) -> [i32; 3] {
        let (origin, values) = (self.motion.origin(), self.motion.node(node, self.number));
        std::array::from_fn(|axis| origin[axis].wrapping_add(offset(values[axis])))
    }
}

impl ActorFrame<'_> {
    /// Who it is.
    pub fn actor(self) -> Actor {
        self.frame.motion.cast()[self.cast_position]
    }

    /// Where its first mesh is, in the world.
    pub fn position(self) -> [i32; 3] {
        self.frame.point(self.root_node(), actor_offset)
    }

    /// How each mesh is turned on its parent: angles about X, Y and Z, 1024 to the turn, which
    /// combine as `Ry · Rx · Rz`.
    pub fn rotations(self) -> impl ExactSizeIterator<Item = [u16; 3]> + Clone {
        let (Frame { motion, number }, first) = (self.frame, self.root_node() + 1);
        let nodes = first..first + self.actor().meshes;
        nodes.map(move |node| motion.node(node, number).map(|angle| angle.cast_unsigned() % TURN))
    }

    fn root_node(self) -> usize {
        self.frame.motion.root_nodes[self.cast_position]
    }
}
