//! Whether two rasterizers drew the same picture.

use cutseq::Picture;
use cutseq::internals::raster::Look;

/// The two filter with weights of 7 or 8 bits, and round at different steps.
pub const TOLERANCE: u8 = 4;

/// The share of pixels that must agree. llvmpipe moves corners onto a grid, so a few pixels on
/// edges fall to the other side. In the smooth look it also blurs what is distant, and leaves
/// cut-outs jagged.
pub fn required(look: Look) -> f64 {
    match look {
        Look::Game => 0.995,
        Look::Smooth => 0.9,
    }
}

/// The share of pixels in which no channel differs by more than [`TOLERANCE`].
pub fn share(ours: &Picture, theirs: &Picture) -> f64 {
    let agree = |(a, b): &(&u32, &u32)| {
        (a.to_le_bytes().into_iter().zip(b.to_le_bytes())).all(|(a, b)| a.abs_diff(b) <= TOLERANCE)
    };
    ours.pixels().iter().zip(theirs.pixels()).filter(agree).count() as f64
        / ours.pixels().len() as f64
}
