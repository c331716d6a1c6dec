//! The rasterizer, on triangles made up for the purpose.

mod blending;
mod coverage;
mod gamma;
mod picture;
mod reference;
mod sameness;
mod scenes;
mod smoothness;
mod texturing;

use cutseq::Picture;
use cutseq::internals::raster::{
    Blend, Look, Rasterizer, Rect, Style, TextureId, Textures, Triangle, Vertex,
};
use glam::{Vec2, Vec3};

const LOOKS: [Look; 2] = [Look::Game, Look::Smooth];

fn draw_as(style: Style, textures: &Textures, triangles: &[Triangle], size: (u32, u32)) -> Picture {
    let mut picture = Picture::new(size.0, size.1);
    Rasterizer::new().render(textures, triangles, style, &mut picture);
    picture
}

/// On black.
fn draw(look: Look, textures: &Textures, triangles: &[Triangle], size: (u32, u32)) -> Picture {
    draw_as(Style { look, ..Style::default() }, textures, triangles, size)
}

/// A picture that must be the same in both looks.
#[track_caller]
fn draw_both(
    textures: &Textures,
    triangles: &[Triangle],
    size: (u32, u32),
    background: u32,
) -> Picture {
    let [game, smooth] = LOOKS
        .map(|look| draw_as(Style { look, gamma: 1.0, background }, textures, triangles, size));
    assert!(game == smooth, "the looks differ");
    game
}

/// An untextured triangle of one colour, given as `0xRRGGBB`.
fn flat(corners: [Vec3; 3], colour: u32, blend: Blend) -> Triangle {
    let [_, red, green, blue] = colour.to_be_bytes().map(f32::from);
    let glow = Vec3::new(red, green, blue) / 255.0;
    let vertices = corners.map(|position| Vertex { position, glow, ..Vertex::default() });
    Triangle { vertices, texture: TextureId::WHITE, blend, scissor: Rect::EVERYTHING }
}

/// Two triangles of one colour that fill the picture.
fn wall(distance: f32, colour: u32, blend: Blend) -> [Triangle; 2] {
    let corner = |x, y| Vec3::new(x, y, 1.0) * distance;
    let [a, b, c, d] = [corner(-1.0, -1.0), corner(1.0, -1.0), corner(1.0, 1.0), corner(-1.0, 1.0)];
    [flat([a, b, c], colour, blend), flat([a, c, d], colour, blend)]
}

/// Two triangles that fill the picture with the texels between two places.
fn poster(distance: f32, texture: TextureId, [from, to]: [Vec2; 2], blend: Blend) -> [Triangle; 2] {
    wall(distance, 0, blend).map(|triangle| {
        let vertices = triangle.vertices.map(|vertex| {
            let across = vertex.position.truncate() / distance * 0.5 + 0.5;
            Vertex { uv: from + (to - from) * across, tint: Vec3::ONE, ..vertex }
        });
        Triangle { vertices, texture, ..triangle }
    })
}

/// The colour of a picture that has only one.
#[track_caller]
fn only_colour(picture: &Picture) -> u32 {
    let first = picture.pixels()[0];
    let other = picture.pixels().iter().position(|&pixel| pixel != first);
    assert_eq!(other, None, "that pixel differs from the first, which is {first:06x}");
    first
}
