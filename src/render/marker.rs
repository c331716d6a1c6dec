//! The labelled diamond at the root of an actor whose skeleton is unknown.

use glam::{Affine3A, Vec2, Vec3, Vec3A};

use super::batch::{Batch, Finish, Optics};
use super::projection::Projection;
use crate::level::{Face, FaceBlend};
use crate::paint::{Colour, Painter};
use crate::raster::{Picture, Rect};

const RADIUS: f32 = 56.0;
const AMBER: [u8; 3] = [240, 170, 60];

pub fn draw(batch: &mut Batch, optics: &Optics, root: Affine3A) {
    const TIPS: [Vec3; 6] = [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y, Vec3::Z, Vec3::NEG_Z];
    const LIGHT: [f32; 6] = [110.0, 70.0, 40.0, 190.0, 128.0, 60.0];
    let faces: [Face; 8] = std::array::from_fn(|octant| {
        let tip = |axis: u16| 2 * axis + (octant as u16 >> axis & 1);
        Face {
            vertices: [0, 1, 2, 2].map(tip),
            is_quad: false,
            texture: 0,
            blend: FaceBlend::Opaque,
            two_sided: true,
        }
    });
    let tips =
        TIPS.into_iter().map(|tip| optics.projection.view(root.transform_point3(tip * RADIUS)));
    batch.mesh(
        optics,
        &optics.viewport,
        tips.zip(LIGHT.map(Vec3A::splat)),
        &faces,
        Finish::Plain(AMBER),
    );
}

pub struct Label {
    pub text: String,
    pub root: Vec3,
    pub opacity: f32,
}

impl Label {
    /// Writes the text over the marker, if it fits between the bars.
    pub fn draw(
        &self,
        painter: &mut Painter,
        picture: &mut Picture,
        projection: &Projection,
        viewport: Rect,
    ) {
        let Some(tip) = projection.project(self.root + Vec3::NEG_Y * RADIUS) else { return };
        let size = (projection.size().y / 45.0).max(11.0);
        let extent = painter.measure(size, &self.text);
        let corner = (tip - Vec2::new(extent.x / 2.0, extent.y * 1.2)).round();
        if corner.y >= viewport.top as f32 && corner.y + extent.y <= viewport.bottom as f32 {
            painter.text(
                picture,
                corner + 1.0,
                size,
                Colour::BLACK.faded(self.opacity),
                &self.text,
            );
            painter.text(
                picture,
                corner,
                size,
                Colour::rgb(0xF4_D9A8).faded(self.opacity),
                &self.text,
            );
        }
    }
}
