//! What faces are covered with.

use glam::{Vec2, Vec3};

#[derive(Clone, Debug)]
pub struct Material {
    pub name: String,
    /// From 0 to 1, as a screen shows it.
    pub diffuse: Vec3,
    /// From 0 to 1.
    pub transparency: f32,
    pub two_sided: bool,
    pub map: Option<Map>,
}

/// An image that takes the place of the diffuse colour.
#[derive(Clone, Debug)]
pub struct Map {
    pub file: String,
    /// How many times it repeats, about its middle, for each unit of a mesh's coordinates.
    pub tiling: Vec2,
}

impl Default for Material {
    /// For faces that name none.
    fn default() -> Self {
        let (name, diffuse) = ("No material".into(), Vec3::splat(0.7));
        Self { name, diffuse, transparency: 0.0, two_sided: false, map: None }
    }
}

impl Material {
    /// Where a mesh's coordinates are in the image, from 0 at its top left to 1 at its bottom right.
    pub fn image_point(&self, uv: Vec2) -> Vec2 {
        let tiling = self.map.as_ref().map_or(Vec2::ONE, |map| map.tiling);
        (uv - 0.5) * tiling * Vec2::new(1.0, -1.0) + 0.5
    }
}
