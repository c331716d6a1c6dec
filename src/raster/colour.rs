//! Arithmetic on the colours of a block.

use fearless_simd::{i32x16, prelude::*, u8x64, u16x32, u32x16};

use super::lanes::Block;

/// Sixteen colours with 16 bits to a channel, two to a lane: red with blue, and alpha with green.
#[derive(Clone, Copy)]
pub struct Wide<S: Simd> {
    red_blue: u16x32<S>,
    alpha_green: u16x32<S>,
}

impl<S: Simd> Wide<S> {
    #[inline(always)]
    pub fn unpack(colours: u32x16<S>) -> Self {
        let halves: u16x32<S> = colours.bitcast();
        Self { red_blue: halves & 0xFF, alpha_green: halves >> 8 }
    }

    #[inline(always)]
    fn grey(value: u16x32<S>) -> Self {
        Self { red_blue: value, alpha_green: value }
    }

    #[inline(always)]
    pub fn splat(simd: S, value: u16) -> Self {
        Self::grey(u16x32::splat(simd, value))
    }

    #[inline(always)]
    pub fn load(simd: S, [red_blue, alpha_green]: &[Block<u32>; 2]) -> Self {
        Self {
            red_blue: red_blue.load::<S, u32x16<S>>(simd).bitcast(),
            alpha_green: alpha_green.load::<S, u32x16<S>>(simd).bitcast(),
        }
    }

    #[inline(always)]
    pub fn stored(self) -> [Block<u32>; 2] {
        [
            Block(*self.red_blue.bitcast::<u32x16<S>>()),
            Block(*self.alpha_green.bitcast::<u32x16<S>>()),
        ]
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
    pub fn plus(self, other: Self) -> Self {
        Self {
            red_blue: self.red_blue.saturating_add(other.red_blue),
            alpha_green: self.alpha_green.saturating_add(other.alpha_green),
        }
    }

    /// Divided by 256, to the nearest.
    #[inline(always)]
    fn reduced(self) -> Self {
        let rounded = self.plus(Self::splat(self.red_blue.simd, 128));
        Self { red_blue: rounded.red_blue >> 8, alpha_green: rounded.alpha_green >> 8 }
    }

    /// Divided by 256, downwards.
    #[inline(always)]
    fn pack(self) -> u32x16<S> {
        (self.alpha_green & 0xFF00 | self.red_blue >> 8).bitcast()
    }

    /// Divided by 256, to the nearest.
    #[inline(always)]
    fn pack_rounded(self) -> u32x16<S> {
        self.plus(Self::splat(self.red_blue.simd, 128)).pack()
    }

    /// The mean of the `count` colours that were added up, which is a power of two.
    #[inline(always)]
    pub fn mean(self, count: usize) -> u32x16<S> {
        // Ties are common. They go up and down in a chequer, so that nothing grows brighter.
        const UP: u32 = 0x0080_0080;
        const DOWN: u32 = 0x007F_007F;
        const HALF: [[u32; 8]; 2] =
            [[UP, DOWN, UP, DOWN, UP, DOWN, UP, DOWN], [DOWN, UP, DOWN, UP, DOWN, UP, DOWN, UP]];
        let simd = self.red_blue.simd;
        let half = Self::grey(u32x16::from_slice(simd, HALF.as_flattened()).bitcast());
        self.times(Self::splat(simd, 256 >> count.ilog2())).plus(half).pack()
    }
}

/// One of each lane's four bytes, as a 16-bit number in both halves of the lane.
#[inline(always)]
pub fn spread<S: Simd, const BYTE: u8>(lanes: u32x16<S>) -> u16x32<S> {
    pick::<S, BYTE, BYTE>(lanes).bitcast::<u16x32<S>>() >> 8
}

/// Two of each lane's four bytes, as a 16-bit number in both halves of the lane.
#[inline(always)]
pub fn pick<S: Simd, const LOW: u8, const HIGH: u8>(lanes: u32x16<S>) -> u32x16<S> {
    let order = const {
        let (mut order, mut at) = ([0; 64], 0);
        while at < order.len() {
            order[at] = (at as u8 & 12) + if at % 2 == 0 { LOW } else { HIGH };
            at += 1;
        }
        order
    };
    lanes.swizzle_dyn_within_blocks(u8x64::simd_from(lanes.simd, order))
}

#[inline(always)]
pub fn alpha<S: Simd>(colours: u32x16<S>) -> i32x16<S> {
    (colours >> 24).bitcast()
}

/// The sum of each channel, saturating.
#[inline(always)]
pub fn add<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
    a.bitcast::<u8x64<S>>().saturating_add(b.bitcast::<u8x64<S>>()).bitcast()
}

/// The product of each channel, where 255 stands for one.
#[inline(always)]
pub fn multiply<S: Simd>(a: u32x16<S>, b: u32x16<S>) -> u32x16<S> {
    let product = Wide::unpack(a).times(Wide::unpack(b));
    product.plus(product.reduced()).pack_rounded()
}

/// Each channel times the alpha over 128, saturating.
#[inline(always)]
pub fn emboss<S: Simd>(colours: u32x16<S>) -> u32x16<S> {
    let half = Wide::unpack(colours).times(Wide::grey(spread::<S, 3>(colours)));
    half.plus(half).pack_rounded()
}
