//! Randomness that can be asked again.

/// Stands in for the game's random numbers: from 0 up to 1, and the same whenever it is asked, so
/// that a frame looks the same however it was reached.
pub fn chance(frame: usize, purpose: usize) -> f32 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let stir = |bits: u64| (bits ^ (bits >> 29)).wrapping_mul(GOLDEN_RATIO);
    let bits = stir(stir(stir(frame as u64 + 1) ^ purpose as u64));
    (bits >> 48) as f32 / 65536.0
}
