//! Making a motion from frames in world units.

use glam::{DVec3, Vec3};

use super::angles::{TURN, angles};
use super::decoded::Motion;
use super::frame::{ACTOR_GRID, CAMERA_GRID, Frame, Lens, actor_offset, camera_offset};
use super::moment::{Camera, Moment};
use crate::archive::{Actor, Header, MAX_COUNT, MAX_DELTA, MAX_NODES, MAX_VALUES};
use crate::archive::{Owner, WriteError};

/// One frame for a [`MotionBuilder`], with its angles as they will be stored.
#[derive(Clone, Debug, PartialEq)]
pub struct Keyframe {
    /// Where the camera is, in the world.
    pub eye: [f64; 3],
    /// The point that it looks at.
    pub target: [f64; 3],
    /// `None` for the games' own.
    pub lens: Option<Lens>,
    /// In the order of the cast.
    pub actors: Vec<ActorKey>,
}

/// One actor in a [`Keyframe`].
#[derive(Clone, Debug, PartialEq)]
pub struct ActorKey {
    /// Where its first mesh is, in the world.
    pub position: [f64; 3],
    /// Each mesh's angles about X, Y and Z, 1024 to the turn.
    pub rotations: Vec<[u16; 3]>,
}

impl From<Frame<'_>> for Keyframe {
    fn from(frame: Frame<'_>) -> Self {
        let actors = frame.actors().map(|actor| ActorKey {
            position: actor.position().map(f64::from),
            rotations: actor.rotations().collect(),
        });
        let [eye, target] = [frame.eye(), frame.target()].map(|point| point.map(f64::from));
        Self { eye, target, lens: frame.lens(), actors: actors.collect() }
    }
}

/// Makes a [`Motion`] frame by frame, rounding positions to the format's grid.
#[derive(Clone, Debug)]
pub struct MotionBuilder {
    header: Header,
    /// The stored values of every node in one frame, then in the next. Each frame has a lens.
    nodes: Vec<[i16; 3]>,
    nodes_per_frame: usize,
    largest_error: f64,
}

impl MotionBuilder {
    /// Starts a scene with no frames. `cast` goes by rising index.
    pub fn new(
        origin: [i32; 3],
        audio_track: Option<u32>,
        cast: Vec<Actor>,
    ) -> Result<Self, WriteError> {
        check_cast(&cast)?;
        if let Some(track) = audio_track.filter(|&track| i32::try_from(track).is_err()) {
            return Err(WriteError::AudioTrack(track));
        }
        let header = Header { frame_count: 0, origin, audio_track, cast, has_lens: false };
        let nodes_per_frame = header.node_count() + 1;
        if nodes_per_frame > MAX_NODES {
            return Err(WriteError::SceneSize);
        }
        Ok(Self { header, nodes: Vec::new(), nodes_per_frame, largest_error: 0.0 })
    }

    /// Adds the next frame. If it is refused, the builder is as it was.
    pub fn push(&mut self, key: &Keyframe) -> Result<(), WriteError> {
        self.check_shape(key)?;
        let (length, largest_error) = (self.nodes.len(), self.largest_error);
        self.push_nodes(key).inspect_err(|_| {
            self.nodes.truncate(length);
            self.largest_error = largest_error;
        })?;
        self.header.frame_count += 1;
        self.header.has_lens |= key.lens.is_some();
        Ok(())
    }

    /// Adds the next frame, choosing the angles nearest to those of the frame before. The scene
    /// gets a lens track only if some frame's camera needs one.
    #[doc(hidden)]
    pub fn push_moment(&mut self, moment: &Moment) -> Result<(), WriteError> {
        let mut previous = self.previous_frame().iter().skip(2);
        let actors = moment.poses.iter().map(|pose| {
            previous.next();
            let rotations = pose.rotations.iter().map(|&rotation| {
                angles(
                    rotation,
                    previous.next().map_or([0; 3], |node| node.map(i16::cast_unsigned)),
                )
            });
            ActorKey { position: pose.position.as_dvec3().into(), rotations: rotations.collect() }
        });
        let key = Keyframe {
            eye: moment.camera.eye.as_dvec3().into(),
            target: moment.camera.target.as_dvec3().into(),
            lens: Some(moment.camera.lens()).filter(|&lens| lens != game_lens()),
            actors: actors.collect(),
        };
        self.push(&key)
    }

    /// The furthest that rounding has moved a position along any axis, in world units.
    pub fn largest_error(&self) -> f64 {
        self.largest_error
    }

    /// The motion, which must have a frame.
    pub fn finish(self) -> Result<Motion, WriteError> {
        let values = self.streams()?;
        Ok(Motion::new(self.header, values))
    }

    /// The same for a cast that has had no meshes so far. Each actor gets a mesh for every three
    /// streams of its `angles`, which saves sorting them into frames and back.
    pub(crate) fn finish_with_angles(mut self, angles: &[&[i16]]) -> Result<Motion, WriteError> {
        let (places, node) = (self.streams()?, 3 * self.header.frame_count);
        let length = places.len() + angles.iter().map(|angles| angles.len()).sum::<usize>();
        if length / node > MAX_NODES || length > MAX_VALUES {
            return Err(WriteError::SceneSize);
        }
        let (camera, rest) = places.split_at(2 * node);
        let (roots, lens) = rest.split_at(angles.len() * node);
        let mut parts = vec![camera];
        for ((actor, root), angles) in
            self.header.cast.iter_mut().zip(roots.chunks(node)).zip(angles)
        {
            actor.meshes = angles.len() / node;
            parts.extend([root, angles]);
        }
        parts.push(lens);
        Ok(Motion::new(self.header, parts.concat()))
    }

    /// Every frame of one value, then of the next.
    fn streams(&self) -> Result<Vec<i16>, WriteError> {
        if self.header.frame_count == 0 {
            return Err(WriteError::FrameCount(0));
        }
        let streams = self.header.node_count() * 3;
        let frames = self.nodes.as_flattened().chunks_exact(self.nodes_per_frame * 3);
        let mut values = vec![0; streams * self.header.frame_count];
        for (number, frame) in frames.enumerate() {
            for (stream, &value) in frame[..streams].iter().enumerate() {
                values[stream * self.header.frame_count + number] = value;
            }
        }
        Ok(values)
    }

    fn previous_frame(&self) -> &[[i16; 3]] {
        &self.nodes[self.nodes.len().saturating_sub(self.nodes_per_frame)..]
    }

    fn check_shape(&self, key: &Keyframe) -> Result<(), WriteError> {
        let (frame, cast) = (self.header.frame_count, &self.header.cast);
        if frame == MAX_COUNT {
            return Err(WriteError::FrameCount(frame + 1));
        }
        if (frame + 1) * self.nodes_per_frame * 3 > MAX_VALUES {
            return Err(WriteError::SceneSize);
        }
        if key.actors.len() != cast.len() {
            let (found, expected) = (key.actors.len(), cast.len());
            return Err(WriteError::ActorCount { frame, found, expected });
        }
        match cast.iter().zip(&key.actors).find(|(actor, key)| actor.meshes != key.rotations.len())
        {
            Some((&Actor { index, meshes: expected, .. }, key)) => Err(WriteError::RotationCount {
                frame,
                index,
                found: key.rotations.len(),
                expected,
            }),
            None => Ok(()),
        }
    }

    fn push_nodes(&mut self, key: &Keyframe) -> Result<(), WriteError> {
        self.push_point(Owner::Camera, key.target)?;
        self.push_point(Owner::Camera, key.eye)?;
        for (cast_position, actor) in key.actors.iter().enumerate() {
            self.push_point(Owner::Actor(self.header.cast[cast_position].index), actor.position)?;
            let stored = |angles: &[u16; 3]| angles.map(|angle| (angle % TURN).cast_signed());
            self.nodes.extend(actor.rotations.iter().map(stored));
        }
        let lens = key.lens.unwrap_or_else(game_lens);
        self.nodes.push([lens.roll, lens.fov, 0]);
        Ok(())
    }

    fn push_point(&mut self, owner: Owner, point: [f64; 3]) -> Result<(), WriteError> {
        let previous = self.nodes.len().checked_sub(self.nodes_per_frame).map(|at| self.nodes[at]);
        let offset = DVec3::from(point) - DVec3::from(self.header.origin.map(f64::from));
        let grid = Grid::of(owner, self.header.frame_count);
        let mut values = [0; 3];
        for (axis, value) in values.iter_mut().enumerate() {
            *value = grid.snap(offset[axis], previous.map(|node| node[axis]))?;
            let error = (f64::from((grid.offset)(*value)) - offset[axis]).abs();
            self.largest_error = self.largest_error.max(error);
        }
        self.nodes.push(values);
        Ok(())
    }
}

/// The positions that the camera or an actor can take in one frame.
struct Grid {
    owner: Owner,
    frame: usize,
    spacing: i16,
    /// From a stored value to its distance from the origin.
    offset: fn(i16) -> i32,
    reach: i32,
}

impl Grid {
    fn of(owner: Owner, frame: usize) -> Self {
        match owner {
            Owner::Actor(_) => {
                Self { owner, frame, spacing: ACTOR_GRID, offset: actor_offset, reach: 32_767 }
            }
            _ => Self { owner, frame, spacing: CAMERA_GRID, offset: camera_offset, reach: 65_534 },
        }
    }

    /// The stored value nearest to `wanted` that one delta can reach from `previous`.
    fn snap(&self, wanted: f64, previous: Option<i16>) -> Result<i16, WriteError> {
        let &Self { owner, frame, .. } = self;
        let (from, spacing) = (previous.unwrap_or(0), f64::from(self.spacing));
        let step = wanted - f64::from((self.offset)(from));
        let error = |value| (f64::from((self.offset)(value)) - wanted).abs();
        let after = |step: f64| from.wrapping_add((step / spacing).round() as i32 as i16);
        let is_reached = |value: i16| {
            previous.is_none() || (-MAX_DELTA - 1..=MAX_DELTA).contains(&value.wrapping_sub(from))
        };
        let nearest = after(step);
        let is_near = error(nearest) <= spacing / 2.0;
        if is_near && is_reached(nearest) {
            return Ok(nearest);
        }
        // An actor who walks off one end of the 16-bit range comes back at the other.
        let wrapped = after(step - 65_536_f64.copysign(step));
        if error(wrapped) == 0.0 && is_reached(wrapped) {
            Ok(wrapped)
        } else if is_near {
            let limit = i32::from(MAX_DELTA) * i32::from(self.spacing);
            Err(WriteError::Jump { frame, owner, distance: step.abs().round(), limit })
        } else {
            Err(WriteError::TooFar {
                frame,
                owner,
                distance: wanted.abs().round(),
                limit: self.reach,
            })
        }
    }
}

fn game_lens() -> Lens {
    Camera::new(Vec3::ZERO, Vec3::Z).lens()
}

fn check_cast(cast: &[Actor]) -> Result<(), WriteError> {
    for (position, actor) in cast.iter().enumerate() {
        let reason = if position > 0 && cast[position - 1].index >= actor.index {
            "the cast must go by rising index, with each actor once"
        } else if actor.index >= MAX_COUNT {
            "the index is over 32766"
        } else if usize::from(actor.slot) > MAX_COUNT {
            "the slot is over 32767"
        } else if actor.meshes > MAX_COUNT {
            "there are over 32767 meshes"
        } else {
            continue;
        };
        return Err(WriteError::Cast { index: actor.index, reason });
    }
    Ok(())
}
