//! How depth, texture coordinates and light vary across a triangle.

use fearless_simd::{f32x16, prelude::*};
use glam::{DVec3, IVec2, UVec3, Vec2, Vec3};

use super::lanes::COLUMNS;
use super::picture::Rect;
use super::triangle::Vertex;

/// Texture coordinates and tints are handed to the shader in steps of one over this.
const UNIT: f32 = 256.0;
/// The most that a tint can be.
const BRIGHTEST: f32 = 4.0;

/// A quantity that is linear in the picture: its change per column, its change per row, and its
/// value at the top left of the triangle's bounds.
#[derive(Clone, Copy, Default)]
pub struct Plane(Vec3);

impl Plane {
    /// Nonsense becomes zero. So no NaN ever arises, on which instruction sets would disagree.
    #[inline(always)]
    fn new(terms: Vec3) -> Self {
        Self(if terms.abs().element_sum() < 1e25 { terms } else { Vec3::ZERO })
    }

    /// The change per column and per row.
    #[inline(always)]
    pub fn slope(self) -> Vec2 {
        self.0.truncate()
    }

    #[inline(always)]
    pub fn at(self, place: Vec2) -> f32 {
        self.slope().dot(place) + self.0.z
    }

    /// The values in the block with these columns and rows.
    #[inline(always)]
    pub fn across<S: Simd>(self, [columns, rows]: [f32x16<S>; 2]) -> f32x16<S> {
        columns * self.0.x + (rows * self.0.y + self.0.z)
    }

    /// The values in that block, and in those that follow it.
    #[inline(always)]
    pub fn walk<S: Simd>(self, first: [f32x16<S>; 2]) -> Walk<S> {
        let stride = f32x16::splat(first[0].simd, self.0.x * COLUMNS as f32);
        Walk { next: self.across(first), stride }
    }
}

/// A plane's values along a band, block by block.
pub struct Walk<S: Simd> {
    next: f32x16<S>,
    stride: f32x16<S>,
}

impl<S: Simd> Walk<S> {
    #[inline(always)]
    pub fn step(&mut self) -> f32x16<S> {
        let values = self.next;
        self.next += self.stride;
        values
    }
}

/// A colour that varies across a triangle.
#[derive(Clone, Copy, Default)]
pub struct Light {
    /// Red, green and blue.
    pub planes: [Plane; 3],
    /// The least at any corner, as red with blue and alpha with green.
    pub least: [u32; 2],
    pub most: [u32; 2],
}

impl Light {
    #[inline(always)]
    fn new(
        [a, b, c]: [Vec3; 3],
        limit: f32,
        alpha: u32,
        plane: impl Fn(f32, f32, f32) -> Plane,
    ) -> Self {
        let halves = |colour: Vec3| {
            let colour = (colour + 0.5).as_uvec3().min(UVec3::splat(limit as u32));
            [colour.x << 16 | colour.z, alpha << 16 | colour.y]
        };
        Self {
            planes: [plane(a.x, b.x, c.x), plane(a.y, b.y, c.y), plane(a.z, b.z, c.z)],
            least: halves(a.min(b).min(c)),
            most: halves(a.max(b).max(c)),
        }
    }
}

/// What varies across a triangle, each divided by the distance, which makes it linear.
///
/// A pixel that the triangle only touches has its centre outside, where the planes may run wild.
/// So each quantity is kept within what the corners have.
#[derive(Clone, Copy, Default)]
pub struct Gradients {
    /// One over the distance.
    pub nearness: Plane,
    /// From the centre of the texture's first texel.
    pub uv: [Plane; 2],
    /// Where that centre is on the sheet.
    pub uv_origin: Vec2,
    /// The least and the most, on the sheet.
    pub uv_limits: [IVec2; 2],
    pub tint: Light,
    /// In levels.
    pub glow: Light,
}

impl Gradients {
    /// `weights` are those that came with the outline that has these `bounds`. The texture is that
    /// `part` of its sheet.
    #[inline(always)]
    pub fn new([a, b, c]: &[Vertex; 3], weights: [DVec3; 3], bounds: Rect, part: Rect) -> Self {
        let origin = DVec3::new(bounds.left.into(), bounds.top.into(), 1.0);
        let anchored = |weight: DVec3| weight.with_z(weight.dot(origin)).as_vec3();
        let nearness = anchored(weights[0] + weights[1] + weights[2]);
        let (towards_b, towards_c) = (anchored(weights[1]), anchored(weights[2]));

        // Working from differences keeps what is constant exact, however thin the triangle.
        let plane = |a: f32, b: f32, c: f32| {
            Plane::new(nearness * a + towards_b * (b - a) + towards_c * (c - a))
        };
        let tint = Light::new(
            [a.tint, b.tint, c.tint].map(|tint| tint * UNIT),
            BRIGHTEST * UNIT,
            UNIT as u32,
            plane,
        );
        let glow = Light::new([a.glow, b.glow, c.glow].map(|glow| glow * 255.0), 255.0, 0, plane);

        let [a, b, c] = [a, b, c].map(|corner| (corner.uv - 0.5) * UNIT);
        let first = IVec2::new(part.left, part.top) * UNIT as i32;
        let last = IVec2::new(part.right - 1, part.bottom - 1) * UNIT as i32;
        let on_sheet = |uv: Vec2| (uv + 0.5).as_ivec2().clamp(IVec2::ZERO, last - first) + first;
        Self {
            nearness: Plane::new(nearness),
            uv: [plane(a.x, b.x, c.x), plane(a.y, b.y, c.y)],
            uv_origin: first.as_vec2(),
            uv_limits: [on_sheet(a.min(b).min(c)), on_sheet(a.max(b).max(c))],
            tint,
            glow,
        }
    }

    /// Whether the colour is the same throughout.
    #[inline(always)]
    pub fn is_flat(&self) -> bool {
        let Self { uv_limits: [least, most], tint, glow, .. } = self;
        least == most && tint.least == tint.most && glow.least == glow.most
    }

    /// How far the texture moves, in texels, for a step of one column and for one row.
    #[inline(always)]
    pub fn footprint(&self, place: Vec2) -> [Vec2; 2] {
        let distance = self.nearness.at(place).recip();
        let [u, v] = self.uv.map(|plane| {
            let value = plane.at(place) * distance;
            (plane.slope() - self.nearness.slope() * value) * (distance / UNIT)
        });
        [Vec2::new(u.x, v.x), Vec2::new(u.y, v.y)]
    }
}
