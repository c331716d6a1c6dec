//! How depth, texture coordinates and light vary across a triangle.

use fearless_simd::{f32x8, prelude::*};
use glam::{DVec3, Vec3};

use super::{Rect, Vertex};

/// Texture coordinates and tints are handed to the shader in steps of one over this.
pub const UNIT: i32 = 256;

/// A quantity that is linear in the picture: its change per column, its change per row, and its
/// value at the top left of the triangle's bounds.
#[derive(Clone, Copy, Default)]
pub struct Plane(Vec3);

impl Plane {
    /// The plane along the rows of a band, counted from the top of the bounds.
    #[inline(always)]
    pub fn along<S: Simd>(self, rows: f32x8<S>) -> Ramp<S> {
        Ramp { start: rows * self.0.y + self.0.z, step: f32x8::splat(rows.simd, self.0.x) }
    }
}

/// A quantity that is linear along each row of a band.
#[derive(Clone, Copy)]
pub struct Ramp<S: Simd> {
    start: f32x8<S>,
    step: f32x8<S>,
}

impl<S: Simd> Ramp<S> {
    /// The values in a column, counted from the left of the bounds.
    #[inline(always)]
    pub fn at(self, column: f32x8<S>) -> f32x8<S> {
        self.step * column + self.start
    }
}

/// What varies across a triangle, each divided by the distance, which makes it linear.
#[derive(Clone, Copy, Default)]
pub struct Gradients {
    /// One over the distance.
    pub nearness: Plane,
    /// From the centre of the first texel.
    pub uv: [Plane; 2],
    pub tint: [Plane; 3],
    /// In 256ths of a level. `None` where it is zero throughout.
    pub glow: Option<[Plane; 3]>,
}

impl Gradients {
    /// `weights` are those that came with the outline that has these `bounds`.
    #[inline(always)]
    pub fn new([a, b, c]: &[Vertex; 3], weights: [DVec3; 3], bounds: Rect) -> Self {
        let origin = DVec3::new(bounds.left.into(), bounds.top.into(), 1.0);
        let anchored = |weight: DVec3| weight.with_z(weight.dot(origin)).as_vec3();
        let nearness = anchored(weights[0] + weights[1] + weights[2]);
        let (towards_b, towards_c) = (anchored(weights[1]), anchored(weights[2]));

        // Working from differences keeps what is constant exact, however thin the triangle.
        let plane = |a: f32, b: f32, c: f32, unit: f32| {
            Plane((nearness * a + towards_b * (b - a) + towards_c * (c - a)) * unit)
        };
        let colour = |a: Vec3, b: Vec3, c: Vec3, unit| {
            [plane(a.x, b.x, c.x, unit), plane(a.y, b.y, c.y, unit), plane(a.z, b.z, c.z, unit)]
        };
        let unit = UNIT as f32;
        let uv = [a.uv - 0.5, b.uv - 0.5, c.uv - 0.5];
        let glows = [a.glow, b.glow, c.glow] != [Vec3::ZERO; 3];
        Self {
            nearness: Plane(nearness),
            uv: [plane(uv[0].x, uv[1].x, uv[2].x, unit), plane(uv[0].y, uv[1].y, uv[2].y, unit)],
            tint: colour(a.tint, b.tint, c.tint, unit),
            glow: glows.then(|| colour(a.glow, b.glow, c.glow, 255.0 * unit)),
        }
    }
}
