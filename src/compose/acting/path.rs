//! A way along the floor through some points, with its corners rounded.

use glam::Vec3;

use crate::compose::compass::heading_of;

/// How near a rounded corner passes to its point.
const CORNER_MISS: f32 = 28.0;
const CORNER_PIECES: usize = 8;
/// An actor turns from this far before a corner to this far after it.
const TURNING_REACH: f32 = 256.0;

pub struct Path {
    /// Level points, each with its distance along the path.
    points: Vec<(Vec3, f32)>,
    /// Its one heading, if it has no corner.
    straight: Option<f32>,
    /// How far along it each of the given points after the first is passed.
    pub stations: Vec<f32>,
}

impl Path {
    /// There must be two points or more, each apart from the one before.
    pub fn through(points: &[Vec3]) -> Self {
        let straight = (points.len() == 2).then(|| heading_of(points[1] - points[0]));
        let mut path =
            Self { points: vec![(points[0].with_y(0.0), 0.0)], straight, stations: Vec::new() };
        for three in points.windows(3) {
            let corner = three[1];
            let [back, on] = [three[0], three[2]].map(|point| (point - corner).with_y(0.0));
            let sharpness = (back.normalize() + on.normalize()).length() / 4.0;
            let cut = (CORNER_MISS / sharpness).min(back.length().min(on.length()) / 2.0);
            let [start, end] = [back, on].map(|way| corner + way.normalize() * cut);
            for piece in 0..=CORNER_PIECES {
                let share = piece as f32 / CORNER_PIECES as f32;
                path.add(start.lerp(corner, share).lerp(corner.lerp(end, share), share));
                if 2 * piece == CORNER_PIECES {
                    path.stations.push(path.length());
                }
            }
        }
        path.add(points[points.len() - 1]);
        path.stations.push(path.length());
        path
    }

    pub fn length(&self) -> f32 {
        self.points[self.points.len() - 1].1
    }

    /// Held to its ends.
    pub fn point(&self, distance: f32) -> Vec3 {
        let next = self.points.partition_point(|point| point.1 < distance);
        let next = next.clamp(1, self.points.len() - 1);
        let ((from, start), (to, end)) = (self.points[next - 1], self.points[next]);
        from + (to - from) * ((distance - start) / (end - start)).clamp(0.0, 1.0)
    }

    pub fn heading(&self, distance: f32) -> f32 {
        self.straight.unwrap_or_else(|| {
            let distance = distance.clamp(0.0, self.length());
            heading_of(self.point(distance + TURNING_REACH) - self.point(distance - TURNING_REACH))
        })
    }

    fn add(&mut self, point: Vec3) {
        let (point, (last, length)) = (point.with_y(0.0), self.points[self.points.len() - 1]);
        if last.distance(point) >= 1.0 {
            self.points.push((point, length + last.distance(point)));
        }
    }
}
