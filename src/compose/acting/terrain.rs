//! The floor on either side of an actor's trail.

use glam::{Vec3, Vec3Swizzles};

use super::trail::{Footing, gradient};
use crate::level::{Floors, Surface};

/// A floor that departs from a plane by more than this has a step in it.
const UNEVEN: f32 = 72.0;
/// A foot is level with the trail at most this many frames before or after the body is.
const STRIDE_FRAMES: usize = 20;
/// The trail's points that are no more than this further from a foot than the nearest are beside it.
const ABREAST: f32 = 48.0;
/// How far from an edge a foot is kept, so that rounding does not put it over.
const MARGIN: f32 = 8.0;

#[derive(Clone, Copy)]
pub struct Terrain<'a> {
    pub floors: Floors<'a>,
    pub trail: &'a [Footing],
}

impl Terrain<'_> {
    /// The floor under a point that is near the actor in a frame. `None` in a wall.
    pub fn floor(&self, frame: usize, point: Vec3) -> Option<Surface> {
        let (here, around) = (&self.trail[frame], self.around(frame));
        let known = [here, &around[0], &around[around.len() - 1]];
        let known = known.into_iter().find_map(|footing| footing.known_floor_under(point));
        known.or_else(|| here.floor_under(point, self.floors))
    }

    /// The same, if it is the floor that the trail itself is on: not a block or a pit beside it.
    pub fn walkable(&self, frame: usize, point: Vec3) -> Option<Surface> {
        self.floor(frame, point).filter(|floor| {
            is_on(floor, point, self.trail[frame].at) || {
                let reach = apart(self.nearest(frame, point).at, point) + ABREAST;
                let mut abreast =
                    self.around(frame).iter().filter(|it| apart(it.at, point) <= reach);
                abreast.any(|footing| is_on(floor, point, footing.at))
            }
        })
    }

    /// The first walkable point on the way from `wanted` to the trail, and its floor.
    pub fn draw_in(&self, frame: usize, wanted: Vec3) -> (Vec3, Surface) {
        const STEPS: u8 = 12;
        let home = self.nearest(frame, wanted);
        let inward = (home.at - wanted).with_y(0.0);
        let outward = -inward.normalize_or_zero() * MARGIN;
        let found = (0..STEPS).find_map(|step| {
            let point = wanted + inward * (f32::from(step) / f32::from(STEPS));
            self.walkable(frame, point + outward)?;
            Some((point, self.walkable(frame, point)?))
        });
        let floor = Surface { height: home.at.y, room: home.room, slope: [0; 2] };
        found.unwrap_or((wanted + inward, floor))
    }

    fn nearest(&self, frame: usize, point: Vec3) -> &Footing {
        let distance = |footing: &&Footing| apart(footing.at, point).to_bits();
        self.around(frame).iter().min_by_key(distance).unwrap_or(&self.trail[frame])
    }

    fn around(&self, frame: usize) -> &[Footing] {
        let end = self.trail.len().min(frame + STRIDE_FRAMES + 1);
        &self.trail[frame.saturating_sub(STRIDE_FRAMES)..end]
    }
}

/// Whether `other` is about on the plane of `floor`, which is the floor at `point`.
pub fn is_on(floor: &Surface, point: Vec3, other: Vec3) -> bool {
    (floor.height - gradient(floor).dot(other - point) - other.y).abs() < UNEVEN
}

fn apart(a: Vec3, b: Vec3) -> f32 {
    a.xz().distance(b.xz())
}
