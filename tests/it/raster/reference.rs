//! The rasterizer against a ray tracer that follows the definitions in double precision.

use cutseq::internals::raster::{
    Blend, Look, NEAR, Style, Texture, TextureId, Textures, Triangle, Vertex,
};
use glam::{DMat3, DVec2, DVec3, DVec4, Vec3, Vec4Swizzles};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{draw_as, scenes};
use crate::support::seeded;

const SIZE: (u32, u32) = (75, 37);
const WHITE: DVec3 = DVec3::splat(255.0);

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

fn hit(textures: &Textures, triangle: &Triangle, place: DVec2) -> Option<Hit> {
    let matrix = |field: fn(Vertex) -> Vec3| {
        let [a, b, c] = triangle.vertices.map(|vertex| field(vertex).as_dvec3());
        DMat3::from_cols(a, b, c)
    };
    let centre = place / DVec2::new(SIZE.0.into(), SIZE.1.into());
    let along = matrix(|v| v.position).inverse() * (centre * 2.0 - 1.0).extend(1.0);
    let distance = along.element_sum().recip();
    let (scissor, x, y) = (triangle.scissor, place.x as i32, place.y as i32);
    let inside =
        (scissor.left..scissor.right).contains(&x) && (scissor.top..scissor.bottom).contains(&y);
    (inside && along.min_element() > 0.0 && distance >= NEAR.into()).then(|| {
        let value = |field| matrix(field) * along * distance;
        let texel = sample(textures.get(triangle.texture), value(|v| v.uv.extend(0.0)).truncate());
        let colour = texel.xyz() * value(|v| v.tint) + value(|v| v.glow) * 255.0;
        let relief = if triangle.blend == Blend::Embossed { texel.w / 128.0 } else { 1.0 };
        let colour = (colour.min(WHITE) * relief).min(WHITE);
        Hit { distance, colour, alpha: texel.w, blend: triangle.blend }
    })
}

/// `None` where an alpha is so close to a half, or a depth to another, that rounding may decide.
fn trace(textures: &Textures, triangles: &[Triangle], place: DVec2) -> Option<DVec3> {
    let hits: Vec<_> = triangles.iter().filter_map(|each| hit(textures, each, place)).collect();
    if hits.iter().any(|hit| hit.blend == Blend::AlphaTest && (hit.alpha - 127.5).abs() < 3.0) {
        return None;
    }
    let level = |a: &Hit, b: &Hit| (a.distance / b.distance - 1.0).abs() < 1e-4;
    if hits.iter().any(|a| hits.iter().filter(|b| level(a, b)).count() > 1) {
        return None;
    }
    let hides =
        |hit: &&Hit| hit.blend.is_opaque() || hit.blend == Blend::AlphaTest && hit.alpha > 127.5;
    let nearest = hits.iter().filter(hides).min_by(|a, b| a.distance.total_cmp(&b.distance));
    let (distance, behind) =
        nearest.map_or((f64::MAX, DVec3::splat(128.0)), |hit| (hit.distance, hit.colour));
    let in_front = hits.iter().filter(|hit| hit.distance <= distance);
    Some(in_front.fold(behind, |behind, hit| match hit.blend {
        Blend::Add => (behind + hit.colour).min(WHITE),
        Blend::Multiply => behind * hit.colour / 255.0,
        Blend::Opaque | Blend::Embossed | Blend::AlphaTest => behind,
    }))
}

/// Compares each pixel with the mean of the rays through these places in it.
fn compare(
    look: Look,
    triangles: &[Triangle],
    places: &[[f64; 2]],
    tolerance: f64,
) -> Result<(), TestCaseError> {
    let (textures, _) = scenes::textures();
    let picture =
        draw_as(Style { look, gamma: 1.0, background: 0x808080 }, &textures, triangles, SIZE);
    for (x, y) in (0..SIZE.1).flat_map(|y| (0..SIZE.0).map(move |x| (x, y))) {
        let corner = DVec2::new(x.into(), y.into());
        let rays = places.iter().map(|&at| trace(&textures, triangles, corner + DVec2::from(at)));
        let Some(sum) = rays.sum::<Option<DVec3>>() else { continue };
        let expected = sum / places.len() as f64;
        let drawn = DVec3::from(picture.pixel(x, y).unwrap().map(f64::from));
        prop_assert!(drawn.abs_diff_eq(expected, tolerance), "{drawn} for {expected} at {x}, {y}");
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn the_games_look_matches_a_ray_tracer(triangles in vec(scenes::ordinary(), 1..8)) {
        // Filter weights have 7 or 8 bits, and these textures jump by up to 255 between texels.
        compare(Look::Game, &triangles, &[[0.5, 0.5]], 5.0)?;
    }

    #[test]
    fn smooth_edges_and_crossings_match_four_rays(mut triangles in vec(scenes::ordinary(), 1..8)) {
        for Triangle { vertices, texture, .. } in &mut triangles {
            let Vertex { tint, glow, .. } = vertices[0];
            *vertices = vertices.map(|vertex| Vertex { tint, glow, ..vertex });
            *texture = TextureId::WHITE;
        }
        let places = [[0.125, 0.375], [0.375, 0.875], [0.625, 0.125], [0.875, 0.625]];
        compare(Look::Smooth, &triangles, &places, 3.0)?;
    }
}
