//! The soft, round shadow under an actor or item, laid on the floor's own triangles so that it
//! follows slopes and steps.

use glam::{Vec3, Vec3Swizzles};

use super::batch::{Batch, Optics};
use super::projection::edges;
use super::tiles::Tiles;
use crate::level::TILE;
use crate::raster::{Blend, Triangle, Vertex};
use crate::stage::{Bounds, Floor};

const DARKNESS: f32 = 0.55;
/// How far below its caster a shadow has faded away.
const DROP: f32 = TILE;
/// How far a floor may rise above the caster's lowest point.
const RISE: f32 = TILE / 4.0;

pub struct Shadow {
    /// The space in which floors take it.
    pub reach: Bounds,
    /// Under the middle of the caster, level with its lowest point.
    foot: Vec3,
    darkness: f32,
}

impl Shadow {
    /// `None` for a caster so large that it is scenery, under which a blot would look wrong.
    pub fn under(caster: Bounds) -> Option<Self> {
        let extent = (caster.max - caster.min).xz();
        let foot = caster.middle().with_y(caster.max.y);
        let radii = extent * 0.6 + 48.0;
        let reach = Bounds {
            min: foot - Vec3::new(radii.x, RISE, radii.y),
            max: foot + Vec3::new(radii.x, DROP, radii.y),
        };
        let smallness = (3.0 - 2.0 * extent.max_element() / TILE).min(1.0);
        (!caster.is_empty() && smallness > 0.0).then_some(Self {
            reach,
            foot,
            darkness: DARKNESS * smallness,
        })
    }

    pub fn draw(&self, batch: &mut Batch, optics: &Optics, floors: &[Floor]) {
        const LIFT: Vec3 = Vec3::new(0.0, -2.0, 0.0);
        let Bounds { min, max } = self.reach;
        for floor in floors.iter().filter(|floor| Bounds::around(floor.0).overlaps(self.reach)) {
            let darkness = self.darkness
                * (1.0 - (floor.height(self.foot) - self.foot.y) / DROP).clamp(0.0, 1.0);
            let square = [min, min.with_x(max.x), max, max.with_x(min.x)]
                .map(|corner| corner.with_y(floor.height(corner)) + LIFT);
            let scissor = optics.projection.cover(edges(&square), optics.viewport.rect);
            let vertices = floor.0.map(|corner| Vertex {
                position: optics.projection.view(corner + LIFT).into(),
                uv: (corner - min).xz() / (max - min).xz() * Tiles::SHADOW_SIZE,
                tint: Vec3::splat(darkness),
                // A little over, so that rounding leaves the floor around the shadow untouched.
                glow: Vec3::splat((1.01 - darkness).min(1.0)),
            });
            batch.triangles.push(Triangle {
                vertices,
                texture: optics.tiles.shadow,
                blend: Blend::Multiply,
                scissor,
            });
        }
    }
}
