//! Finding cuts and teleports, which the format does not mark.
//!
//! Distance alone will not do: a thrown prop covers 700 units in every frame, while an actor who
//! is put back on a mark may move 70. A jump is a step that is out of keeping with those around it.

use glam::IVec3;

use super::decoded::Motion;
use super::frame::Frame;

/// The retail cameras move at most 222 units in a frame, and cut by at least 294.
const LONG_STEP: f64 = 256.0;
/// How many times the usual step nearby a long step must be.
const LONG_STEP_RATIO: f64 = 3.0;

/// Below this, blending across a jump does no visible harm.
const SHORT_STEP: f64 = 64.0;
/// How many times both the step before and the step after a shorter one must be.
const SHORT_STEP_RATIO: f64 = 8.0;

impl Motion {
    /// The frames that start a new shot, in order. Frame 0 is not among them.
    pub fn cuts(&self) -> Vec<usize> {
        (1..self.frame_count()).filter(|&frame| self.is_cut(frame)).collect()
    }

    /// Whether the camera cuts on its way into `frame`.
    pub fn is_cut(&self, frame: usize) -> bool {
        self.jumps(frame, |frame| frame.eye()) || self.jumps(frame, |frame| frame.target())
    }

    /// Whether the actor at a position in the cast is put in its place for `frame`, rather than
    /// moving there.
    pub fn teleports(&self, cast_position: usize, frame: usize) -> bool {
        self.jumps(frame, |frame| frame.actor(cast_position).position())
    }

    fn jumps(&self, frame: usize, point: impl Fn(Frame<'_>) -> [i32; 3]) -> bool {
        let step_into = |distance: isize| {
            let frame = frame.checked_add_signed(distance)?;
            let point = |frame| IVec3::from(point(self.frame(frame))).as_dvec3();
            (1..self.frame_count())
                .contains(&frame)
                .then(|| point(frame).distance(point(frame - 1)))
        };
        let Some(step) = step_into(0).filter(|&step| step > SHORT_STEP) else { return false };
        if step <= LONG_STEP {
            let is_still = |beside: f64| step > SHORT_STEP_RATIO * beside;
            return [-1, 1].into_iter().all(|side| step_into(side).is_some_and(is_still));
        }
        // The median, because some jumps are spread over two or three frames.
        let mut nearby: Vec<_> = [-3, -2, -1, 1, 2, 3].into_iter().filter_map(step_into).collect();
        nearby.sort_by(f64::total_cmp);
        nearby.get(nearby.len() / 2).is_none_or(|usual| step > LONG_STEP_RATIO * usual)
    }
}
