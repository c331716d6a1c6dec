//! Brightens or darkens finished pixels.

use fearless_simd::{prelude::*, u8x64, u32x16};

use super::lanes::{Block, Colours};

/// What each level of a channel becomes. Zero stays zero, so the unused byte of a pixel does too.
pub struct Curve([u8; 256]);

impl Curve {
    /// `None` if it would change nothing.
    pub fn new(gamma: f32) -> Option<Self> {
        let power = f64::from(gamma).recip();
        let level = |level: usize| ((level as f64 / 255.0).powf(power) * 255.0).round() as u8;
        (gamma > 0.0 && gamma.is_finite() && gamma != 1.0).then(|| Self(std::array::from_fn(level)))
    }

    pub fn of(&self, pixel: u32) -> u32 {
        u32::from_ne_bytes(pixel.to_ne_bytes().map(|level| self.0[usize::from(level)]))
    }

    #[inline(always)]
    pub fn apply<S: Simd>(&self, simd: S, colours: &mut Colours) {
        let (dark, bright) = self.0.split_at(128);
        for block in colours {
            let levels: u8x64<S> = block.load::<S, u32x16<S>>(simd).bitcast();
            let within = levels & 127;
            let levels = levels.simd_lt(128).select(look_up(dark, within), look_up(bright, within));
            *block = Block(*levels.bitcast::<u32x16<S>>());
        }
    }
}

#[inline(always)]
fn look_up<S: Simd>(table: &[u8], indices: u8x64<S>) -> u8x64<S> {
    let (simd, (low, high)) = (indices.simd, table.split_at(64));
    u8x64::from_slice(simd, low).concat_swizzle_dyn(u8x64::from_slice(simd, high), indices)
}
