//! The controls' icons. Each fits in 18 points.

use glam::{Vec2, vec2};

use super::canvas::Canvas;
use crate::paint::{Area, Colour};

#[derive(Clone, Copy)]
pub enum Icon {
    Play,
    Pause,
    Previous,
    Next,
    /// With this many waves, up to 3.
    Speaker(u8),
    Silent,
    Loop,
    List,
    Camera,
    Letter(&'static str),
}

impl Icon {
    pub fn draw(self, canvas: &mut Canvas, centre: Vec2, colour: Colour) {
        let mut pen = Pen { canvas, centre, colour };
        match self {
            Self::Play => pen.solid([(-5.0, -8.0), (8.0, 0.0), (-5.0, 8.0)]),
            Self::Pause => [-4.0, 4.0].into_iter().for_each(|x| pen.bar(x, 4.0, 15.0)),
            Self::Previous => pen.skip(-1.0),
            Self::Next => pen.skip(1.0),
            Self::Speaker(waves) => {
                pen.speaker();
                (1..=waves).for_each(|wave| {
                    pen.arc(vec2(-2.0, 0.0), 1.5 + 3.2 * f32::from(wave), -0.7, 0.7)
                });
            }
            Self::Silent => {
                pen.speaker();
                [-3.0, 3.0].into_iter().for_each(|y| pen.stroke((3.0, y), (9.0, -y)));
            }
            Self::Loop => {
                pen.arc(Vec2::ZERO, 6.5, 0.3, 5.4);
                pen.solid([(7.5, -8.0), (7.5, -1.5), (1.0, -1.5)]);
            }
            Self::List => [-5.0, 0.0, 5.0].into_iter().for_each(|y| {
                pen.bar_at(vec2(-7.0, y), vec2(2.0, 2.0));
                pen.bar_at(vec2(2.0, y), vec2(12.0, 2.0));
            }),
            Self::Camera => {
                pen.bar_at(vec2(-3.0, 0.0), vec2(12.0, 11.0));
                pen.solid([(3.0, 0.0), (9.0, -5.0), (9.0, 5.0)]);
            }
            Self::Letter(letter) => {
                let style = super::canvas::Style::monospaced(20.0).coloured(colour).centred();
                pen.canvas.text(centre, style, letter);
            }
        }
    }
}

/// Draws relative to an icon's centre.
struct Pen<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    centre: Vec2,
    colour: Colour,
}

impl Pen<'_, '_> {
    fn solid<const N: usize>(&mut self, corners: [(f32, f32); N]) {
        self.canvas.polygon(corners.map(|corner| self.centre + Vec2::from(corner)), self.colour);
    }

    fn stroke(&mut self, from: impl Into<Vec2>, to: impl Into<Vec2>) {
        self.canvas.line(self.centre + from.into(), self.centre + to.into(), 1.6, self.colour);
    }

    /// The size is a whole number of pixels, so that bars of one size look alike.
    fn bar_at(&mut self, centre: Vec2, size: Vec2) {
        let size = (size * self.canvas.scale()).round() / self.canvas.scale();
        self.canvas.rounded(Area::around(self.centre + centre, size), 1.5, self.colour);
    }

    fn bar(&mut self, x: f32, width: f32, height: f32) {
        self.bar_at(vec2(x, 0.0), vec2(width, height));
    }

    /// Between two angles, in radians.
    fn arc(&mut self, centre: Vec2, radius: f32, from: f32, to: f32) {
        let steps = ((to - from) / 0.35).ceil();
        let point = |step: u8| {
            centre + Vec2::from_angle(from + (to - from) * f32::from(step) / steps) * radius
        };
        (0..steps as u8).for_each(|step| self.stroke(point(step), point(step + 1)));
    }

    fn skip(&mut self, direction: f32) {
        self.solid([(-6.0 * direction, -6.0), (3.5 * direction, 0.0), (-6.0 * direction, 6.0)]);
        self.bar(5.0 * direction, 2.0, 12.0);
    }

    fn speaker(&mut self) {
        self.bar(-7.0, 5.0, 6.0);
        self.solid([(-6.0, -2.0), (-0.5, -7.0), (-0.5, 7.0), (-6.0, 2.0)]);
    }
}
