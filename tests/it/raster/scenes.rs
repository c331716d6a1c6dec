//! Random triangles, and textures for them.

use cutseq::internals::raster::{Blend, Rect, TextureId, Textures, Triangle, Vertex};
use glam::{Vec2, Vec3};
use proptest::array::{uniform2, uniform3, uniform4};
use proptest::prelude::*;
use proptest::sample::select;

/// A set of noisy textures, and their ids.
pub fn textures() -> (Textures, Vec<TextureId>) {
    let mut textures = Textures::new();
    let noise = |x: u32, y: u32| crc32fast::hash(&[x as u8, y as u8]);
    let sheet = textures.add(16, 12, noise);
    let part = textures.crop(sheet, Rect { left: 9, top: 7, right: 16, bottom: 12 });
    let strip = textures.add(1, 9, noise);
    (textures, vec![TextureId::WHITE, sheet, part, strip])
}

/// Triangles that cross each other, the sides of the view and the near plane.
pub fn ordinary() -> impl Strategy<Value = Triangle> {
    let position = (-150.0..150.0_f32, -150.0..150.0_f32, -30.0..200.0_f32).prop_map(Vec3::from);
    let colour = |most: f32| uniform3(0.0..most).prop_map(Vec3::from);
    let uv = uniform2(-2.0..18.0_f32).prop_map(Vec2::from);
    let glow = prop_oneof![3 => Just(Vec3::ZERO), 1 => colour(0.5)];
    let scissor = prop_oneof![3 => Just([0, 0, 999, 999]), 1 => uniform4(-5..60)];
    triangle((position, uv, colour(1.0), glow), scissor)
}

/// Triangles with any bits at all in any field.
pub fn wild() -> impl Strategy<Value = Triangle> {
    let odd = [0.0, -0.0, 10.0, 1e-40, f32::MAX, f32::MIN, f32::INFINITY, f32::NAN, -f32::NAN];
    let number = || {
        let bits = any::<u32>().prop_map(f32::from_bits);
        prop_oneof![6 => -50.0..100.0_f32, 1 => select(odd.to_vec()), 1 => bits]
    };
    let vector = || uniform3(number()).prop_map(Vec3::from);
    let scissor = prop_oneof![Just([i32::MIN, i32::MIN, i32::MAX, i32::MAX]), any::<[i32; 4]>()];
    triangle((vector(), uniform2(number()).prop_map(Vec2::from), vector(), vector()), scissor)
}

fn triangle(
    vertex: impl Strategy<Value = (Vec3, Vec2, Vec3, Vec3)>,
    scissor: impl Strategy<Value = [i32; 4]>,
) -> impl Strategy<Value = Triangle> {
    let vertex = vertex.prop_map(|(position, uv, tint, glow)| Vertex { position, uv, tint, glow });
    let scissor = scissor.prop_map(|[left, top, right, bottom]| Rect { left, top, right, bottom });
    let blend =
        select(vec![Blend::Opaque, Blend::Embossed, Blend::AlphaTest, Blend::Add, Blend::Multiply]);
    (uniform3(vertex), select(textures().1), blend, scissor).prop_map(
        |(vertices, texture, blend, scissor)| Triangle { vertices, texture, blend, scissor },
    )
}
