//! Cutting triangles to an opening as the game does.
//!
//! The rasterizer needs no such help. But the game colours a corner that it has cut as though the
//! face lay flat on the screen, which makes close walls and floors lighter or darker.

use glam::Vec3;

use super::projection::Frustum;
use crate::raster::Vertex;

/// Each of five cuts adds at most one corner.
const MOST_CORNERS: usize = 8;

pub struct Polygon {
    corners: [Vertex; MOST_CORNERS],
    count: usize,
}

impl Polygon {
    pub fn trimmed(triangle: [Vertex; 3], frustum: &Frustum) -> Self {
        let mut polygon = Self { corners: [triangle[0]; MOST_CORNERS], count: 3 };
        polygon.corners[..3].copy_from_slice(&triangle);
        let [min, max] = frustum.opening;
        polygon.cut(|at| at.z - Frustum::NEAR, |share, _, _| share);
        let sides = [
            Vec3::new(1.0, 0.0, -min.x),
            Vec3::new(-1.0, 0.0, max.x),
            Vec3::new(0.0, 1.0, -min.y),
            Vec3::new(0.0, -1.0, max.y),
        ];
        for side in sides {
            polygon.cut(|at| at.dot(side), |share, depth, far_depth| share * far_depth / depth);
        }
        polygon
    }

    pub fn triangles(&self) -> impl Iterator<Item = [Vertex; 3]> {
        (2..self.count).map(|last| [0, last - 1, last].map(|corner| self.corners[corner]))
    }

    /// Keeps the part that is `within` by zero or more. `colour_share` is given how far along its
    /// edge a new corner is, its depth and the depth of the edge's far end.
    fn cut(&mut self, within: impl Fn(Vec3) -> f32, colour_share: impl Fn(f32, f32, f32) -> f32) {
        if self.corners[..self.count].iter().all(|corner| within(corner.position) >= 0.0) {
            return;
        }
        let (before, count) = (self.corners, std::mem::take(&mut self.count));
        for (here, last) in
            before[..count].iter().zip(before[..count].iter().cycle().skip(count - 1))
        {
            let is_in = within(here.position) >= 0.0;
            if is_in != (within(last.position) >= 0.0) {
                // Always from the inside, so that both faces of an edge get the same corner.
                let (from, to) = if is_in { (here, last) } else { (last, here) };
                let share = within(from.position) / (within(from.position) - within(to.position));
                let position = from.position.lerp(to.position, share);
                let flat = colour_share(share, position.z, to.position.z);
                let (tint, glow) = (from.tint.lerp(to.tint, flat), from.glow.lerp(to.glow, flat));
                self.push(Vertex { position, uv: from.uv.lerp(to.uv, share), tint, glow });
            }
            if is_in {
                self.push(*here);
            }
        }
    }

    /// Rounding can make a sliver cross a side more than twice.
    fn push(&mut self, corner: Vertex) {
        if let Some(place) = self.corners.get_mut(self.count) {
            *place = corner;
            self.count += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::motion::Camera;
    use crate::render::Projection;

    #[test]
    fn a_cut_corner_has_its_texel_in_perspective_and_its_colour_flat() {
        let projection = Projection::new(&Camera::new(Vec3::ZERO, Vec3::Z), 100, 100);
        let frustum = projection.frustum(projection.whole(), projection.whole(), f32::INFINITY);
        let far = |y| Vertex { position: Vec3::new(0.0, y, 300.0), ..Vertex::default() };
        let near = Vertex {
            position: Vec3::new(200.0, 0.0, 100.0),
            uv: glam::Vec2::ONE,
            tint: Vec3::ONE,
            glow: Vec3::ZERO,
        };
        let polygon = Polygon::trimmed([far(0.0), near, far(100.0)], &frustum);
        let cut = polygon
            .triangles()
            .flatten()
            .find(|corner| corner.position.y == 0.0 && corner.position.x > 0.0)
            .unwrap();
        // The picture's edge is half way across the screen, but three quarters of the way in depth.
        assert_eq!((cut.position.x / cut.position.z, cut.uv.x, cut.tint.x), (1.0, 0.75, 0.5));
    }
}
