//! Getting back the frames that another frame rate lost.
//!
//! Blender starts at 24 frames a second and saves only its own frames, so four in five of a
//! scene's fall between two samples. Where both samples still agree with the scene that was
//! exported, nothing was edited there, and that scene's own frame is better than any blend.

use glam::{Quat, Vec3};

use crate::archive::{Actor, Archive};
use crate::exchange::label::Header;
use crate::motion::{Camera, Moment, Motion};

/// Well under the steps of the format, and well over the errors of single precision.
const SAME_POSITION: f32 = 0.25;
const SAME_ROTATION: f32 = 3e-4;

pub struct Original {
    motion: Motion,
    /// That of the new scene.
    cast: Vec<Actor>,
}

impl Original {
    /// The scene that the labels name, if `archive` still has it.
    pub fn find(archive: &Archive, header: Header, cast: Vec<Actor>) -> Option<Self> {
        let (number, frame_count) = header.scene?;
        let scene = archive.scene(number).ok()?;
        let is_same = scene.frame_count() == frame_count
            && (header.is_moved || scene.origin() == header.origin);
        let staged = || Motion::decode(&scene).turned(header.quarter_turns).moved_to(header.origin);
        is_same.then(|| Self { motion: staged(), cast })
    }

    /// Gives `moment` the original's values for `frame` in whatever has not changed in the
    /// `samples` on either side of it. Returns whether that was everything.
    pub fn restore(&self, moment: &mut Moment, frame: usize, samples: &[(f64, Moment); 2]) -> bool {
        if frame >= self.motion.frame_count() {
            return false;
        }
        let mut is_whole = true;
        let mut keeps = |is_same: &dyn Fn(&Moment, &Expected) -> bool, expected: &[Expected; 2]| {
            let keeps = samples.iter().zip(expected).all(|((_, sample), it)| is_same(sample, it));
            is_whole &= keeps;
            keeps
        };
        let expected = samples.each_ref().map(|&(time, _)| Expected::new(&self.motion, time));
        let exact = self.motion.moment(frame as f64);
        if keeps(&|sample, expected| expected.has_camera(&sample.camera), &expected) {
            moment.camera = exact.camera;
        }
        let mut has_whole_cast = true;
        for (new, (own, pose)) in self.cast.iter().zip(&mut moment.poses).enumerate() {
            let Some(old) = self.motion.cast().iter().position(|actor| actor == own) else {
                has_whole_cast = false;
                continue;
            };
            if keeps(&|sample, it| it.has_position(old, sample.poses[new].position), &expected) {
                pose.position = exact.poses[old].position;
            }
            for (mesh, rotation) in pose.rotations.iter_mut().enumerate() {
                let of = |sample: &Moment| sample.poses[new].rotations[mesh];
                if keeps(&|sample, it| it.has_rotation(old, mesh, of(sample)), &expected) {
                    *rotation = exact.poses[old].rotations[mesh];
                }
            }
        }
        is_whole && has_whole_cast
    }
}

/// What a program that samples the exported file finds at one time.
struct Expected {
    moment: Moment,
    /// The frames on either side, and how far it is from one to the other.
    frames: [Moment; 2],
    share: f32,
}

impl Expected {
    fn new(motion: &Motion, time: f64) -> Self {
        // Times come in single precision, and one that is meant to be on a cut may be just short.
        let time = (time * 64.0).round() / 64.0;
        let frames = [time.floor(), time.ceil()].map(|frame| motion.moment(frame));
        Self { moment: motion.moment(time), frames, share: time.fract() as f32 }
    }

    /// The file turns the camera rather than moving its target, which bends the target's path.
    fn has_camera(&self, found: &Camera) -> bool {
        let [from, to] = self.frames.each_ref().map(|it| it.camera.target - it.camera.eye);
        let Camera { eye, target, roll, fov } = self.moment.camera;
        eye.distance(found.eye) < SAME_POSITION
            && target.distance(found.target) < SAME_POSITION + 0.1 * from.distance(to)
            && Quat::from_rotation_z(roll - found.roll).z.abs() < 2e-3
            && (fov - found.fov).abs() < SAME_ROTATION
    }

    fn has_position(&self, actor: usize, found: Vec3) -> bool {
        self.moment.poses[actor].position.distance(found) < SAME_POSITION
    }

    /// glTF says to blend along the arc, but Blender blends each component.
    fn has_rotation(&self, actor: usize, mesh: usize, found: Quat) -> bool {
        let of = |moment: &Moment| moment.poses[actor].rotations[mesh];
        let blends = [of(&self.moment), of(&self.frames[0]).lerp(of(&self.frames[1]), self.share)];
        blends.iter().any(|blend| (blend.inverse() * found).xyz().length() < SAME_ROTATION)
    }
}
