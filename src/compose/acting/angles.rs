//! A pose's stored angles, found four bones at a time.
//!
//! [`crate::motion::angles`] works in double precision, so that an export comes back bit for bit.
//! Here nothing has to come back, and there is a rotation for every bone in every frame.

use glam::{Mat4, Quat, Vec4};

use crate::motion::TURN;

/// A float of this size has no bits left for a fraction, so adding it rounds to a whole number.
const ROUNDER: f32 = 12_582_912.0;

/// Of the two sets of angles that give a rotation, it takes the nearer to that of the pose before.
pub struct Angler {
    /// In turns about X, Y and Z, for each four bones.
    previous: Vec<[Vec4; 3]>,
}

impl Angler {
    pub fn new(bone_count: usize) -> Self {
        Self { previous: vec![[Vec4::ZERO; 3]; bone_count.div_ceil(4)] }
    }

    /// Fills in each rotation's angles about X, Y and Z.
    pub fn store(&mut self, rotations: &[Quat], angles: &mut [[u16; 3]]) {
        let fours = rotations.chunks(4).zip(angles.chunks_mut(4));
        for ((rotations, angles), previous) in fours.zip(&mut self.previous) {
            let lane = |lane: usize| Vec4::from(*rotations.get(lane).unwrap_or(&Quat::IDENTITY));
            let parts = Mat4::from_cols(lane(0), lane(1), lane(2), lane(3)).transpose();
            *previous = nearer(turns(parts), *previous);
            let [x, y, z] = *previous;
            let [x, y, z] = [stored(x), stored(y), stored(z)];
            for (lane, angles) in angles.iter_mut().enumerate() {
                *angles = [x[lane], y[lane], z[lane]];
            }
        }
    }
}

/// For `Ry · Rx · Rz`, two pairs of sums point along half the sum and half the difference of Y and
/// Z, and their lengths give X. Unlike a matrix's entries they stay exact when X is a right angle.
fn turns(Mat4 { x_axis: x, y_axis: y, z_axis: z, w_axis: w }: Mat4) -> [Vec4; 3] {
    let length = |a: Vec4, b: Vec4| (a * a + b * b).sqrt();
    let (sum, difference) = (arctangent(y + z, w - x), arctangent(y - z, w + x));
    let half_x = arctangent(length(y - z, w + x), length(y + z, w - x));
    [2.0 * half_x - 0.25, sum + difference, sum - difference]
}

fn nearer([x, y, z]: [Vec4; 3], previous: [Vec4; 3]) -> [Vec4; 3] {
    let short_way = |turn: Vec4| (turn - (turn + ROUNDER - ROUNDER)).abs();
    let sideways = short_way(y - previous[1]) + short_way(z - previous[2]);
    let own = short_way(x - previous[0]) + sideways;
    let flips = (short_way(0.5 - x - previous[0]) + 1.0 - sideways).cmplt(own);
    let choose = |other, own| Vec4::select(flips, other, own);
    [choose(0.5 - x, x), choose(y + 0.5, y), choose(z + 0.5, z)]
}

fn stored(turns: Vec4) -> [u16; 4] {
    let [a, b, c, d] = (turns * f32::from(TURN) + ROUNDER).to_array();
    let low_bits = |rounded: f32| rounded.to_bits() as u16 % TURN;
    [low_bits(a), low_bits(b), low_bits(c), low_bits(d)]
}

/// `atan2` in turns, to within a fiftieth of a stored unit.
#[inline]
fn arctangent(sine: Vec4, cosine: Vec4) -> Vec4 {
    const SERIES: [f32; 4] = [-0.006_204_9, 0.023_278_7, -0.051_116_6, 0.159_029_8];
    let (rise, run) = (sine.abs(), cosine.abs());
    let ratio = rise.min(run) / rise.max(run).max(Vec4::splat(f32::MIN_POSITIVE));
    let square = ratio * ratio;
    let eighth = ratio * SERIES.into_iter().fold(Vec4::ZERO, |sum, term| sum * square + term);
    let quarter = Vec4::select(rise.cmpgt(run), 0.25 - eighth, eighth);
    Vec4::select(cosine.cmplt(Vec4::ZERO), 0.5 - quarter, quarter).copysign(sine)
}

#[cfg(test)]
mod tests {
    use super::Angler;
    use crate::motion::rotation;

    #[test]
    fn stored_angles_come_back_as_a_bone_turns_over() {
        let (mut angler, mut found) = (Angler::new(5), [[0; 3]; 5]);
        for step in 0..1024 {
            let given = [1, 2, 3, 4, 5].map(|bone| [step, step * bone % 1024, step * 7 % 1024]);
            angler.store(&given.map(rotation), &mut found);
            for (given, found) in given.into_iter().zip(found) {
                let error = rotation(found).angle_between(rotation(given)).to_degrees();
                assert!(error < 0.5, "{given:?} became {found:?}");
                // Past a right angle, Y and Z may both be half a turn on.
                assert!(found == given || step >= 256, "{given:?} became {found:?}");
            }
        }
    }
}
