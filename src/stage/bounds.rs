//! Boxes along the world's axes.

use glam::{Affine3A, BVec3, Vec3};

/// The default holds nothing.
#[derive(Clone, Copy, Debug)]
pub struct Bounds {
    pub min: Vec3,
    pub max: Vec3,
}

impl Default for Bounds {
    fn default() -> Self {
        Self { min: Vec3::INFINITY, max: Vec3::NEG_INFINITY }
    }
}

impl Bounds {
    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        points
            .into_iter()
            .fold(Self::default(), |bounds, point| bounds.union(Self { min: point, max: point }))
    }

    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.max(other.max) }
    }

    pub fn grown(self, margin: Vec3) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    /// The box around this one once it is turned and moved.
    pub fn moved(self, placement: Affine3A) -> Self {
        if self.is_empty() {
            return self;
        }
        let middle = placement.transform_point3(self.middle());
        let reach = placement.matrix3.abs() * (self.max - self.min) / 2.0;
        Self { min: middle - reach, max: middle + reach }
    }

    pub fn middle(self) -> Vec3 {
        self.min.midpoint(self.max)
    }

    pub fn is_empty(self) -> bool {
        self.min.cmpgt(self.max).any()
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.min.cmple(other.max).all() && other.min.cmple(self.max).all()
    }

    /// Zero for a point inside.
    pub fn distance(self, point: Vec3) -> f32 {
        (self.min - point).max(point - self.max).max(Vec3::ZERO).length()
    }

    pub fn corners(self) -> [Vec3; 8] {
        std::array::from_fn(|corner| {
            Vec3::select(
                BVec3::new(corner & 1 > 0, corner & 2 > 0, corner & 4 > 0),
                self.max,
                self.min,
            )
        })
    }
}
