//! A clip's actors and camera at 30 frames a second, whatever rate it was saved at.

use glam::Vec3;

use super::original::Original;
use crate::clip::{Clip, Framing, Rig};
use crate::motion::{Camera, Moment};

/// A step between samples is a jump if it is this long, and this many times those beside it.
const JUMP_LENGTH: f32 = 64.0;
const JUMP_RATIO: f32 = 4.0;

pub struct Resampler<'a> {
    pub clip: &'a Clip,
    pub rigs: &'a [Rig],
    pub framing: Framing,
    pub original: Option<Original<'a>>,
}

/// The frames that fell between the file's samples.
#[derive(Clone, Copy, Debug, Default)]
pub struct Gaps {
    pub count: usize,
    /// How many were taken whole from the original.
    pub restored: usize,
}

impl Resampler<'_> {
    pub fn frames(&self, count: usize) -> (Vec<Moment>, Gaps) {
        let mut gaps = Gaps::default();
        let frames = (0..count).map(|frame| {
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
            let step = |from, to| point(from).distance(point(to));
            let length = step(before, after);
            length > JUMP_LENGTH
                && length > JUMP_RATIO * step(&beside[0], before).max(step(after, &beside[1]))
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
        let mut camera = snapshot.camera.unwrap_or(Camera::new(Vec3::ZERO, Vec3::Z));
        (camera.eye, camera.target) =
            (self.framing.point(camera.eye), self.framing.point(camera.target));
        let poses = self.rigs.iter().map(|rig| rig.pose(&snapshot.nodes, self.framing));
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
