//! The rasterizer against a ray tracer that follows the definitions in double precision.

use cutseq::internals::raster::{Blend, NEAR, Texture, Textures, Triangle, Vertex};
use glam::{DMat3, DVec2, DVec3, DVec4, Vec3, Vec4Swizzles};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{draw, scenes};
use crate::support::seeded;

const SIZE: (u32, u32) = (53, 37);

struct Hit {
    distance: f64,
    colour: DVec3,
    alpha: f64,
    blend: Blend,
}

fn sample(texture: Texture, uv: DVec2) -> DVec4 {
    let place = (uv - 0.5).max(DVec2::ZERO);
    let texel = |right, down| {
        let texel = texture.texel(place.x as u32 + right, place.y as u32 + down);
        DVec4::from(texel.rotate_left(8).to_be_bytes().map(f64::from))
    };
    let row = |down| texel(0, down).lerp(texel(1, down), place.x.fract());
    row(0).lerp(row(1), place.y.fract())
}

fn hit(textures: &Textures, triangle: &Triangle, (x, y): (i32, i32)) -> Option<Hit> {
    let matrix = |field: fn(Vertex) -> Vec3| {
        let [a, b, c] = triangle.vertices.map(|vertex| field(vertex).as_dvec3());
        DMat3::from_cols(a, b, c)
    };
    let centre = (DVec2::new(x.into(), y.into()) + 0.5) / DVec2::new(SIZE.0.into(), SIZE.1.into());
    let along = matrix(|v| v.position).inverse() * (centre * 2.0 - 1.0).extend(1.0);
    let distance = along.element_sum().recip();
    let scissor = triangle.scissor;
    let inside =
        (scissor.left..scissor.right).contains(&x) && (scissor.top..scissor.bottom).contains(&y);
    (inside && along.min_element() > 0.0 && distance >= NEAR.into()).then(|| {
        let value = |field| matrix(field) * along * distance;
        let texel = sample(textures.get(triangle.texture), value(|v| v.uv.extend(0.0)).truncate());
        let colour = texel.xyz() * value(|v| v.tint) + value(|v| v.glow) * 255.0;
        let colour = colour.min(DVec3::splat(255.0));
        Hit { distance, colour, alpha: texel.w, blend: triangle.blend }
    })
}

/// `None` where an alpha is so close to a half that rounding may decide.
fn trace(textures: &Textures, triangles: &[Triangle], pixel: (i32, i32)) -> Option<DVec3> {
    let hits: Vec<_> = triangles.iter().filter_map(|each| hit(textures, each, pixel)).collect();
    if hits.iter().any(|hit| hit.blend == Blend::AlphaTest && (hit.alpha - 127.5).abs() < 3.0) {
        return None;
    }
    let hides = |hit: &&Hit| {
        hit.blend == Blend::Opaque || hit.blend == Blend::AlphaTest && hit.alpha > 127.5
    };
    let nearest = hits.iter().filter(hides).min_by(|a, b| a.distance.total_cmp(&b.distance));
    let (distance, behind) =
        nearest.map_or((f64::MAX, DVec3::splat(128.0)), |hit| (hit.distance, hit.colour));
    let in_front = hits.iter().filter(|hit| hit.distance <= distance);
    Some(in_front.fold(behind, |behind, hit| match hit.blend {
        Blend::Add => (behind + hit.colour).min(DVec3::splat(255.0)),
        Blend::Multiply => behind * hit.colour / 255.0,
        Blend::Opaque | Blend::Embossed | Blend::AlphaTest => behind,
    }))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn pictures_match_a_ray_tracer(triangles in vec(scenes::ordinary(), 1..8)) {
        let (textures, _) = scenes::textures();
        let picture = draw(&textures, &triangles, SIZE, 0x808080);
        for (x, y) in (0..SIZE.1).flat_map(|y| (0..SIZE.0).map(move |x| (x, y))) {
            let Some(expected) = trace(&textures, &triangles, (x as i32, y as i32)) else {
                continue;
            };
            let drawn = DVec3::from(picture.pixel(x, y).unwrap().map(f64::from));
            // Filter weights have 8 bits, and these textures jump by up to 255 between texels.
            prop_assert!(drawn.abs_diff_eq(expected, 4.0), "{drawn} for {expected} at {x}, {y}");
        }
    }
}
