//! A scene with its level and its cues.

use std::path::{Path, PathBuf};

use glam::Vec3;

use super::bounds::Bounds;
use super::cast::{self, Figure, anatomy};
use super::set::Set;
use crate::archive::Actor;
use crate::game::cues::Cues;
use crate::level::{Level, TILE};
use crate::motion::{Motion, Placement};

/// A scene with everything that it takes to show it.
#[derive(Debug)]
pub struct Stage {
    pub(super) motion: Motion,
    pub(super) placement: Placement,
    pub(super) cues: Cues,
    pub(super) set: Option<Set>,
    pub(super) level_file: Option<PathBuf>,
    pub(super) figures: Vec<Figure>,
    pub(super) cuts: Vec<usize>,
}

impl Stage {
    /// The cues must have been checked against the motion.
    pub(super) fn new(
        motion: Motion,
        set: Option<Set>,
        cues: Cues,
        name: impl Fn(&Actor) -> String,
    ) -> Self {
        let placement = Placement { origin: motion.origin(), is_moved: false, quarter_turns: 0 };
        let figures = cast::assemble(&motion, set.as_ref(), &cues, name);
        Self { cuts: motion.cuts(), motion, placement, cues, set, level_file: None, figures }
    }

    /// The scene's motion, turned and placed as the game has it.
    pub fn motion(&self) -> &Motion {
        &self.motion
    }

    /// Where the scene has been put.
    #[doc(hidden)]
    pub fn placement(&self) -> Placement {
        self.placement
    }

    /// The level that it is shown in, if one loaded.
    #[doc(hidden)]
    pub fn level(&self) -> Option<&Level> {
        self.set.as_ref().map(Set::level)
    }

    /// Where the level came from.
    pub fn level_file(&self) -> Option<&Path> {
        self.level_file.as_deref()
    }

    /// The number of the scene that this one runs on into.
    pub fn followed_by(&self) -> Option<usize> {
        self.cues.followed_by.as_ref().map(|next| *next.get_ref())
    }

    /// The number of its last frame.
    pub fn last_frame(&self) -> usize {
        self.motion.frame_count() - 1
    }

    /// Whether the cues show the actor at a position in the cast, in a frame.
    ///
    /// # Panics
    ///
    /// If the cast is not that long.
    pub fn is_visible(&self, cast_position: usize, frame: usize) -> bool {
        self.cues.shows_actor(self.figures[cast_position].actor, frame)
    }

    /// Where in the world the pivot of each of an actor's meshes is at `time`, which is in frames.
    /// `None` if no level gives its skeleton.
    ///
    /// # Panics
    ///
    /// If the cast is not that long.
    pub fn joints(&self, cast_position: usize, time: f64) -> Option<Vec<[f32; 3]>> {
        let skeleton = self.figures[cast_position].skeleton.as_ref()?;
        let pose = self.motion.pose(cast_position, time);
        let bones = skeleton.place(pose.position, pose.rotations);
        Some(bones.iter().map(|bone| bone.translation.into()).collect())
    }

    #[doc(hidden)]
    pub fn cues(&self) -> &Cues {
        &self.cues
    }

    pub(crate) fn set(&self) -> Option<&Set> {
        self.set.as_ref()
    }

    /// One for each of the cast.
    #[doc(hidden)]
    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    /// The middle of the floor for a shot without a set: under what the camera looks at, and as
    /// low as Lara steps if she is there.
    pub(crate) fn ground(&self, frame: usize) -> Vec3 {
        const SAMPLES: usize = 16;
        const ANKLE_HEIGHT: f32 = 46.0;
        const NEARBY: f32 = 3.0 * TILE;
        let next = self.cuts.partition_point(|&cut| cut <= frame);
        let start = next.checked_sub(1).map_or(0, |cut| self.cuts[cut]);
        let end = self.cuts.get(next).copied().unwrap_or(self.motion.frame_count());
        let times = (start..end).step_by((end - start).div_ceil(SAMPLES)).map(|frame| frame as f64);
        let action = Bounds::around(times.clone().map(|time| self.motion.camera(time).target));
        let lara = self.motion.cast().iter().position(anatomy::is_lara);
        let poses =
            times.filter_map(|time| Some(self.figures[lara?].bones(&self.motion, lara?, time)));
        let ankles =
            poses.flat_map(|bones| anatomy::FEET.map(|foot| Vec3::from(bones[foot].translation)));
        let soles = ankles
            .filter(|&ankle| action.distance(ankle) < NEARBY)
            .map(|ankle| ankle.y + ANKLE_HEIGHT);
        action.middle().with_y(soles.reduce(f32::max).unwrap_or(action.max.y + TILE / 2.0))
    }
}
