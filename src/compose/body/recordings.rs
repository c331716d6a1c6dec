//! Clips from outside the level: an archive's scenes, and other programs' files.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use super::action::Source;
use super::footage::Footage;
use super::rig::Rig;
use crate::exchange::{self, BoneMap, Reading};
use crate::game::{Asset, Install};
use crate::motion::Pose;

type Result<T> = std::result::Result<T, String>;

pub struct Recordings<'a> {
    slot: u16,
    /// A scene with no archive named is from the one beside this.
    level: &'a Asset,
    pub files: Vec<PathBuf>,
    pub notices: Vec<String>,
}

impl<'a> Recordings<'a> {
    pub fn new(slot: u16, level: &'a Asset) -> Self {
        Self { slot, level, files: Vec::new(), notices: Vec::new() }
    }

    pub fn footage(
        &mut self,
        source: &Source,
        frames: Option<[usize; 2]>,
        rig: &Rig,
        standing: &Pose,
    ) -> Result<Footage> {
        let upright = standing.rotations[0];
        match source {
            Source::Scene { archive, number, actor } => {
                let poses = self.scene(archive.as_deref(), *number, *actor, frames, rig)?;
                let mut footage = Footage::of_recording(poses, upright);
                footage.ground(rig, standing.position.y);
                Ok(footage)
            }
            Source::File { path, take, map } => {
                let poses = self.file(path, take.as_deref(), map.as_deref(), rig)?;
                let frames = frame_range(frames, poses.len())?;
                Ok(Footage::of_recording(poses[frames].into(), upright))
            }
        }
    }

    fn scene(
        &mut self,
        archive: Option<&Path>,
        number: usize,
        actor: Option<usize>,
        frames: Option<[usize; 2]>,
        rig: &Rig,
    ) -> Result<Vec<Pose>> {
        let install = match archive {
            None if self.level.built_in().is_some() => Install::demo(),
            _ => {
                let beside_level = self.level.path().with_file_name(".");
                let install =
                    Install::open(Some(archive.unwrap_or(&beside_level))).map_err(said)?;
                self.files.push(install.archive().path().into());
                install
            }
        };
        let motion = install.motion(&install.archive().scene(number).map_err(said)?);
        let cast = motion.cast();
        let found =
            cast.iter().position(|it| actor.map_or(it.slot == self.slot, |n| it.index == n));
        let Some(position) = found else {
            let cast = cast.iter().map(|it| format!("{} (slot {})", it.index, it.slot));
            let cast = cast.collect::<Vec<_>>().join(", ");
            return Err(format!("give `actor` as one of scene {number}'s: {cast}"));
        };
        let (meshes, bones) = (cast[position].meshes, rig.bone_count());
        if meshes != bones {
            return Err(format!(
                "scene {number}'s actor has {meshes} meshes, and this one {bones}"
            ));
        }
        let frames = frame_range(frames, motion.frame_count())?;
        Ok(frames.map(|frame| motion.pose(position, frame as f64)).collect())
    }

    fn file(
        &mut self,
        path: &Path,
        animation: Option<&str>,
        map: Option<&Path>,
        rig: &Rig,
    ) -> Result<Vec<Pose>> {
        self.files.extend([Some(path), map].into_iter().flatten().map(PathBuf::from));
        let clip = exchange::read_clip(path, Reading { rate: None, animation }).map_err(said)?;
        let map = map.map(BoneMap::open).transpose().map_err(said)?;
        let (poses, notices) =
            exchange::poses(&clip, path, self.slot, &rig.skeleton, map.as_ref()).map_err(said)?;
        self.files.extend(clip.files);
        self.notices.extend(notices);
        Ok(poses)
    }
}

/// The frames that are asked for, or else all, of a clip that has `count`.
pub fn frame_range(frames: Option<[usize; 2]>, count: usize) -> Result<RangeInclusive<usize>> {
    let end = count.checked_sub(1).ok_or("the clip has no frames")?;
    match frames.unwrap_or([0, end]) {
        [first, last] if first <= last && last <= end => Ok(first..=last),
        [first, last] => Err(format!("the clip has frames 0 to {end}, not {first} to {last}")),
    }
}

fn said(error: impl ToString) -> String {
    error.to_string()
}
