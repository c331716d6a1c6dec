//! Animation channels, with a key on every frame.

use glam::{Quat, Vec3};
use serde_json::{Value, json};

use super::document::Document;
use crate::clip::{FPS, Space};

pub const SPACE: Space = Space::Y_UP;

/// glTF cannot make a single key a step. So the frame before a jump has a second key, this many
/// frames short of it: too brief to be seen, yet far enough for Blender to keep both.
const HOLD: f64 = 0.025;

/// The times at which the camera, or one actor, has keys.
pub struct Timeline {
    /// The frame whose value each key has.
    frames: Vec<usize>,
    accessor: usize,
}

impl Timeline {
    /// `jumps` says whether a frame must not be blended into.
    pub fn new(document: &mut Document, frame_count: usize, jumps: impl Fn(usize) -> bool) -> Self {
        let mut keys = vec![(0, 0.0)];
        for frame in 1..frame_count {
            if jumps(frame) {
                keys.push((frame - 1, seconds(frame as f64 - HOLD)));
            }
            keys.push((frame, seconds(frame as f64)));
        }
        // Blender saves whole frames up to the last key, so that one must not be early.
        if let [_, .., (_, last)] = &mut keys[..] {
            *last = last.next_up();
        }
        let (frames, times): (Vec<_>, Vec<_>) =
            keys.into_iter().map(|(frame, time)| (frame, [time])).unzip();
        Self { frames, accessor: document.add_accessor(&times, None) }
    }

    /// `position` gives the game's, for a frame.
    pub fn translate(
        &self,
        document: &mut Document,
        node: usize,
        position: impl Fn(usize) -> Vec3,
    ) {
        let target = json!({ "node": node, "path": "translation" });
        self.animate(document, target, |frame| SPACE.point(position(frame)).to_array());
    }

    /// Each key takes the sign nearer to the last, so that no viewer turns the long way round.
    pub fn rotate(&self, document: &mut Document, node: usize, rotation: impl Fn(usize) -> Quat) {
        let mut last = Quat::IDENTITY;
        self.animate(document, json!({ "node": node, "path": "rotation" }), |frame| {
            let next = SPACE.rotation(rotation(frame)).normalize();
            last = if next.dot(last) < 0.0 { -next } else { next };
            last.to_array()
        });
    }

    pub fn animate<const N: usize>(
        &self,
        document: &mut Document,
        target: Value,
        value: impl FnMut(usize) -> [f32; N],
    ) {
        let values: Vec<_> = self.frames.iter().copied().map(value).collect();
        let output = document.add_accessor(&values, None);
        document.add_channel(target, json!({ "input": self.accessor, "output": output }));
    }
}

/// Sets the weight of `node`'s one morph target to 1 in the frames where it is not `shown`.
pub fn hide(document: &mut Document, node: usize, shown: &[bool]) {
    let changes = (0..shown.len()).filter(|&frame| frame == 0 || shown[frame] != shown[frame - 1]);
    let key = |frame: usize| ([seconds(frame as f64)], [f32::from(!shown[frame])]);
    let (times, weights): (Vec<_>, Vec<_>) = changes.map(key).unzip();
    let [input, output] = [times, weights].map(|numbers| document.add_accessor(&numbers, None));
    let sampler = json!({ "input": input, "output": output, "interpolation": "STEP" });
    document.add_channel(json!({ "node": node, "path": "weights" }), sampler);
}

/// Rounded down, so that a program that samples on a frame finds its key already reached.
fn seconds(frames: f64) -> f32 {
    let nearest = (frames / FPS) as f32;
    if f64::from(nearest) * FPS > frames { nearest.next_down() } else { nearest }
}
