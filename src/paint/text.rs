//! Text, rasterized at the size at which it is shown.

use std::borrow::Cow;
use std::collections::HashMap;

use ab_glyph::{Font, FontRef, GlyphId, ScaleFont, point};
use glam::{Vec2, vec2};

use super::Colour;
use crate::raster::Picture;

/// Glyphs start at this many places within a pixel, which keeps small text evenly spaced.
const PHASES: f32 = 4.0;
/// Resizing a window passes through many sizes that are never needed again.
const MOST_GLYPHS_KEPT: usize = 4096;
/// Light strokes on a dark ground look thinner than they are; a power below 1 makes up for it.
const STROKE_GAMMA: f32 = 0.65;

/// Draws single lines of text in one typeface. A `size` is the height of the line in pixels.
pub struct Painter {
    font: FontRef<'static>,
    glyphs: HashMap<GlyphKey, Vec<Dot>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct GlyphKey {
    id: GlyphId,
    size: u16,
    phase: u8,
}

/// A pixel of a glyph, placed relative to the glyph's origin.
struct Dot {
    x: i16,
    y: i16,
    coverage: f32,
}

impl Painter {
    /// A painter for prose.
    pub fn new() -> Self {
        Self::with_font(epaint_default_fonts::UBUNTU_LIGHT)
    }

    /// A painter for columns of numbers.
    pub fn monospaced() -> Self {
        Self::with_font(epaint_default_fonts::HACK_REGULAR)
    }

    fn with_font(file: &'static [u8]) -> Self {
        let font = FontRef::try_from_slice(file).expect("the built-in fonts are valid");
        Self { font, glyphs: HashMap::new() }
    }

    /// The width and height of `text`.
    pub fn measure(&self, size: f32, text: &str) -> Vec2 {
        vec2(text.chars().map(|letter| self.advance(size, letter)).sum(), size.round())
    }

    /// `text`, cut short with an ellipsis if it is wider than `width`.
    pub fn shorten<'a>(&self, size: f32, text: &'a str, width: f32) -> Cow<'a, str> {
        if self.measure(size, text).x <= width {
            return text.into();
        }
        let mut used = self.advance(size, '…');
        let fitting = text.chars().take_while(|&letter| {
            used += self.advance(size, letter);
            used <= width
        });
        fitting.chain(['…']).collect()
    }

    /// Draws `text` with its top left corner at `position`.
    pub fn text(
        &mut self,
        picture: &mut Picture,
        position: Vec2,
        size: f32,
        colour: Colour,
        text: &str,
    ) {
        let baseline = (position.y + self.font.as_scaled(size.round()).ascent()).round();
        let mut x = position.x.round();
        for letter in text.chars() {
            let id = self.font.glyph_id(letter);
            let phase = ((x - x.floor()) * PHASES) as u8;
            let dots = self.glyph(GlyphKey { id, size: size.round() as u16, phase });
            stamp(picture, dots, vec2(x.floor(), baseline), colour);
            x += self.advance(size, letter);
        }
    }

    fn advance(&self, size: f32, letter: char) -> f32 {
        self.font.as_scaled(size.round()).h_advance(self.font.glyph_id(letter))
    }

    fn glyph(&mut self, key: GlyphKey) -> &[Dot] {
        if self.glyphs.len() > MOST_GLYPHS_KEPT {
            self.glyphs.clear();
        }
        self.glyphs.entry(key).or_insert_with(|| rasterize(&self.font, key))
    }
}

impl Default for Painter {
    fn default() -> Self {
        Self::new()
    }
}

fn rasterize(font: &FontRef, key: GlyphKey) -> Vec<Dot> {
    let origin = point(f32::from(key.phase) / PHASES, 0.0);
    let glyph = key.id.with_scale_and_position(f32::from(key.size), origin);
    let mut dots = Vec::new();
    if let Some(outline) = font.outline_glyph(glyph) {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            if coverage > 0.004 {
                let (x, y) = ((corner.x + x as f32) as i16, (corner.y + y as f32) as i16);
                dots.push(Dot { x, y, coverage: coverage.min(1.0).powf(STROKE_GAMMA) });
            }
        });
    }
    dots
}

fn stamp(picture: &mut Picture, dots: &[Dot], origin: Vec2, colour: Colour) {
    let size = vec2(picture.width() as f32, picture.height() as f32);
    for dot in dots {
        let place = origin + vec2(dot.x.into(), dot.y.into());
        if place.cmpge(Vec2::ZERO).all() && place.cmplt(size).all() {
            let index = place.y as usize * size.x as usize + place.x as usize;
            colour.cover(&mut picture.pixels_mut()[index..=index], dot.coverage);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::paint::Area;

    #[test]
    fn text_fills_the_box_that_was_measured() {
        for mut painter in [Painter::new(), Painter::monospaced()] {
            let mut picture = Picture::new(300, 60);
            let area = Area::new(vec2(20.0, 10.0), painter.measure(30.0, "Lighting"));
            painter.text(&mut picture, area.min, 30.0, Colour::WHITE, "Lighting");

            let lit = (0..).zip(picture.pixels()).filter(|(_, pixel)| **pixel != 0);
            let lit: Vec<_> = lit.map(|(i, _)| vec2((i % 300) as f32, (i / 300) as f32)).collect();
            assert!(lit.iter().all(|&place| area.grown(Vec2::ONE).contains(place)));
            assert!(lit.iter().any(|place| place.x > area.max.x - 5.0));
        }
    }

    #[test]
    fn only_long_text_is_shortened() {
        let painter = Painter::monospaced();
        let width = painter.measure(20.0, "12345").x + 0.5;
        assert_eq!(painter.shorten(20.0, "12345", width), "12345");
        assert_eq!(painter.shorten(20.0, "123456", width), "1234…");
    }
}
