//! Sprites, ropes, flares and the rest of what effects add to a picture.

use glam::{Vec2, Vec3, Vec3A};

use super::batch::{Batch, Finish};
use super::optics::Optics;
use super::projection::Frustum;
use super::scenery::Scenery;
use super::sky::HORIZON_RADIUS;
use super::tiles::Tile;
use crate::level::Face;
use crate::raster::{Blend, NEAR, TextureId, Vertex};
use crate::stage::{Atmosphere, Fire, GAME_HEIGHT, Glint, LitVertex, Rope, Shard, Sprite, Streak};

/// Clockwise from the top left.
const SQUARE: [Vec2; 4] = [Vec2::NEG_ONE, Vec2::new(1.0, -1.0), Vec2::ONE, Vec2::new(-1.0, 1.0)];
/// In front of all that is in the world.
const LENS_DEPTH: f32 = 1.5 * NEAR;

/// Draws what is in the world.
pub fn draw(
    batch: &mut Batch,
    optics: &Optics,
    atmosphere: &Atmosphere,
    scenery: Option<&Scenery>,
) {
    let (effects, viewport) = (&atmosphere.effects, &optics.viewport());
    let may_show = |point: Vec3| scenery.is_none_or(|scenery| scenery.is_near(point));
    if let Some(outline) = atmosphere.shadow {
        shadow(batch, optics, outline);
    }
    for length in effects.ropes.iter().filter(|rope| may_show(rope.top)) {
        rope(batch, optics, viewport, length);
    }
    for &Shard { face, corners, light } in &effects.shards {
        let vertices =
            corners.into_iter().map(|position| LitVertex { position, light, normal: Vec3::ZERO });
        let face = Face { vertices: [0, 1, 2, 3], two_sided: true, ..face };
        batch.mesh(optics, viewport, vertices, &[face], Finish::Textures);
    }
    let fires = effects.fires.iter().filter(|fire| may_show(fire.position));
    let flames = fires.flat_map(|&Fire { position, scale, strength }| {
        atmosphere.flames.iter().map(move |flame| Sprite {
            position: position + flame.position * scale,
            width: flame.width * scale,
            colour: flame.colour * strength,
            ..*flame
        })
    });
    for each in flames.chain(effects.sprites.iter().copied()) {
        sprite(batch, optics, viewport, &each);
    }
    for &Streak { ends, colours, width } in &effects.streaks {
        let ends = ends.map(|end| optics.projection.view(end));
        batch.line(optics, viewport, ends, colours.map(|colour| colour / 255.0), width, Blend::Add);
    }
}

/// Draws what happens in the scene's own camera: flares, and the flash.
pub fn draw_on_lens(
    batch: &mut Batch,
    optics: &Optics,
    atmosphere: &Atmosphere,
    scenery: Option<&Scenery>,
) {
    let (effects, viewport) = (&atmosphere.effects, &optics.viewport());
    let shows = |glint: &&Glint| {
        scenery.is_some_and(|scenery| glint.room.is_none_or(|room| scenery.shows(room)))
    };
    for each in effects.glints.iter().filter(shows) {
        glint(batch, optics, viewport, each);
    }
    if effects.flash.max_element() >= 1.0 {
        cover(batch, optics, Vec3::splat(1.0 - effects.flash.z / 255.0), Blend::Multiply);
        cover(batch, optics, effects.flash / 255.0, Blend::Add);
    }
}

/// It comes last, so that light which was added past white fades with the rest.
pub fn fade(batch: &mut Batch, optics: &Optics) {
    if optics.brightness < 1.0 {
        cover(batch, optics, Vec3::splat(optics.brightness), Blend::Multiply);
    }
}

/// Lays one colour over the whole picture.
fn cover(batch: &mut Batch, optics: &Optics, tint: Vec3, blend: Blend) {
    let corner = |corner: Vec2| Vertex {
        position: (corner * 1.1).extend(1.0) * LENS_DEPTH,
        tint,
        ..Vertex::default()
    };
    batch.quad(SQUARE.map(corner), TextureId::WHITE, blend, &optics.viewport());
}

fn sprite(batch: &mut Batch, optics: &Optics, frustum: &Frustum, sprite: &Sprite) {
    const FEWEST_PIXELS: f32 = 4.0;
    let Some(tile) = optics.tiles.sprite(sprite.image) else { return };
    let centre = optics.projection.view(sprite.position);
    let pixel = optics.projection.game_pixel(centre.z);
    let width = sprite.width.min(sprite.most_pixels * pixel).max(FEWEST_PIXELS * pixel);
    let turn = Vec2::from_angle(sprite.angle) * width / 2.0;
    let corners = SQUARE.map(|corner| centre + optics.projection.across(turn.rotate(corner)));
    let tint = optics.added(sprite.colour) * optics.clarity(centre.z);
    image(batch, frustum, corners, tile, tint, Blend::Add);
}

fn glint(batch: &mut Batch, optics: &Optics, frustum: &Frustum, glint: &Glint) {
    let Some(tile) = optics.tiles.sprite(glint.image) else { return };
    let size = optics.projection.size();
    let centre = glint.place * 2.0 / GAME_HEIGHT * Vec2::new(size.y / size.x, 1.0);
    let reach = glint.width * Vec2::new(1.0, size.x / size.y);
    let depth = if glint.is_in_sky { HORIZON_RADIUS / 2.0 } else { LENS_DEPTH };
    let corners = SQUARE.map(|corner| (centre + corner * reach).extend(1.0) * depth);
    let tint = optics.added(glint.colour);
    batch.quad(textured(corners, tile, tint), tile.id, Blend::Add, frustum);
}

fn rope(batch: &mut Batch, optics: &Optics, frustum: &Frustum, rope: &Rope) {
    const LIGHT: f32 = 0.5;
    let Some(tile) = optics.tiles.sprite(rope.image) else { return };
    let [top, bottom] =
        [rope.top, rope.top + Vec3::Y * rope.length].map(|end| optics.projection.view(end));
    let half = optics.projection.across(Vec2::X * rope.width / 2.0);
    let tint = Vec3::splat(LIGHT * optics.clarity(top.z));
    image(
        batch,
        frustum,
        [top - half, top + half, bottom + half, bottom - half],
        tile,
        tint,
        Blend::AlphaTest,
    );
}

/// Adds a sprite's quad, unless it is out of view.
fn image(
    batch: &mut Batch,
    frustum: &Frustum,
    corners: [Vec3A; 4],
    tile: &Tile,
    tint: Vec3,
    blend: Blend,
) {
    if corners.iter().fold(u8::MAX, |shared, &corner| shared & frustum.outside(corner)) == 0 {
        batch.quad(textured(corners.map(Vec3::from), tile, tint), tile.id, blend, frustum);
    }
}

fn textured(corners: [Vec3; 4], tile: &Tile, tint: Vec3) -> [Vertex; 4] {
    let vertex =
        |at| Vertex { position: corners[at], uv: tile.corners[at], tint, glow: Vec3::ZERO };
    std::array::from_fn(vertex)
}

/// The shadow is black that is seen through the mist, and lets most of the floor through.
fn shadow(batch: &mut Batch, optics: &Optics, outline: [Vec3; 8]) {
    const OPACITY: f32 = 79.0 / 255.0;
    const FAN: [[u16; 4]; 3] = [[0, 1, 2, 3], [0, 3, 4, 7], [4, 5, 6, 7]];
    let first = batch.triangles.len();
    let vertices = outline.into_iter().map(|position| LitVertex {
        position,
        light: Vec3::ZERO,
        normal: Vec3::ZERO,
    });
    let faces = FAN.map(|corners| Face { two_sided: true, ..Face::plain(corners) });
    let optics = &Optics { wireframe: false, ..*optics };
    batch.mesh(optics, &optics.viewport(), vertices, &faces, Finish::Plain([0; 3]));
    let let_through = (0..optics.coats).fold(1.0, |share, _| share * (1.0 - OPACITY));
    batch.thin_out(first, 1.0 - let_through);
}
