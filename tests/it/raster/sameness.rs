//! A picture depends on its triangles alone.

use cutseq::Picture;
use cutseq::internals::raster::{Rasterizer, Style, Triangle};
use fearless_simd::Level;
use proptest::collection::vec;
use proptest::prelude::*;
use rayon::ThreadPoolBuilder;

use super::{LOOKS, scenes};
use crate::support::seeded;

/// Every instruction set that this processor can run.
fn instruction_sets() -> Vec<Level> {
    let best = Level::new();
    let levels = [
        Some(best),
        Some(Level::baseline()),
        #[cfg(target_arch = "x86_64")]
        best.as_sse4_2().map(fearless_simd::Simd::level),
        #[cfg(target_arch = "x86_64")]
        best.as_avx2().map(fearless_simd::Simd::level),
    ];
    levels.into_iter().flatten().collect()
}

/// In each look.
fn drawn_by(rasterizer: &mut Rasterizer, triangles: &[Triangle], size: (u32, u32)) -> [Picture; 2] {
    LOOKS.map(|look| {
        let mut picture = Picture::new(size.0, size.1);
        picture.pixels_mut().fill(0xBAD);
        let style = Style { look, gamma: [1.0, 1.3][triangles.len() % 2], background: 0x336699 };
        rasterizer.render(&scenes::textures().0, triangles, style, &mut picture);
        picture
    })
}

fn scene() -> impl Strategy<Value = (Vec<Triangle>, (u32, u32))> {
    (vec(scenes::ordinary(), 0..50), (1..120_u32, 1..40_u32))
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn every_instruction_set_draws_the_same((triangles, size) in scene()) {
        let expected = drawn_by(&mut Rasterizer::new(), &triangles, size);
        for level in instruction_sets() {
            let picture = drawn_by(&mut Rasterizer::with_simd(level), &triangles, size);
            prop_assert!(picture == expected, "{level:?}");
        }
    }

    #[test]
    fn every_thread_count_draws_the_same((triangles, size) in scene()) {
        let expected = drawn_by(&mut Rasterizer::new(), &triangles, size);
        for threads in [1, 2, 3, 8] {
            let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let picture = pool.install(|| drawn_by(&mut Rasterizer::new(), &triangles, size));
            prop_assert!(picture == expected, "{threads} threads");
        }
    }

    #[test]
    fn earlier_pictures_leave_no_trace(scenes in vec(scene(), 4)) {
        let mut used = Rasterizer::new();
        for (triangles, size) in scenes {
            let fresh = drawn_by(&mut Rasterizer::new(), &triangles, size);
            prop_assert!(drawn_by(&mut used, &triangles, size) == fresh);
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn nonsense_is_survived_alike_by_every_instruction_set(
        triangles in vec(scenes::wild(), 1..40),
    ) {
        let expected = drawn_by(&mut Rasterizer::new(), &triangles, (19, 21));
        prop_assert!(expected.iter().flat_map(Picture::pixels).all(|&pixel| pixel <= 0xFF_FFFF));
        for level in instruction_sets() {
            let picture = drawn_by(&mut Rasterizer::with_simd(level), &triangles, (19, 21));
            prop_assert!(picture == expected, "{level:?}");
        }
    }
}
