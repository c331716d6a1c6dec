//! Shapes. A pixel is covered according to its centre's distance from the outline.

use std::ops::Range;

use glam::{Vec2, vec2};

use super::Colour;
use crate::raster::Picture;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Area {
    pub min: Vec2,
    pub max: Vec2,
}

impl Area {
    pub fn new(top_left: Vec2, size: Vec2) -> Self {
        Self { min: top_left, max: top_left + size }
    }

    pub fn around(centre: Vec2, size: Vec2) -> Self {
        Self::new(centre - size / 2.0, size)
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn centre(self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    /// Wider by `margin` on every side.
    pub fn grown(self, margin: Vec2) -> Self {
        Self { min: self.min - margin, max: self.max + margin }
    }

    pub fn contains(self, point: Vec2) -> bool {
        point.cmpge(self.min).all() && point.cmplt(self.max).all()
    }
}

/// A rectangle with its edges moved to whole pixels, so that they are sharp.
pub fn fill(picture: &mut Picture, area: Area, colour: Colour) {
    let (min, max) = (area.min.round(), area.max.round());
    for (_, row) in rows(picture, min.y, max.y) {
        let columns = span(min.x, max.x, row.len());
        colour.cover(&mut row[columns], 1.0);
    }
}

/// Like [`fill`], with round corners.
pub fn rounded(picture: &mut Picture, area: Area, radius: f32, colour: Colour) {
    let Area { min, max } = Area { min: area.min.round(), max: area.max.round() };
    let radius = radius.min((max - min).min_element() / 2.0).floor().max(0.0);
    let core = Area { min, max }.grown(Vec2::splat(-radius));
    let distance = |point: Vec2| point.distance(point.max(core.min).min(core.max)) - radius;

    fill(picture, core.grown(vec2(radius, 0.0)), colour);
    for top in [min.y, core.max.y] {
        fill(picture, Area::new(vec2(core.min.x, top), vec2(core.size().x, radius)), colour);
        for left in [min.x, core.max.x] {
            shade(picture, Area::new(vec2(left, top), Vec2::splat(radius)), colour, distance);
        }
    }
}

pub fn disc(picture: &mut Picture, centre: Vec2, radius: f32, colour: Colour) {
    let bounds = Area::around(centre, Vec2::splat(2.0 * radius + 1.0));
    shade(picture, bounds, colour, |point| point.distance(centre) - radius);
}

/// A line with round ends.
pub fn line(picture: &mut Picture, from: Vec2, to: Vec2, width: f32, colour: Colour) {
    if !(from.is_finite() && to.is_finite()) {
        return;
    }
    let along = to - from;
    let share = |part: f32, whole: f32| if whole == 0.0 { 0.0 } else { part / whole };
    let distance = |point: Vec2| {
        let nearest = share((point - from).dot(along), along.length_squared()).clamp(0.0, 1.0);
        point.distance(from + along * nearest) - width / 2.0
    };
    let reach = width / 2.0 + 0.5;
    let x_at = |y: f32| from.x + along.x * share(y - from.y, along.y).clamp(0.0, 1.0);
    for (y, row) in rows(picture, from.y.min(to.y) - reach, from.y.max(to.y) + reach) {
        let [a, b] = if along.y == 0.0 { [from.x, to.x] } else { [y - reach, y + reach].map(x_at) };
        shade_row(row, y, a.min(b) - reach..a.max(b) + reach, colour, distance);
    }
}

/// A convex polygon, with its corners in either order.
pub fn polygon(picture: &mut Picture, corners: &[Vec2], colour: Colour) {
    let edges = || corners.iter().zip(corners.iter().cycle().skip(1));
    let winding = edges().map(|(a, b)| a.perp_dot(*b)).sum::<f32>().signum();
    let bounds = Area {
        min: corners.iter().copied().fold(Vec2::MAX, Vec2::min),
        max: corners.iter().copied().fold(Vec2::MIN, Vec2::max),
    };
    shade(picture, bounds, colour, |point| {
        edges()
            .map(|(&a, &b)| (point - a).perp_dot((b - a).normalize_or_zero()) * winding)
            .fold(f32::MIN, f32::max)
    });
}

fn shade(picture: &mut Picture, bounds: Area, colour: Colour, distance: impl Fn(Vec2) -> f32) {
    for (y, row) in rows(picture, bounds.min.y, bounds.max.y) {
        shade_row(row, y, bounds.min.x..bounds.max.x, colour, &distance);
    }
}

fn shade_row(
    row: &mut [u32],
    y: f32,
    across: Range<f32>,
    colour: Colour,
    distance: impl Fn(Vec2) -> f32,
) {
    for x in span(across.start, across.end, row.len()) {
        let coverage = 0.5 - distance(vec2(x as f32 + 0.5, y));
        if coverage > 0.0 {
            colour.cover(&mut row[x..=x], coverage.min(1.0));
        }
    }
}

/// The rows that lie at least partly between two heights, each with the height of its centre.
fn rows(picture: &mut Picture, top: f32, bottom: f32) -> impl Iterator<Item = (f32, &mut [u32])> {
    let width = (picture.width() as usize).max(1);
    let rows = span(top, bottom, picture.height() as usize);
    let pixels = picture.pixels_mut().chunks_exact_mut(width).skip(rows.start);
    rows.map(|y| y as f32 + 0.5).zip(pixels)
}

fn span(from: f32, to: f32, length: usize) -> Range<usize> {
    let end = (to.ceil() as usize).min(length);
    (from as usize).min(end)..end
}

#[cfg(test)]
mod tests {
    use std::f32::consts::PI;

    use super::*;

    /// How many pixels' worth of white a drawing leaves on a black picture.
    fn ink(draw: impl FnOnce(&mut Picture)) -> f32 {
        let mut picture = Picture::new(100, 100);
        draw(&mut picture);
        picture.pixels().iter().map(|pixel| (pixel & 0xFF) as f32 / 255.0).sum()
    }

    #[test]
    fn shapes_cover_their_area() {
        let white = Colour::WHITE;
        let area = Area::new(vec2(10.0, 20.0), vec2(60.0, 40.0));
        let corners = [vec2(10.0, 10.0), vec2(90.0, 10.0), vec2(10.0, 50.0)];
        let reversed = [corners[2], corners[1], corners[0]];
        for (drawn, expected) in [
            (ink(|p| fill(p, area, white.faded(0.5))), 1200.0),
            (ink(|p| rounded(p, area, 10.0, white)), 2000.0 + 100.0 * PI),
            (ink(|p| disc(p, vec2(50.3, 49.1), 20.0, white)), 400.0 * PI),
            (ink(|p| line(p, vec2(10.0, 10.0), vec2(90.0, 70.0), 2.0, white)), 200.0 + PI),
            (ink(|p| line(p, vec2(-1e4, 50.0), vec2(1e4, 50.0), 2.0, white)), 200.0),
            (ink(|p| polygon(p, &corners, white)), 1600.0),
            (ink(|p| polygon(p, &reversed, white)), 1600.0),
        ] {
            assert!((drawn / expected - 1.0).abs() < 0.01, "{drawn} is not {expected}");
        }
    }

    #[test]
    fn shapes_off_the_picture_leave_it_alone() {
        for far in [-1e30, -500.0, 500.0, 1e30, f32::INFINITY, f32::NAN].map(Vec2::splat) {
            let drawn = ink(|picture| {
                rounded(picture, Area::new(far, Vec2::splat(9.0)), 3.0, Colour::WHITE);
                disc(picture, far, 9.0, Colour::WHITE);
                line(picture, far, far * 2.0, 2.0, Colour::WHITE);
            });
            assert_eq!(drawn, 0.0, "at {far}");
        }
    }
}
