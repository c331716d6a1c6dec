//! Finds out, a whole block at a time, what may be seen where in a stretch.
//!
//! Most blocks lie inside one opaque triangle, with nothing else near its depth. Those are *plain*:
//! they are shaded once, and need no test of coverage or depth. The rest are *mixed*.

use fearless_simd::{f32x16, mask32x16, prelude::*};
use glam::Vec2;

use super::lanes::{COLUMNS, Corner, LANES, ROWS, STARTS, lanes};
use super::piece::Piece;
use super::triangle::Blend;

/// Surfaces whose distances are within this ratio count as level, and the later one is seen.
/// Without it, rounding would decide pixel by pixel between a wall and what is painted on it.
pub const LEVEL_WITH: f32 = 1.0 + 1.0 / 65536.0;

/// What the survey needs to know of a piece in one stretch.
#[derive(Clone, Copy)]
pub struct Run {
    /// The number of the piece.
    pub piece: usize,
    /// The blocks in which it may be seen.
    pub blocks: u32,
    filled: u32,
    blend: Blend,
    /// The extremes of its plane in the first block, and their change per column.
    nearest: f32,
    farthest: f32,
    slope: f32,
}

impl Run {
    #[inline(always)]
    pub fn new<const N: usize>(number: usize, piece: &Piece<N>, corner: Corner) -> Self {
        const HALF: Vec2 = Vec2::new(COLUMNS as f32 / 2.0, ROWS as f32 / 2.0);
        let plane = piece.shape.gradients.nearness;
        let middle = plane.at(piece.shape.origin(corner) + (HALF - 0.5));
        let spread = plane.slope().abs().dot(HALF);
        Self {
            piece: number,
            blocks: piece.touched.within(corner),
            filled: piece.filled.within(corner),
            blend: piece.shape.blend,
            nearest: middle + spread,
            farthest: middle - spread,
            slope: plane.slope().x,
        }
    }

    /// The blocks in which nothing behind it shows.
    #[inline(always)]
    fn sealed(&self) -> u32 {
        if self.blend.is_opaque() { self.filled } else { 0 }
    }
}

pub struct Survey {
    /// The blocks in which anything may hide the background.
    pub claimed: u32,
    pub mixed: u32,
}

impl Survey {
    /// Takes out of `runs` what is hidden. All that hide must come first.
    #[inline(always)]
    pub fn take<S: Simd>(simd: S, runs: &mut Vec<Run>) -> Self {
        // What is behind the floor is hidden, and what is before the ceiling is seen.
        let (mut floor, mut ceiling) = (Depths::endless(simd), Depths::endless(simd));
        for run in runs.iter() {
            floor.raise(Depths::new(simd, run.farthest, run.slope), run.sealed());
        }
        let (mut claimed, mut mixed, mut kept) = (0, 0, 0);
        for number in 0..runs.len() {
            let run = runs[number];
            let nearest = Depths::new(simd, run.nearest, run.slope);
            let blocks = run.blocks & nearest.reaching(floor);
            if run.blend.hides() {
                mixed |= blocks & (claimed | !run.sealed());
                claimed |= blocks;
                ceiling.raise(nearest, blocks);
            } else {
                let farthest = Depths::new(simd, run.farthest, run.slope);
                mixed |= blocks & !(run.filled & farthest.reaching(ceiling));
            }
            runs[kept] = Run { blocks, ..run };
            kept += usize::from(blocks != 0);
        }
        runs.truncate(kept);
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

    #[inline(always)]
    fn new(simd: S, first: f32, slope: f32) -> Self {
        let (left, right) = STARTS.split_at(LANES);
        let (left, right) = (f32x16::from_slice(simd, left), f32x16::from_slice(simd, right));
        Self([left * slope + first, right * slope + first])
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
