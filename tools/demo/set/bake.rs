//! Shadows and ambient occlusion, by marching rays through a grid of filled cells.

use std::collections::HashSet;

use glam::{IVec3, Vec3};

use crate::model::{Blend, Shape};

const CELL: f32 = 40.0;

pub struct Occluders(HashSet<IVec3>);

impl Occluders {
    pub fn new(shape: &Shape) -> Self {
        let mut cells = HashSet::new();
        for face in shape.faces.iter().filter(|face| face.material.blend == Blend::Opaque) {
            let [a, b, c, d] = shape.positions(face);
            let steps = (a.distance(c).max(b.distance(d)) / CELL * 1.5).ceil().max(1.0);
            let fractions = || (0..=steps as u16).map(|step| f32::from(step) / steps);
            for across in fractions() {
                let (top, bottom) = (a.lerp(b, across), d.lerp(c, across));
                cells.extend(fractions().map(|down| cell(top.lerp(bottom, down))));
            }
        }
        Self(cells)
    }

    /// The share of the rays that get `reach` units from a surface, aimed within `spread` of
    /// `towards`. A spread of 1 covers a hemisphere.
    pub fn openness(
        &self,
        point: Vec3,
        normal: Vec3,
        towards: Vec3,
        spread: f32,
        reach: f32,
    ) -> f32 {
        let rays = (8.0 + 24.0 * spread) as u8;
        let start = point + normal * CELL * 1.8;
        let escapes = |&ray: &u8| {
            // A golden spiral spreads the rays evenly over a sphere.
            let height = 1.0 - (2.0 * f32::from(ray) + 1.0) / f32::from(rays);
            let offset = Shape::around(f32::from(ray) * 0.382) * (1.0 - height * height).sqrt();
            let step = (towards + offset.with_y(height) * spread).normalize() * CELL * 0.9;
            (0..(reach / CELL) as u16).all(|n| !self.0.contains(&cell(start + step * f32::from(n))))
        };
        (0..rays).filter(escapes).count() as f32 / f32::from(rays)
    }
}

fn cell(point: Vec3) -> IVec3 {
    (point / CELL).round().as_ivec3()
}
