//! Which pixels a triangle covers.
//!
//! Nothing is clipped or snapped to a grid. The plane through the eye and two corners meets the
//! picture in a line, wherever those corners are, even behind the eye; a triangle is what lies
//! inside three such lines. Two triangles that share an edge compute the same line, bit for bit,
//! and take opposite sides of it, so no pixel is missed or drawn twice.

use fearless_simd::{f32x8, f64x8, prelude::*};
use glam::{DVec2, DVec3, Vec2, Vec3};

use super::picture::Rect;
use super::triangle::{NEAR, Triangle};

/// Where a pixel is sampled. A hair to the right of and below its centre, by amounts in no simple
/// ratio, so that edges and corners at round coordinates never tie with it. The hair is a million
/// times the rounding error of a line.
const SAMPLE: DVec2 = DVec2::new(0.5 + 1.414_213_57e-6, 0.5 + 0.318_309_89e-6);

/// Maps between pixels and the range from −1 to 1 that spans the picture.
#[derive(Clone, Copy)]
pub struct Viewport {
    pub bounds: Rect,
    half_size: DVec2,
    pixel_size: DVec2,
    first_sample: DVec2,
    /// How far from its centre a pixel is sampled, across or down.
    reach: f64,
}

impl Viewport {
    pub fn new(bounds: Rect, samples: &[Vec2]) -> Self {
        let half_size = DVec2::new(bounds.right.into(), bounds.bottom.into()) / 2.0;
        let pixel_size = half_size.recip();
        let reach = samples.iter().map(|at| at.abs().max_element()).fold(0.0, f32::max).into();
        Self { bounds, half_size, pixel_size, first_sample: SAMPLE * pixel_size - 1.0, reach }
    }

    /// The function `(x, y, 1) · normal`, in terms of a pixel's column and row.
    #[inline(always)]
    fn line(&self, normal: DVec3) -> DVec3 {
        (normal.truncate() * self.pixel_size).extend(normal.dot(self.first_sample.extend(1.0)))
    }

    /// The pixels with a sample within the extent of three points ahead of the eye.
    #[inline(always)]
    fn extent(&self, [a, b, c]: [DVec3; 3]) -> Rect {
        let project = |p: DVec3| (p.truncate() / p.z - self.first_sample) * self.half_size;
        let (a, b, c) = (project(a), project(b), project(c));
        let (low, high) = (a.min(b).min(c) - self.reach, a.max(b).max(c) + self.reach);
        let (low, high) = (low.ceil().as_ivec2(), high.ceil().as_ivec2());
        Rect { left: low.x, top: low.y, right: high.x, bottom: high.y }
    }
}

/// One side of a line across the picture.
#[derive(Clone, Copy, Default)]
struct Edge {
    /// The column at which the line crosses row 0.
    column: f64,
    /// Columns per row.
    slope: f64,
    /// Infinity, towards the inside.
    inwards: f64,
}

impl Edge {
    /// The side on which `(column, row, 1) · line` is positive.
    #[inline(always)]
    fn new(line: DVec3) -> Self {
        // A level line is tilted by far less than can be seen, so that it needs no special case.
        let across = if line.x == 0.0 { 1e-150_f64.copysign(line.y) } else { line.x };
        let scale = -across.recip();
        let inwards = f64::INFINITY.copysign(across);
        Self { column: line.z * scale, slope: line.y * scale, inwards }
    }

    /// Shortens the spans at these heights to what is on its inner side.
    #[inline(always)]
    fn cut<S: Simd>(&self, heights: f64x8<S>, left: &mut f64x8<S>, right: &mut f64x8<S>) {
        let crossing = heights * self.slope + self.column;
        *left = left.max(crossing.min(self.inwards));
        *right = right.min(crossing.max(self.inwards));
    }
}

/// The shape of a triangle in the picture.
#[derive(Clone, Copy, Default)]
pub struct Outline {
    sides: [Edge; 3],
    /// Where the near plane cuts it, if it does.
    near: Option<Edge>,
    /// Holds every covered pixel, and lies within the picture and the scissor.
    pub bounds: Rect,
}

impl Outline {
    /// The outline, and each corner's weight divided by the distance, as a function of
    /// `(column, row, 1)`. `None` if it is plain that no pixel is covered.
    #[inline(always)]
    pub fn new(triangle: &Triangle, viewport: &Viewport) -> Option<(Self, [DVec3; 3])> {
        let [a, b, c] = &triangle.vertices;
        let (a, b, c) = (a.position, b.position, c.position);
        let crosses_near = a.z.min(b.z).min(c.z) < NEAR;
        if crosses_near && is_out_of_view(a, b, c) {
            return None;
        }
        // The product of two `f32` is exact in an `f64`, so the cross products round only once.
        let (a, b, c) = (a.as_dvec3(), b.as_dvec3(), c.as_dvec3());
        let mut bounds = viewport.bounds.intersection(triangle.scissor);
        if !crosses_near {
            bounds = bounds.intersection(viewport.extent([a, b, c]));
        }
        let volume = a.dot(b.cross(c));
        if bounds.is_empty() || !volume.is_normal() {
            return None;
        }

        let side = |from: DVec3, to| viewport.line(from.cross(to)) * volume.signum();
        let [a, b, c] = [side(b, c), side(c, a), side(a, b)];
        let scale = volume.abs().recip();
        let near =
            crosses_near.then(|| Edge::new(DVec3::Z / f64::from(NEAR) - (a + b + c) * scale));
        let sides = [Edge::new(a), Edge::new(b), Edge::new(c)];
        Some((Self { sides, near, bounds }, [a * scale, b * scale, c * scale]))
    }

    /// For each of eight rows from `top`, the first column in which this `sample` of the pixel is
    /// covered, and the one after the last. In a row with none, the first is not the lesser.
    #[inline(always)]
    pub fn spans<S: Simd>(&self, simd: S, top: usize, sample: Vec2) -> [f32x8<S>; 2] {
        let rows = f64x8::simd_from(simd, [0., 1., 2., 3., 4., 5., 6., 7.]) + top as f64;
        let (heights, shift) = (rows + f64::from(sample.y), f64::from(sample.x));
        let mut left = f64x8::splat(simd, f64::from(self.bounds.left) + shift);
        let mut right = f64x8::splat(simd, f64::from(self.bounds.right) + shift);
        for side in &self.sides {
            side.cut(heights, &mut left, &mut right);
        }
        if let Some(near) = &self.near {
            near.cut(heights, &mut left, &mut right);
        }
        let (left, right) = (narrow((left - shift).ceil()), narrow((right - shift).ceil()));
        let rows = narrow(rows);
        let within = rows.simd_ge(self.bounds.top as f32) & rows.simd_lt(self.bounds.bottom as f32);
        [left, within.select(right, f32x8::splat(simd, 0.0))]
    }
}

#[inline(always)]
fn narrow<S: Simd>(wide: f64x8<S>) -> f32x8<S> {
    let (low, high) = wide.split();
    low.narrow(high)
}

/// Whether all three points are beyond the same side of the view.
fn is_out_of_view(a: Vec3, b: Vec3, c: Vec3) -> bool {
    let beyond = |p: Vec3| {
        let sides = [p.z < NEAR, p.x < -p.z, p.x > p.z, p.y < -p.z, p.y > p.z];
        sides.into_iter().fold(0, |bits, side| bits << 1 | u8::from(side))
    };
    beyond(a) & beyond(b) & beyond(c) != 0
}
