//! Operations that x86 does in one instruction each, and that `fearless_simd` lacks.
//! Other processors get the same results the long way.

use fearless_simd::{i16x8, i16x32, prelude::*, u16x8, u32x4};

/// Defines a function of two vectors, from its intrinsics and from what it does to 128 bits.
macro_rules! operation {
    ($(#[$doc:meta])* $name:ident: $avx512:ident, $avx2:ident, $portable:ident) => {
        $(#[$doc])*
        #[inline(always)]
        pub fn $name<S: Simd>(a: i16x32<S>, b: i16x32<S>) -> i16x32<S> {
            let (simd, (a0, a1), (b0, b1)) = (a.simd, a.split(), b.split());
            #[cfg(target_arch = "x86_64")]
            {
                use std::arch::x86_64::{__m256i, __m512i, $avx2, $avx512};

                use bytemuck::cast;
                use fearless_simd::{i16x16, kernel};

                kernel!(
                    #[inline(always)]
                    fn whole(token: Avx512, a: __m512i, b: __m512i) -> __m512i {
                        $avx512(a, b)
                    }
                );
                kernel!(
                    #[inline(always)]
                    fn half(token: Avx2, a: __m256i, b: __m256i) -> __m256i {
                        $avx2(a, b)
                    }
                );
                if let Some(token) = simd.level().as_avx512() {
                    let (a, b) = (i16x32::simd_from(token, *a), i16x32::simd_from(token, *b));
                    let result = i16x32::simd_from(token, whole(token, a.into(), b.into()));
                    return i16x32::simd_from(simd, *result);
                }
                if let Some(token) = simd.level().as_avx2() {
                    let low: [i16; 16] = cast(half(token, cast(*a0), cast(*b0)));
                    let high: [i16; 16] = cast(half(token, cast(*a1), cast(*b1)));
                    return i16x16::simd_from(simd, low).combine(i16x16::simd_from(simd, high));
                }
            }
            let ((a0, a1), (a2, a3)) = (a0.split(), a1.split());
            let ((b0, b1), (b2, b3)) = (b0.split(), b1.split());
            let low = $portable(a0, b0).combine($portable(a1, b1));
            simd.combine_i16x16(low, $portable(a2, b2).combine($portable(a3, b3)))
        }
    };
}

operation! {
    /// Multiplies the unsigned bytes of `a` by the signed bytes of `b`, and adds the two products
    /// in each lane. The sum must fit.
    weigh_bytes: _mm512_maddubs_epi16, _mm256_maddubs_epi16, portable_weigh_bytes
}

operation! {
    /// `a × b / 32768`, to the nearest.
    scale: _mm512_mulhrs_epi16, _mm256_mulhrs_epi16, portable_scale
}

operation! {
    /// In each 128 bits, the first two 32-bit words of `a` and of `b`, by turns.
    zip_low: _mm512_unpacklo_epi32, _mm256_unpacklo_epi32, portable_zip_low
}

operation! {
    /// The same for the last two words.
    zip_high: _mm512_unpackhi_epi32, _mm256_unpackhi_epi32, portable_zip_high
}

#[inline(always)]
fn portable_weigh_bytes<S: Simd>(a: i16x8<S>, b: i16x8<S>) -> i16x8<S> {
    let high: i16x8<S> = (a.bitcast::<u16x8<S>>() >> 8).bitcast();
    (a & 0xFF) * (b << 8 >> 8) + high * (b >> 8)
}

#[inline(always)]
fn portable_scale<S: Simd>(a: i16x8<S>, b: i16x8<S>) -> i16x8<S> {
    let (low, high) = a.widening_mul(b);
    ((low + 0x4000) >> 15).narrow((high + 0x4000) >> 15)
}

#[inline(always)]
fn portable_zip_low<S: Simd>(a: i16x8<S>, b: i16x8<S>) -> i16x8<S> {
    a.bitcast::<u32x4<S>>().zip_low(b.bitcast::<u32x4<S>>()).bitcast()
}

#[inline(always)]
fn portable_zip_high<S: Simd>(a: i16x8<S>, b: i16x8<S>) -> i16x8<S> {
    a.bitcast::<u32x4<S>>().zip_high(b.bitcast::<u32x4<S>>()).bitcast()
}

/// Starts to bring a place into the cache, where the processor can be asked to.
#[inline(always)]
pub fn prefetch<S: Simd, T>(simd: S, place: &T) {
    #[cfg(target_arch = "x86_64")]
    if let Some(token) = simd.level().as_sse2() {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        fearless_simd::kernel!(
            #[inline(always)]
            fn fetch(token: Sse2, place: *const i8) {
                _mm_prefetch::<_MM_HINT_T0>(place)
            }
        );
        fetch(token, std::ptr::from_ref(place).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = (simd, place);
}
