//! An exported scene's actors and camera at 30 frames a second, whatever rate it was saved at.

use std::ops::Range;

use glam::Vec3;

use super::original::Original;
use crate::clip::{Clip, Framing, LEAST_JUMP, Rig, is_jump};
use crate::motion::{Camera, Moment};

pub struct Resampler<'a> {
    pub clip: &'a Clip,
    pub rigs: &'a [Rig],
    pub original: Option<Original>,
}

/// The frames that fell between the file's samples.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gaps {
    pub count: usize,
    /// How many were taken whole from the original.
    pub restored: usize,
}

impl Resampler<'_> {
    pub fn frames(&self, frames: Range<usize>) -> (Vec<Moment>, Gaps) {
        let mut gaps = Gaps::default();
        let frames = frames.map(|frame| {
            let Some(times) = self.clip.samples_around(frame) else { return self.at(frame as f64) };
            let samples = times.map(|time| (time, self.at(time)));
            let mut moment = self.between(frame, &samples);
            gaps.count += 1;
            if let Some(original) = &self.original {
                gaps.restored += usize::from(original.restore(&mut moment, frame, &samples));
            }
            moment
        });
        (frames.collect(), gaps)
    }

    /// Blends the samples, but for whatever jumps from one to the other. A jump lands on a whole
    /// frame, and this is the first after the earlier sample, so the jump has happened.
    fn between(
        &self,
        frame: usize,
        [(start, before), (end, after)]: &[(f64, Moment); 2],
    ) -> Moment {
        let beside = std::cell::LazyCell::new(|| {
            [2.0 * start - end, 2.0 * end - start].map(|time| self.at(time))
        });
        let jumps = |point: &dyn Fn(&Moment) -> Vec3| {
            is_jump([before, after].map(point), LEAST_JUMP, || beside.each_ref().map(point))
        };
        if jumps(&|moment| moment.camera.eye) || jumps(&|moment| moment.camera.target) {
            return after.clone();
        }
        let mut moment = self.at(frame as f64);
        for (actor, pose) in moment.poses.iter_mut().enumerate() {
            if jumps(&|moment| moment.poses[actor].position) {
                pose.clone_from(&after.poses[actor]);
            }
        }
        moment
    }

    /// Without a camera in the clip, the moment has one that stands still.
    fn at(&self, time: f64) -> Moment {
        let snapshot = self.clip.at(time);
        let camera = snapshot.camera.unwrap_or(Camera::new(Vec3::ZERO, Vec3::Z));
        let poses = self.rigs.iter().map(|rig| rig.pose(&snapshot.nodes, Framing::UNCHANGED));
        Moment { camera, poses: poses.collect() }
    }
}

impl Gaps {
    pub fn notice(self, frames: usize) -> Option<String> {
        let Self { count, restored } = self;
        let blended = match count - restored {
            0 => String::new(),
            blended => format!(
                ", and {blended} are blended; to lose nothing, set Blender to 30 frames a second \
                 before importing into it"
            ),
        };
        (count > 0).then(|| {
            format!(
                "the file was saved at another frame rate, which skips {count} of the {frames} \
                 frames: {restored} are unedited and come from the archive{blended}"
            )
        })
    }
}
