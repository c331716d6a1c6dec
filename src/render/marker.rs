//! The labelled diamond at the root of an actor whose skeleton is unknown, and captions.

use glam::{Affine3A, Vec2, Vec3};

use super::batch::{Batch, Finish};
use super::optics::Optics;
use crate::level::Face;
use crate::paint::{Area, Colour, Painter};
use crate::raster::Picture;
use crate::stage::LitVertex;

const RADIUS: f32 = 56.0;
const AMBER: [u8; 3] = [240, 170, 60];

pub fn draw(batch: &mut Batch, optics: &Optics, root: Affine3A) {
    const TIPS: [Vec3; 6] = [Vec3::X, Vec3::NEG_X, Vec3::Y, Vec3::NEG_Y, Vec3::Z, Vec3::NEG_Z];
    const LIGHT: [f32; 6] = [110.0, 70.0, 40.0, 190.0, 128.0, 60.0];
    let faces: [Face; 8] = std::array::from_fn(|octant| {
        let tip = |axis: u16| 2 * axis + (octant as u16 >> axis & 1);
        Face { two_sided: true, ..Face::plain([0, 1, 2, 2].map(tip)) }
    });
    let tips = TIPS.into_iter().zip(LIGHT).map(|(tip, light)| LitVertex {
        position: root.transform_point3(tip * RADIUS),
        light: Vec3::splat(light),
        normal: Vec3::ZERO,
    });
    batch.mesh(optics, &optics.viewport(), tips, &faces, Finish::Plain(AMBER));
}

pub struct Label {
    pub text: String,
    pub root: Vec3,
}

/// Writes each label over its marker, if it fits between the bars.
pub fn write_labels(
    labels: &[Label],
    painter: &mut Painter,
    optics: &Optics,
    picture: &mut Picture,
) {
    const INK: Colour = Colour::rgb(0xF4_D9A8);
    let size = (optics.projection.size().y / 45.0).max(11.0);
    let viewport = optics.drawn;
    let mut taken = Vec::new();
    for Label { text, root } in labels {
        let Some(tip) = optics.projection.project(*root + Vec3::NEG_Y * RADIUS) else { continue };
        let extent = painter.measure(size, text);
        let corner = (tip - Vec2::new(extent.x / 2.0, extent.y * 1.2)).round();
        let area = stacked(Area::new(corner, extent), &taken);
        if area.min.y >= viewport.top as f32 && area.max.y <= viewport.bottom as f32 {
            write(painter, optics, picture, area.min, size, INK, text);
            taken.push(area);
        }
    }
}

/// Writes its lines in the middle, just over the lower bar, and no wider than the picture.
pub fn write_caption(text: &str, painter: &mut Painter, optics: &Optics, picture: &mut Picture) {
    const WIDEST: f32 = 0.96;
    let size = optics.projection.size();
    let usual = (size.y / 22.0).max(11.0);
    let widest = text.lines().map(|line| painter.measure(usual, line).x).fold(0.0, f32::max);
    let height = (usual * WIDEST * size.x / widest).floor().max(1.0).min(usual);
    for (row, line) in text.lines().rev().enumerate() {
        let extent = painter.measure(height, line);
        let top = optics.drawn.bottom as f32 - (row + 2) as f32 * extent.y;
        let corner = Vec2::new((size.x - extent.x) / 2.0, top).round();
        write(painter, optics, picture, corner, height, Colour::rgb(0xFF_FFFF), line);
    }
}

fn write(
    painter: &mut Painter,
    optics: &Optics,
    picture: &mut Picture,
    corner: Vec2,
    size: f32,
    ink: Colour,
    text: &str,
) {
    painter.text(picture, corner + 1.0, size, Colour::BLACK.faded(optics.brightness), text);
    painter.text(picture, corner, size, ink.faded(optics.brightness), text);
}

/// Moves a label up until it covers no other. Props often wait on one spot.
fn stacked(mut label: Area, taken: &[Area]) -> Area {
    let overlap = |a: Area, b: Area| a.min.cmplt(b.max).all() && b.min.cmplt(a.max).all();
    while let Some(other) = taken.iter().find(|&&other| overlap(label, other)) {
        label = Area {
            min: label.min.with_y(other.min.y - label.size().y),
            max: label.max.with_y(other.min.y),
        };
    }
    label
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_on_one_spot_pile_up_and_others_stay() {
        let label = |x, y| Area::new(Vec2::new(x, y), Vec2::new(40.0, 10.0));
        let taken = [label(0.0, 90.0), label(5.0, 100.0)];
        assert_eq!(stacked(label(20.0, 104.0), &taken), label(20.0, 80.0));
        assert_eq!(stacked(label(45.0, 104.0), &taken), label(45.0, 104.0));
    }
}
