//! Where in a pixel to look. Places are from its centre, and those of a pattern average to it.

use glam::Vec2;

pub const CENTRE: [Vec2; 1] = [Vec2::ZERO];

/// A turned square, so that level and upright edges pass its corners one at a time.
pub const FOUR: [Vec2; 4] = [
    Vec2::new(-0.375, -0.125),
    Vec2::new(-0.125, 0.375),
    Vec2::new(0.125, -0.375),
    Vec2::new(0.375, 0.125),
];

const FALLING: [Vec2; 2] = [Vec2::new(-0.25, -0.25), Vec2::new(0.25, 0.25)];
const RISING: [Vec2; 2] = [Vec2::new(-0.25, 0.25), Vec2::new(0.25, -0.25)];
const EIGHT: [Vec2; 8] = lattice(3);
const SIXTEEN: [Vec2; 16] = lattice(5);

/// Where coverage and depth are tested, if that is done `N` times in a pixel.
#[inline(always)]
pub fn samples<const N: usize>() -> &'static [Vec2; N] {
    const {
        let pattern: &[Vec2] = if N == 1 { &CENTRE } else { &FOUR };
        pattern.as_array().unwrap()
    }
}

/// Enough places to average a texture that moves by these texels across a pixel and down it:
/// one for each texel that it passes, up to sixteen.
///
/// This takes the place of mipmaps. It is as sharp along a slanting floor as across it, needs no
/// memory, and never mixes in a neighbour on the sheet.
#[inline(always)]
pub fn taps([across, down]: [Vec2; 2]) -> &'static [Vec2] {
    match across.length_squared().max(down.length_squared()).sqrt() {
        ..1.0 => &CENTRE,
        ..2.0 if across.dot(down) > 0.0 => &FALLING,
        ..2.0 => &RISING,
        ..4.0 => &FOUR,
        ..8.0 => &EIGHT,
        _ => &SIXTEEN,
    }
}

/// One place in each of `N` columns and `N` rows, each `stride` rows below the last.
const fn lattice<const N: usize>(stride: usize) -> [Vec2; N] {
    const fn middle(cell: usize, cells: usize) -> f32 {
        ((cell % cells) as f32 + 0.5) / cells as f32 - 0.5
    }
    let (mut places, mut column) = ([Vec2::ZERO; N], 0);
    while column < N {
        places[column] = Vec2::new(middle(column, N), middle(column * stride + stride / 2, N));
        column += 1;
    }
    places
}
