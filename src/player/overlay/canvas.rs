//! A picture that is measured in points, which grow with the window.

use glam::{Vec2, vec2};

use super::theme::{GROUND, TEXT};
use crate::paint::{self, Area, Colour, Painter};
use crate::player::input::Target;
use crate::raster::Picture;

/// In points, a window is never smaller than the first, nor larger both ways than the second.
/// Between them, a point is as large as the display's scaling makes it.
const LEAST_ROOM: Vec2 = vec2(680.0, 510.0);
const MOST_ROOM: Vec2 = vec2(1120.0, 700.0);

pub struct Fonts {
    prose: Painter,
    figures: Painter,
}

impl Default for Fonts {
    fn default() -> Self {
        Self { prose: Painter::new(), figures: Painter::monospaced() }
    }
}

/// How a line of text looks. Its place is the middle of its left edge, unless it is aligned.
#[derive(Clone, Copy)]
pub struct Style {
    size: f32,
    colour: Colour,
    monospaced: bool,
    /// The share of the width that lies left of the place.
    anchor: f32,
    most_width: f32,
}

impl Style {
    pub const fn prose(size: f32) -> Self {
        Self { size, colour: TEXT, monospaced: false, anchor: 0.0, most_width: f32::INFINITY }
    }

    pub const fn monospaced(size: f32) -> Self {
        Self { monospaced: true, ..Self::prose(size) }
    }

    pub const fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub const fn centred(self) -> Self {
        Self { anchor: 0.5, ..self }
    }

    pub const fn right_aligned(self) -> Self {
        Self { anchor: 1.0, ..self }
    }

    /// Longer text is cut short.
    pub const fn within(self, most_width: f32) -> Self {
        Self { most_width, ..self }
    }
}

pub struct Canvas<'a> {
    picture: &'a mut Picture,
    fonts: &'a mut Fonts,
    /// Pixels to the point.
    scale: f32,
    opacity: f32,
    mouse: Option<Vec2>,
    targets: Vec<(Area, Target)>,
}

impl<'a> Canvas<'a> {
    /// `mouse` is in pixels.
    pub fn new(
        picture: &'a mut Picture,
        fonts: &'a mut Fonts,
        mouse: Option<Vec2>,
        display_scale: f32,
    ) -> Self {
        let size = vec2(picture.width() as f32, picture.height() as f32);
        let scale = (size / LEAST_ROOM)
            .min_element()
            .min(display_scale)
            .max((size / MOST_ROOM).min_element());
        let mouse = mouse.map(|mouse| mouse / scale);
        Self { picture, fonts, scale, opacity: 1.0, mouse, targets: Vec::new() }
    }

    pub fn pixel_size(&self) -> (u32, u32) {
        (self.picture.width(), self.picture.height())
    }

    pub fn scale(&self) -> f32 {
        self.scale
    }

    pub fn area(&self) -> Area {
        let (width, height) = self.pixel_size();
        Area::new(Vec2::ZERO, vec2(width as f32, height as f32) / self.scale)
    }

    pub fn mouse(&self) -> Option<Vec2> {
        self.mouse
    }

    /// Lets the mouse act on an area, and returns whether it is there now.
    pub fn target(&mut self, area: Area, target: Target) -> bool {
        self.targets.push((self.in_pixels(area), target));
        self.mouse.is_some_and(|mouse| area.contains(mouse))
    }

    /// In pixels, from back to front.
    pub fn into_targets(self) -> Vec<(Area, Target)> {
        self.targets
    }

    /// What is invisible is not drawn, and cannot be clicked.
    pub fn faded(&mut self, opacity: f32, draw: impl FnOnce(&mut Self)) {
        if opacity > 0.0 {
            let before = std::mem::replace(&mut self.opacity, opacity);
            draw(self);
            self.opacity = before;
        }
    }

    pub fn fill(&mut self, area: Area, colour: Colour) {
        self.rounded(area, 0.0, colour);
    }

    pub fn rounded(&mut self, area: Area, radius: f32, colour: Colour) {
        let area = self.in_pixels(area);
        paint::rounded(self.picture, area, radius * self.scale, colour.faded(self.opacity));
    }

    /// A band across the window that is `colour` at the height `full` and eases to nothing at
    /// `clear`.
    pub fn shade(&mut self, full: f32, clear: f32, colour: Colour) {
        let (full, clear) = (full * self.scale, clear * self.scale);
        let size = vec2(self.picture.width() as f32, 1.0);
        for row in full.min(clear) as u32..full.max(clear).ceil() as u32 {
            let share = ((row as f32 - clear) / (full - clear) * 1.4).clamp(0.0, 1.0);
            let colour = colour.faded(self.opacity * share * share * (3.0 - 2.0 * share));
            paint::fill(self.picture, Area::new(vec2(0.0, row as f32), size), colour);
        }
    }

    pub fn line(&mut self, from: Vec2, to: Vec2, width: f32, colour: Colour) {
        let scale = self.scale;
        paint::line(
            self.picture,
            from * scale,
            to * scale,
            width * scale,
            colour.faded(self.opacity),
        );
    }

    pub fn disc(&mut self, centre: Vec2, radius: f32, colour: Colour) {
        paint::disc(
            self.picture,
            centre * self.scale,
            radius * self.scale,
            colour.faded(self.opacity),
        );
    }

    pub fn polygon<const N: usize>(&mut self, corners: [Vec2; N], colour: Colour) {
        paint::polygon(
            self.picture,
            &corners.map(|corner| corner * self.scale),
            colour.faded(self.opacity),
        );
    }

    pub fn width_of(&mut self, style: Style, text: &str) -> f32 {
        let width = self.fonts.painter(style).measure(style.size * self.scale, text).x;
        (width / self.scale).min(style.most_width)
    }

    /// Returns the width of the text.
    pub fn text(&mut self, place: Vec2, style: Style, text: &str) -> f32 {
        let (painter, size) = (self.fonts.painter(style), style.size * self.scale);
        let text = painter.shorten(size, text, style.most_width * self.scale);
        let extent = painter.measure(size, &text);
        let corner = place * self.scale - extent * vec2(style.anchor, 0.5);
        painter.text(self.picture, corner, size, style.colour.faded(self.opacity), &text);
        extent.x / self.scale
    }

    /// Text on a dark ground of its own.
    pub fn label(&mut self, place: Vec2, style: Style, text: &str) {
        let size = vec2(self.width_of(style, text), style.size);
        let area = Area::new(place - size * vec2(style.anchor, 0.5), size);
        self.rounded(area.grown(vec2(0.55, 0.3) * style.size), 6.0, GROUND.faded(0.85));
        self.text(place, style, text);
    }

    /// Breaks text into lines that fit in `room`, at its own line breaks and between words.
    pub fn wrap(&mut self, style: Style, text: &str, room: f32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for paragraph in text.lines() {
            let start = lines.len();
            for word in paragraph.split(' ') {
                match lines[start..].last_mut() {
                    Some(line) if self.width_of(style, &format!("{line} {word}")) <= room => {
                        line.extend([" ", word]);
                    }
                    _ => lines.push(word.into()),
                }
            }
        }
        lines
    }

    fn in_pixels(&self, area: Area) -> Area {
        Area { min: area.min * self.scale, max: area.max * self.scale }
    }
}

impl Fonts {
    fn painter(&mut self, style: Style) -> &mut Painter {
        if style.monospaced { &mut self.figures } else { &mut self.prose }
    }
}
