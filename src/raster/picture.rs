//! What is drawn on.

use std::io::{self, Write};

/// An opaque image.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<u32>,
}

impl Picture {
    /// A black picture.
    pub fn new(width: u32, height: u32) -> Self {
        let pixels = vec![0; width as usize * height as usize];
        Self { width, height, pixels }
    }

    /// Changes the size, keeping the memory. A picture whose size changes turns black.
    pub fn resize(&mut self, width: u32, height: u32) {
        if (width, height) != (self.width, self.height) {
            (self.width, self.height) = (width, height);
            self.pixels.clear();
            self.pixels.resize(width as usize * height as usize, 0);
        }
    }

    /// The width in pixels.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The pixels as `0x00RRGGBB`, row by row from the top.
    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    /// The pixels, to draw on.
    pub fn pixels_mut(&mut self) -> &mut [u32] {
        &mut self.pixels
    }

    /// The red, green and blue of one pixel, or `None` outside the picture.
    pub fn pixel(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        let index = y as usize * self.width as usize + x as usize;
        (x < self.width && y < self.height).then(|| rgb(self.pixels[index]))
    }

    /// Three bytes a pixel (red, green, blue), row by row from the top.
    pub fn to_rgb(&self) -> Vec<u8> {
        self.pixels.iter().map(|&pixel| rgb(pixel)).collect::<Vec<_>>().into_flattened()
    }

    /// Four bytes a pixel (red, green, blue, 255), row by row from the top.
    pub fn to_rgba(&self) -> Vec<u8> {
        let rgba = |pixel: &u32| (pixel << 8 | 0xFF).to_be_bytes();
        self.pixels.iter().map(rgba).collect::<Vec<_>>().into_flattened()
    }

    /// Writes the picture as an 8-bit RGB PNG.
    ///
    /// # Errors
    ///
    /// If `writer` fails, or the picture has no pixels, which PNG cannot express.
    pub fn write_png(&self, writer: impl Write) -> io::Result<()> {
        let mut encoder = png::Encoder::new(writer, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Fast);
        let written = encoder.write_header().and_then(|mut png| {
            png.write_image_data(&self.to_rgb())?;
            png.finish()
        });
        // The crate's own conversion hides the kind, by which callers know a closed pipe.
        written.map_err(|error| match error {
            png::EncodingError::IoError(error) => error,
            other => io::Error::other(other),
        })
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect { left: 0, top: 0, right: self.width as i32, bottom: self.height as i32 }
    }
}

fn rgb(pixel: u32) -> [u8; 3] {
    let [_, red, green, blue] = pixel.to_be_bytes();
    [red, green, blue]
}

/// A block of pixels. `right` and `bottom` are one past the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub left: i32,
    /// The first row.
    pub top: i32,
    /// The column after the last.
    pub right: i32,
    /// The row after the last.
    pub bottom: i32,
}

impl Rect {
    /// A block that holds any picture.
    pub const EVERYTHING: Self = Self { left: 0, top: 0, right: i32::MAX, bottom: i32::MAX };

    /// Whether it holds no pixel.
    pub fn is_empty(self) -> bool {
        self.left >= self.right || self.top >= self.bottom
    }

    /// The pixels that are in both.
    pub fn intersection(self, other: Self) -> Self {
        Self {
            left: self.left.max(other.left),
            top: self.top.max(other.top),
            right: self.right.min(other.right),
            bottom: self.bottom.min(other.bottom),
        }
    }

    /// The smallest block that holds both.
    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}
