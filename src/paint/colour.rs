//! Translucent colours.

/// A colour and how much it hides of what is behind it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour {
    rgb: u32,
    opacity: f32,
}

impl Colour {
    pub const BLACK: Self = Self::rgb(0x000000);
    pub const WHITE: Self = Self::rgb(0xFFFFFF);

    /// An opaque colour from `0xRRGGBB`.
    pub const fn rgb(rgb: u32) -> Self {
        Self { rgb, opacity: 1.0 }
    }

    /// The same colour with its opacity multiplied by `factor`, from 0 to 1.
    pub const fn faded(self, factor: f32) -> Self {
        Self { rgb: self.rgb, opacity: self.opacity * factor }
    }

    /// Lays the colour over pixels of which it covers the given share.
    pub(super) fn cover(self, pixels: &mut [u32], coverage: f32) {
        const RED_BLUE: u32 = 0xFF00FF;
        const GREEN: u32 = 0x00FF00;
        let weight = ((self.opacity * coverage * 256.0 + 0.5) as u32).min(256);
        for pixel in pixels {
            let mix = |channels: u32| {
                let sum = (self.rgb & channels) * weight + (*pixel & channels) * (256 - weight);
                (sum >> 8) & channels
            };
            *pixel = mix(RED_BLUE) | mix(GREEN);
        }
    }
}
