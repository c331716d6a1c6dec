//! A level's textures do not repeat, so a triangle is cut wherever its image starts again.

use glam::{Vec2, Vec3};

#[derive(Clone, Copy)]
pub struct Point {
    pub position: Vec3,
    pub normal: Vec3,
    /// In images, from the top left of one.
    pub uv: Vec2,
}

/// The first copy of the image that a triangle lies on, and how many it spans each way.
pub fn span(triangle: &[Point; 3]) -> (Vec2, Vec2) {
    /// Coordinates that are meant to stop at the edge often pass it by a little.
    const SLACK: f32 = 1.0 / 512.0;
    let [a, b, c] = triangle.map(|point| point.uv);
    let first = (a.min(b).min(c) + SLACK).floor();
    (first, ((a.max(b).max(c) - SLACK).ceil() - first).max(Vec2::ONE))
}

/// Triangles that make up the given one, each with coordinates from 0 to 1.
pub fn cut(triangle: [Point; 3]) -> Vec<[Point; 3]> {
    let (first, count) = span(&triangle);
    let triangle = triangle.map(|point| Point { uv: point.uv - first, ..point });
    let mut pieces = Vec::new();
    for column in strips(triangle.to_vec(), 0, count.x as usize) {
        for cell in strips(column, 1, count.y as usize) {
            pieces.extend((2..cell.len()).map(|last| [cell[0], cell[last - 1], cell[last]]));
        }
    }
    pieces
}

/// Slices a convex shape at each whole number along an axis, and moves each slice back to 0.
fn strips(mut rest: Vec<Point>, axis: usize, count: usize) -> Vec<Vec<Point>> {
    let mut strips = Vec::new();
    for _ in 1..count {
        strips.push(part(&rest, |point| 1.0 - point.uv[axis]));
        rest = part(&rest, |point| point.uv[axis] - 1.0);
        rest.iter_mut().for_each(|point| point.uv[axis] -= 1.0);
    }
    strips.push(rest);
    strips
}

/// The part of a convex shape in which `depth` is not negative.
fn part(shape: &[Point], depth: impl Fn(&Point) -> f32) -> Vec<Point> {
    let mut kept = Vec::new();
    for (from, to) in shape.iter().zip(shape.iter().cycle().skip(1)) {
        let [here, there] = [from, to].map(&depth);
        if here >= 0.0 {
            kept.push(*from);
        }
        if here * there < 0.0 {
            let share = here / (here - there);
            kept.push(Point {
                position: from.position.lerp(to.position, share),
                normal: from.normal.lerp(to.normal, share).normalize_or(from.normal),
                uv: from.uv.lerp(to.uv, share),
            });
        }
    }
    kept
}
