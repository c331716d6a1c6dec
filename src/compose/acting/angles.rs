//! A rotation's stored angles, found quickly.
//!
//! [`crate::motion::angles`] works in double precision, so that an export comes back bit for bit.
//! Here nothing has to come back, and there is one call for every bone in every frame.

use glam::{Quat, Vec3A, vec3a};

use crate::motion::TURN;

const HALF: u16 = TURN / 2;

/// The angles about X, Y and Z that give `rotation`: of the two sets, the nearer to `previous`.
pub fn angles(rotation: Quat, previous: [u16; 3]) -> [u16; 3] {
    // For `Ry · Rx · Rz`, these pairs point along half the sum and half the difference of Y and Z,
    // and their lengths give X. Unlike a matrix's entries they stay exact when X is a right angle.
    let [x, y, z, w] = rotation.to_array();
    let (sines, cosines) = (vec3a(y + z, y - z, 0.0), vec3a(w - x, w + x, 0.0));
    let lengths = (sines * sines + cosines * cosines).map(f32::sqrt);
    let [sum, difference, x] =
        arctangents(sines.with_z(lengths.y), cosines.with_z(lengths.x)).to_array();

    let stored = |turns: f32| ((turns + 2.0) * f32::from(TURN) + 0.5) as i32 as u16 % TURN;
    let first = [2.0 * x - 0.25, sum + difference, sum - difference].map(stored);
    let second =
        [HALF.wrapping_sub(first[0]), first[1] + HALF, first[2] + HALF].map(|it| it % TURN);
    let distance = |angles: [u16; 3]| {
        let short_way = |axis: usize| {
            (angles[axis].wrapping_sub(previous[axis]).wrapping_add(HALF) % TURN).abs_diff(HALF)
        };
        short_way(0) + short_way(1) + short_way(2)
    };
    if distance(second) < distance(first) { second } else { first }
}

/// Three of `atan2` at once, in turns, to within a fiftieth of a stored unit.
fn arctangents(sines: Vec3A, cosines: Vec3A) -> Vec3A {
    const SERIES: [f32; 4] = [-0.006_204_9, 0.023_278_7, -0.051_116_6, 0.159_029_8];
    let (rise, run) = (sines.abs(), cosines.abs());
    let ratio = rise.min(run) / rise.max(run).max(Vec3A::splat(f32::MIN_POSITIVE));
    let square = ratio * ratio;
    let eighth = ratio * SERIES.into_iter().fold(Vec3A::ZERO, |sum, term| sum * square + term);
    let quarter = Vec3A::select(rise.cmpgt(run), 0.25 - eighth, eighth);
    Vec3A::select(cosines.cmplt(Vec3A::ZERO), 0.5 - quarter, quarter).copysign(sines)
}

#[cfg(test)]
mod tests {
    use super::angles;
    use crate::motion::rotation;

    #[test]
    fn stored_angles_come_back() {
        for x in (0..1024).step_by(16) {
            for (y, z) in (0..1024).step_by(37).zip((0..1024).rev().step_by(29)) {
                let (given, found) = ([x, y, z], angles(rotation([x, y, z]), [x, y, z]));
                let error = rotation(found).angle_between(rotation(given)).to_degrees();
                let is_locked = x % 512 == 256;
                assert!(found == given || is_locked && error < 0.5, "{given:?} became {found:?}");
            }
        }
    }
}
