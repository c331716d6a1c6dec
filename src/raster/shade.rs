//! The colour of a triangle in one column of a band.
//!
//! Colours are worked on as 16-bit numbers, two to a lane: red with blue, and alpha with green.

use fearless_simd::{f32x8, i32x8, mask32x8, prelude::*, u8x32, u16x16, u32x8};

use super::gradients::{Gradients, Plane, Ramp, UNIT};
use super::lanes::gather_squares;
use super::{Rect, Texture};

/// Eight colours with room to multiply each channel by up to 256.
#[derive(Clone, Copy)]
pub struct Wide<S: Simd> {
    red_blue: u16x16<S>,
    alpha_green: u16x16<S>,
}

impl<S: Simd> Wide<S> {
    #[inline(always)]
    fn unpack(pixels: u32x8<S>) -> Self {
        let halves: u16x16<S> = pixels.bitcast();
        Self { red_blue: halves & 0xFF, alpha_green: halves >> 8 }
    }

    /// From the low 16 bits of each channel. Alpha is zero.
    #[inline(always)]
    fn from_channels([red, green, blue]: [i32x8<S>; 3]) -> Self {
        Self {
            red_blue: (red << 16 | blue & 0xFFFF).bitcast(),
            alpha_green: (green & 0xFFFF).bitcast(),
        }
    }

    #[inline(always)]
    fn uniform(value: u16x16<S>) -> Self {
        Self { red_blue: value, alpha_green: value }
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        Self {
            red_blue: self.red_blue * other.red_blue,
            alpha_green: self.alpha_green * other.alpha_green,
        }
    }

    /// Saturates.
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            red_blue: self.red_blue.saturating_add(other.red_blue),
            alpha_green: self.alpha_green.saturating_add(other.alpha_green),
        }
    }

    /// Divided by 256, to the nearest.
    #[inline(always)]
    fn reduced(self) -> Self {
        let rounded = self.plus(Self::uniform(u16x16::splat(self.red_blue.simd, 128)));
        Self { red_blue: rounded.red_blue >> 8, alpha_green: rounded.alpha_green >> 8 }
    }

    /// From channels that fit in 8 bits.
    #[inline(always)]
    fn pack(self) -> u32x8<S> {
        (self.alpha_green << 8 | self.red_blue).bitcast()
    }

    /// The lanes whose 8-bit alpha is at least a half.
    #[inline(always)]
    pub fn is_solid(self) -> mask32x8<S> {
        self.alpha_green.bitcast::<i32x8<S>>().simd_gt((128 << 16) - 1)
    }
}

/// All that the colours of one column depend on, but for the texels themselves.
#[derive(Clone, Copy)]
pub struct Recipe<S: Simd> {
    /// Of the top left of the four texels around each pixel.
    indices: u32x8<S>,
    /// How far each pixel is towards the right and the bottom ones.
    fractions: [u16x16<S>; 2],
    tint: Wide<S>,
    glow: Wide<S>,
}

impl<S: Simd> Recipe<S> {
    #[inline(always)]
    pub fn blank(simd: S) -> Self {
        let zero = u16x16::splat(simd, 0);
        let black = Wide::uniform(zero);
        Self { indices: zero.bitcast(), fractions: [zero; 2], tint: black, glow: black }
    }

    /// The bilinearly filtered texels.
    #[inline(always)]
    pub fn sample(&self, texture: Texture<'_>) -> Wide<S> {
        let [top_left, top_right, bottom_left, bottom_right] =
            gather_squares(texture.sheet, &self.indices);

        // The four weights add up to exactly 256, so a flat colour stays as it is.
        let [right, bottom] = self.fractions;
        let both = (right * bottom) >> 8;
        let (only_right, only_bottom) = (right - both, bottom - both);
        let neither = u16x16::splat(right.simd, 256) - right - only_bottom;
        let top = weigh(top_left, neither).plus(weigh(top_right, only_right));
        top.plus(weigh(bottom_left, only_bottom).plus(weigh(bottom_right, both))).reduced()
    }

    /// `texels × tint + glow`, as `0x00RRGGBB`.
    #[inline(always)]
    pub fn light(&self, texels: Wide<S>) -> u32x8<S> {
        texels.times(self.tint).plus(self.glow).reduced().pack()
    }
}

/// A triangle's texture coordinates and light along one band.
pub struct Shader<S: Simd> {
    uv: [Ramp<S>; 2],
    /// The first and last texel across the sheet and down it, in the steps of `uv`.
    limits: [[i32; 2]; 2],
    tint: [Ramp<S>; 3],
    glow: Option<[Ramp<S>; 3]>,
}

impl<S: Simd> Shader<S> {
    #[inline(always)]
    pub fn new(texture: Texture<'_>, gradients: &Gradients, rows: f32x8<S>) -> Self {
        let [u, v] = gradients.uv;
        #[expect(clippy::manual_map, reason = "a closure would not inherit the instruction set")]
        let glow = match gradients.glow {
            Some(glow) => Some(ramps(glow, rows)),
            None => None,
        };
        let Rect { left, top, right, bottom } = texture.part;
        Self {
            uv: [u.along(rows), v.along(rows)],
            limits: [[left * UNIT, (right - 1) * UNIT], [top * UNIT, (bottom - 1) * UNIT]],
            tint: ramps(gradients.tint, rows),
            glow,
        }
    }

    #[inline(always)]
    pub fn recipe(&self, column: f32x8<S>, nearness: f32x8<S>) -> Recipe<S> {
        let distance = f32x8::splat(column.simd, 1.0) / nearness;
        let u = quantize(self.uv[0].at(column) * distance, self.limits[0]);
        let v = quantize(self.uv[1].at(column) * distance, self.limits[1]);
        Recipe {
            indices: (v & 0xFF00 | u >> 8).bitcast(),
            fractions: [fraction(u), fraction(v)],
            tint: colour(&self.tint, column, distance, UNIT),
            glow: match &self.glow {
                Some(glow) => colour(glow, column, distance, 255 * UNIT),
                None => Wide::uniform(u16x16::splat(column.simd, 0)),
            },
        }
    }
}

/// The sum of each channel, saturating.
#[inline(always)]
pub fn add<S: Simd>(behind: u32x8<S>, colour: u32x8<S>) -> u32x8<S> {
    behind.bitcast::<u8x32<S>>().saturating_add(colour.bitcast::<u8x32<S>>()).bitcast()
}

/// Each channel times the texel's alpha over 128, saturating.
#[inline(always)]
pub fn emboss<S: Simd>(colour: u32x8<S>, texels: Wide<S>) -> u32x8<S> {
    let alpha = fraction(texels.alpha_green.bitcast::<i32x8<S>>() >> 16);
    let half = Wide::unpack(colour).times(Wide::uniform(alpha));
    half.plus(half).reduced().pack()
}

/// The product of each channel, where 255 stands for one.
#[inline(always)]
pub fn multiply<S: Simd>(behind: u32x8<S>, colour: u32x8<S>) -> u32x8<S> {
    let product = Wide::unpack(behind).times(Wide::unpack(colour));
    product.plus(product.reduced()).reduced().pack()
}

#[inline(always)]
fn ramps<S: Simd>([red, green, blue]: [Plane; 3], rows: f32x8<S>) -> [Ramp<S>; 3] {
    [red.along(rows), green.along(rows), blue.along(rows)]
}

#[inline(always)]
fn colour<S: Simd>(
    [red, green, blue]: &[Ramp<S>; 3],
    column: f32x8<S>,
    distance: f32x8<S>,
    limit: i32,
) -> Wide<S> {
    Wide::from_channels([
        quantize(red.at(column) * distance, [0, limit]),
        quantize(green.at(column) * distance, [0, limit]),
        quantize(blue.at(column) * distance, [0, limit]),
    ])
}

/// `first + value`, rounded and kept from `first` to `last`, in the low 16 bits. NaN gives `first`
/// on every instruction set, which `max` would not.
#[inline(always)]
fn quantize<S: Simd>(value: f32x8<S>, [first, last]: [i32; 2]) -> i32x8<S> {
    // Adding 2²³ rounds, and leaves the whole number in the low bits.
    const SHIFT: i32 = ((1 << 23) as f32).to_bits() as i32;
    let least: f32x8<S> = i32x8::splat(value.simd, SHIFT + first).bitcast();
    let shifted = value + least;
    shifted.simd_gt(least).select(shifted, least).bitcast::<i32x8<S>>().min(SHIFT + last)
}

/// The low 8 bits, in both halves of each lane.
#[inline(always)]
fn fraction<S: Simd>(coordinate: i32x8<S>) -> u16x16<S> {
    let low = coordinate & 0xFF;
    (low << 16 | low).bitcast()
}

#[inline(always)]
fn weigh<S: Simd>(texels: u32x8<S>, weight: u16x16<S>) -> Wide<S> {
    Wide::unpack(texels).times(Wide::uniform(weight))
}
