//! Finds out, a whole block at a time, what may be seen where in a stretch.
//!
//! Most blocks lie inside one opaque triangle, with nothing else near its depth. Those are *plain*:
//! they are shaded once, and need no test of coverage or depth. The rest are *mixed*.

use fearless_simd::{f32x16, mask32x16, prelude::*};
use glam::Vec2;

use super::lanes::{COLUMNS, Corner, LANES, ROWS, STARTS, lanes};
use super::piece::Piece;
use super::shape::Shape;

/// Surfaces whose distances are within this ratio count as level, and the later one is seen.
/// Without it, rounding would decide pixel by pixel between a wall and what is painted on it.
pub const LEVEL_WITH: f32 = 1.0 + 1.0 / 65536.0;

/// The blocks in which a piece may be seen.
#[derive(Clone, Copy)]
pub struct Run {
    pub piece: usize,
    pub blocks: u32,
}

pub struct Survey {
    /// The blocks in which anything may hide the background.
    pub claimed: u32,
    pub mixed: u32,
}

impl Survey {
    /// Replaces `runs` with those of the `members` of `pieces`. All that hide must come first.
    #[inline(always)]
    pub fn take<S: Simd, const N: usize>(
        simd: S,
        pieces: &[Piece<N>],
        members: &[usize],
        corner: Corner,
        runs: &mut Vec<Run>,
    ) -> Self {
        // What is behind the floor is hidden, and what is before the ceiling is seen.
        let (mut floor, mut ceiling) = (Depths::endless(simd), Depths::endless(simd));
        for &number in members {
            let Piece { shape, filled, .. } = &pieces[number];
            let opaque = if shape.blend.is_opaque() { filled.within(corner) } else { 0 };
            floor.raise(Depths::extremes(simd, shape, corner).1, opaque);
        }

        let (mut claimed, mut mixed, mut count) = (0, 0, 0);
        runs.resize(members.len(), Run { piece: 0, blocks: 0 });
        for &number in members {
            let Piece { shape, touched, filled, .. } = &pieces[number];
            let (nearest, farthest) = Depths::extremes(simd, shape, corner);
            let blocks = touched.within(corner) & nearest.reaching(floor);
            let filled = filled.within(corner);
            if shape.blend.hides() {
                let plain = if shape.blend.is_opaque() { filled & !claimed } else { 0 };
                mixed |= blocks & !plain;
                claimed |= blocks;
                ceiling.raise(nearest, blocks);
            } else {
                mixed |= blocks & !(filled & farthest.reaching(ceiling));
            }
            runs[count] = Run { piece: number, blocks };
            count += usize::from(blocks != 0);
        }
        runs.truncate(count);
        Self { claimed, mixed }
    }
}

/// One over a distance, for each block of a stretch.
#[derive(Clone, Copy)]
struct Depths<S: Simd>([f32x16<S>; 2]);

impl<S: Simd> Depths<S> {
    #[inline(always)]
    fn endless(simd: S) -> Self {
        Self([f32x16::splat(simd, 0.0); 2])
    }

    /// The nearest and the farthest that a shape's plane comes in each block.
    #[inline(always)]
    fn extremes(simd: S, shape: &Shape, corner: Corner) -> (Self, Self) {
        const HALF: Vec2 = Vec2::new(COLUMNS as f32 / 2.0, ROWS as f32 / 2.0);
        let plane = shape.gradients.nearness;
        let first = plane.at(shape.origin(corner) + (HALF - 0.5));
        let spread = plane.slope().abs().dot(HALF);
        let left = f32x16::from_slice(simd, &STARTS[..LANES]) * plane.slope().x;
        let right = f32x16::from_slice(simd, &STARTS[LANES..]) * plane.slope().x;
        let (nearest, farthest) = (first + spread, first - spread);
        (Self([left + nearest, right + nearest]), Self([left + farthest, right + farthest]))
    }

    /// The blocks in which these are level with `others`, or nearer.
    #[inline(always)]
    fn reaching(self, others: Self) -> u32 {
        let left = (self.0[0] * LEVEL_WITH).simd_ge(others.0[0]).to_bitmask();
        let right = (self.0[1] * LEVEL_WITH).simd_ge(others.0[1]).to_bitmask();
        (right << LANES | left) as u32
    }

    #[inline(always)]
    fn raise(&mut self, to: Self, blocks: u32) {
        let simd = to.0[0].simd;
        self.0[0] = nearer(self.0[0], to.0[0], lanes(simd, blocks as u16));
        self.0[1] = nearer(self.0[1], to.0[1], lanes(simd, (blocks >> LANES) as u16));
    }
}

/// The nearer of the two in `lanes`, and `known` elsewhere. Selecting between them would become a
/// masked store, which is very slow on AMD's processors.
#[inline(always)]
pub fn nearer<S: Simd>(known: f32x16<S>, offered: f32x16<S>, lanes: mask32x16<S>) -> f32x16<S> {
    lanes.select(offered, f32x16::splat(known.simd, 0.0)).max(known)
}
