//! The rotation that best lays one set of points over another.

use glam::{Mat3, Quat, Vec3};

use crate::clip::geometry::{directions, middle};

/// Skeletons are modelled square to the axes. A fit this near to square differs only because the
/// two have different builds, and following it would tilt the actor.
const SQUARE_ENOUGH: f32 = 20_f32.to_radians();

pub struct Alignment {
    pub rotation: Quat,
    /// 1 if the shapes are the same but for size, and near 0 if they are unrelated.
    pub likeness: f32,
}

/// Turns the first point of each pair towards the second.
pub fn align(pairs: &[(Vec3, Vec3)]) -> Alignment {
    let (from, to): (Vec<_>, Vec<_>) = pairs.iter().copied().unzip();
    let pairs: Vec<_> = normalised(&from).into_iter().zip(normalised(&to)).collect();
    let likeness = |turn: Quat| pairs.iter().map(|&(from, to)| (turn * from).dot(to)).sum::<f32>();

    let better = |best, next| if likeness(next) > likeness(best) + 1e-4 { next } else { best };
    let square = square_rotations().fold(Quat::IDENTITY, better);
    let best = (0..256).fold(square, |turn, _| {
        let torque = pairs.iter().map(|&(from, to)| (turn * from).cross(to)).sum();
        (Quat::from_scaled_axis(torque) * turn).normalize()
    });
    let rotation = if best.angle_between(square) < SQUARE_ENOUGH { square } else { best };
    Alignment { rotation, likeness: likeness(best) }
}

/// The 24 rotations that take axes to axes.
fn square_rotations() -> impl Iterator<Item = Quat> {
    directions().flat_map(|x| {
        let across = directions().filter(move |y| y.dot(x) == 0.0);
        across.map(move |y| Quat::from_mat3(&Mat3::from_cols(x, y, x.cross(y))))
    })
}

/// The points about their middle, scaled so that their squared lengths add up to 1.
fn normalised(points: &[Vec3]) -> Vec<Vec3> {
    let centre = middle(points.iter().copied());
    let size = points.iter().map(|point| point.distance_squared(centre)).sum::<f32>().sqrt();
    let scale = |point: &Vec3| if size.is_normal() { (point - centre) / size } else { Vec3::ZERO };
    points.iter().map(scale).collect()
}
