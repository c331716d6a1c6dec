//! A pose's stored angles, found sixteen bones at a time.
//!
//! [`crate::motion::angles`] works in double precision, so that an export comes back bit for bit.
//! Here nothing has to come back, and there is a rotation for every bone in every frame.

use fearless_simd::{Level, dispatch, f32x16, i32x16, prelude::*};
use glam::Quat;

use crate::motion::TURN;

const LANES: usize = 16;

/// Of the two sets of angles that give a rotation, it takes the nearer to that of the pose before.
pub struct Angler {
    simd: Level,
    /// In turns about X, Y and Z, for each sixteen bones.
    previous: Vec<[[f32; LANES]; 3]>,
    frame_count: usize,
    /// The first bone's angle about X in every frame, then about Y and Z; then the next bone's.
    pub streams: Vec<i16>,
}

impl Angler {
    pub fn new(bone_count: usize, frame_count: usize) -> Self {
        let previous = vec![[[0.0; LANES]; 3]; bone_count.div_ceil(LANES)];
        let streams = vec![0; 3 * bone_count * frame_count];
        Self { simd: Level::new(), previous, frame_count, streams }
    }

    /// Frames must come in order.
    pub fn store(&mut self, frame: usize, rotations: &[Quat]) {
        let mut streams = self.streams.chunks_exact_mut(self.frame_count);
        for (rotations, previous) in rotations.chunks(LANES).zip(&mut self.previous) {
            let angles = dispatch!(self.simd, simd => stored(simd, rotations, previous));
            for bone in 0..rotations.len() {
                for (axis, stream) in angles.iter().zip(&mut streams) {
                    stream[frame] = axis[bone] as i16;
                }
            }
        }
    }
}

#[inline(always)]
fn stored<S: Simd>(
    simd: S,
    rotations: &[Quat],
    previous: &mut [[f32; LANES]; 3],
) -> [[i32; LANES]; 3] {
    let mut padded = [Quat::IDENTITY.to_array(); LANES];
    padded.iter_mut().zip(rotations).for_each(|(parts, rotation)| *parts = rotation.to_array());
    let [a, b, c, d] =
        [0, 4, 8, 12].map(|at| f32x16::from_slice(simd, padded[at..at + 4].as_flattened()));
    let (ab, cd) = (a.deinterleave(b), c.deinterleave(d));
    let ((x, z), (y, w)) = (ab.0.deinterleave(cd.0), ab.1.deinterleave(cd.1));

    let turns = nearer(turns([x, y, z, w]), previous.map(|axis| f32x16::load_array(simd, axis)));
    let mut angles = [[0; LANES]; 3];
    for ((turns, previous), angles) in turns.into_iter().zip(previous).zip(&mut angles) {
        let steps: i32x16<S> = (turns * f32::from(TURN)).round_ties_even().to_int();
        (*previous, *angles) = (turns.to_array(), (steps & i32::from(TURN - 1)).to_array());
    }
    angles
}

/// For `Ry · Rx · Rz`, two pairs of sums point along half the sum and half the difference of Y and
/// Z, and their lengths give X. Unlike a matrix's entries they stay exact when X is a right angle.
#[inline(always)]
fn turns<S: Simd>([x, y, z, w]: [f32x16<S>; 4]) -> [f32x16<S>; 3] {
    let (sum, difference) = (arctangent(y + z, w - x), arctangent(y - z, w + x));
    let half_x = arctangent(length(y - z, w + x), length(y + z, w - x));
    [half_x * 2.0 - 0.25, sum + difference, sum - difference]
}

#[inline(always)]
fn nearer<S: Simd>([x, y, z]: [f32x16<S>; 3], previous: [f32x16<S>; 3]) -> [f32x16<S>; 3] {
    let sideways = short_way(y - previous[1]) + short_way(z - previous[2]);
    let own = short_way(x - previous[0]) + sideways;
    let flips = (short_way(-x + 0.5 - previous[0]) + 1.0 - sideways).simd_lt(own);
    [flips.select(-x + 0.5, x), flips.select(y + 0.5, y), flips.select(z + 0.5, z)]
}

#[inline(always)]
fn length<S: Simd>(a: f32x16<S>, b: f32x16<S>) -> f32x16<S> {
    (a * a + b * b).sqrt()
}

#[inline(always)]
fn short_way<S: Simd>(turn: f32x16<S>) -> f32x16<S> {
    (turn - turn.round_ties_even()).abs()
}

/// `atan2` in turns, to within a fiftieth of a stored unit.
#[inline(always)]
fn arctangent<S: Simd>(sine: f32x16<S>, cosine: f32x16<S>) -> f32x16<S> {
    let (rise, run) = (sine.abs(), cosine.abs());
    let ratio = rise.min(run) / rise.max(run).max(f32::MIN_POSITIVE);
    let square = ratio * ratio;
    let series = ((square * -0.006_204_9 + 0.023_278_7) * square - 0.051_116_6) * square;
    let eighth = ratio * (series + 0.159_029_8);
    let quarter = rise.simd_gt(run).select(-eighth + 0.25, eighth);
    cosine.simd_lt(0.0).select(-quarter + 0.5, quarter).copysign(sine)
}

#[cfg(test)]
mod tests {
    use super::Angler;
    use crate::motion::rotation;

    #[test]
    fn stored_angles_come_back_as_a_bone_turns_over() {
        const BONES: usize = 19;
        let mut angler = Angler::new(BONES, 1024);
        for step in 0..1024 {
            let given: [_; BONES] = std::array::from_fn(|bone| {
                [step, step * (bone as u16 % 5 + 1) % 1024, step * 7 % 1024]
            });
            angler.store(step.into(), &given.map(rotation));
            for (given, streams) in given.into_iter().zip(angler.streams.chunks(3 * 1024)) {
                let found = [0, 1, 2].map(|axis| streams[axis * 1024 + usize::from(step)] as u16);
                let error = rotation(found).angle_between(rotation(given)).to_degrees();
                assert!(error < 0.5, "{given:?} became {found:?}");
                // Past a right angle, Y and Z may both be half a turn on.
                assert!(found == given || step >= 256, "{given:?} became {found:?}");
            }
        }
    }
}
