//! Lines of sight through rooms.

use glam::Vec3;

use super::floors::Floors;
use super::sector::TILE;

/// No sight reaches further along the ground than this, which is more than any level's width.
const MAX_REACH: f32 = 512.0 * TILE;
/// How far to each side of a tile's edge or diagonal the line is tested.
const MARGIN: f32 = 1.0;

impl Floors<'_> {
    /// The last open point on the line from `eye` to `target`, if a floor, ceiling or wall is in
    /// the way. The search starts in room `from`. An eye that is not in the open sees nothing.
    pub fn obstacle(&self, eye: Vec3, from: usize, target: Vec3) -> Option<Vec3> {
        let is_in_reach = (target - eye).with_y(0.0).length() <= MAX_REACH && target.is_finite();
        let Some(mut room) = self.open_room(eye, from).filter(|_| is_in_reach) else {
            return Some(eye);
        };
        let mut reached = eye;
        for share in stops(eye, target) {
            let next = eye.lerp(target, share);
            match self.open_room(next, room) {
                Some(next_room) => (reached, room) = (next, next_room),
                None => return Some(self.last_open(reached, room, next)),
            }
        }
        None
    }

    fn last_open(&self, mut open: Vec3, room: usize, mut solid: Vec3) -> Vec3 {
        const MOST_HALVINGS: usize = 16;
        const PRECISION: f32 = 0.25;
        for _ in 0..MOST_HALVINGS {
            if open.abs_diff_eq(solid, PRECISION) {
                break;
            }
            let middle = open.midpoint(solid);
            *(if self.is_open(middle, room) { &mut open } else { &mut solid }) = middle;
        }
        open
    }
}

/// The shares of the way at which to test a line. Floors and ceilings are flat between tiles'
/// edges and diagonals, so a line that is clear on both sides of each is clear throughout.
fn stops(start: Vec3, end: Vec3) -> Vec<f32> {
    let across = |point: Vec3| [point.x, point.z, point.x + point.z, point.x - point.z];
    let mut shares = vec![1.0];
    for (start, end) in across(start).into_iter().zip(across(end)) {
        let [first, last] = [start.min(end), start.max(end)].map(|at| (at / TILE).round() as i32);
        let sides =
            (first..=last).flat_map(|line| [-MARGIN, MARGIN].map(|by| line as f32 * TILE + by));
        let crossings = sides.map(|at| (at - start) / (end - start));
        shares.extend(crossings.filter(|share| (0.0..1.0).contains(share)));
    }
    shares.sort_by(f32::total_cmp);
    shares
}
