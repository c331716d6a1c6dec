//! Columns of a band in memory, and the shuffles that move data into and out of lanes.

use fearless_simd::{SimdFrom, prelude::*, u32x4, u32x8, u64x4};

use super::textures::{SIDE, Sheet};

/// The height of a band, which is the number of lanes.
pub const ROWS: usize = 8;

/// One value for each row of a band.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Column<T>(pub [T; ROWS]);

impl<T: Copy> Column<T> {
    #[inline(always)]
    pub fn load<S: Simd, V: SimdFrom<[T; ROWS], S>>(&self, simd: S) -> V {
        V::simd_from(simd, self.0)
    }
}

/// For each lane, the texel at its index, the one after it, and the two below those.
#[inline(always)]
pub fn gather_squares<S: Simd>(sheet: &Sheet, indices: &u32x8<S>) -> [u32x8<S>; 4] {
    let (top, bottom) = (gather_pairs(sheet, indices, 0), gather_pairs(sheet, indices, SIDE));
    [top.0, top.1, bottom.0, bottom.1]
}

#[inline(always)]
fn gather_pairs<S: Simd>(sheet: &Sheet, indices: &u32x8<S>, offset: usize) -> (u32x8<S>, u32x8<S>) {
    const FIRST: u64 = u32::MAX as u64;
    let pair = |lane: usize| {
        let index = usize::from(indices[lane] as u16) + offset;
        bytemuck::cast::<[u32; 2], u64>([sheet[index], sheet[index + 1]])
    };
    let even = u64x4::simd_from(indices.simd, [pair(0), pair(2), pair(4), pair(6)]);
    let odd = u64x4::simd_from(indices.simd, [pair(1), pair(3), pair(5), pair(7)]);
    ((even & FIRST | odd << 32).bitcast(), (even >> 32 | odd & !FIRST).bitcast())
}

/// Turns four columns into eight rows.
#[inline(always)]
pub fn transpose<S: Simd>(simd: S, columns: &[Column<u32>; 4]) -> [u32x4<S>; ROWS] {
    let load = |index: usize| columns[index].load::<S, u32x8<S>>(simd);
    let ((ac_top, ac_bottom), (bd_top, bd_bottom)) =
        (load(0).interleave(load(2)), load(1).interleave(load(3)));
    let ((r01, r23), (r45, r67)) = (ac_top.interleave(bd_top), ac_bottom.interleave(bd_bottom));
    let ((r0, r1), (r2, r3)) = (r01.split(), r23.split());
    let ((r4, r5), (r6, r7)) = (r45.split(), r67.split());
    [r0, r1, r2, r3, r4, r5, r6, r7]
}
