//! Columns of a band in memory, and the shuffles that move data into and out of lanes.

use fearless_simd::{SimdFrom, prelude::*, u32x4, u32x8, u64x4};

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

/// For each lane, the texel at its index and the one after it.
#[inline(always)]
pub fn gather_pairs<S: Simd>(texels: &[u32], indices: u32x8<S>) -> (u32x8<S>, u32x8<S>) {
    let pair = |lane: usize| {
        let pair = &texels[indices[lane] as usize..][..2];
        bytemuck::cast::<[u32; 2], u64>([pair[0], pair[1]])
    };
    let low = u64x4::simd_from(indices.simd, [pair(0), pair(1), pair(2), pair(3)]);
    let high = u64x4::simd_from(indices.simd, [pair(4), pair(5), pair(6), pair(7)]);
    low.bitcast::<u32x8<S>>().deinterleave(high.bitcast::<u32x8<S>>())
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
