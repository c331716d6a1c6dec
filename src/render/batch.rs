//! Lit meshes become triangles, less those that face away or are out of view.

use glam::{Vec2, Vec3, Vec3A, Vec3Swizzles};

use super::optics::Optics;
use super::projection::{Frustum, ahead_of};
use super::tiles::Tile;
use super::trim::Polygon;
use crate::level::{Face, FaceBlend};
use crate::raster::{Blend, NEAR, TextureId, Triangle, Vertex};
use crate::stage::LitVertex;

/// The sprite that shiny faces mirror.
const HIGHLIGHT: usize = 11;

/// A vertex that is ready to be a triangle's corner.
#[derive(Clone, Copy)]
struct Corner {
    position: Vec3A,
    /// As seen through the mist.
    tint: Vec3A,
    glow: Vec3A,
    /// For a face that is added, which takes neither mist nor glow: they would light up the black
    /// around a flame or a sunbeam.
    added_tint: Vec3A,
    /// The game adds the glow to a bump map too, which is about a half.
    bump_gain: Vec3A,
    normal: Vec3,
    outside: u8,
}

/// Triangles, and the room to work them out in. It is kept from picture to picture.
#[derive(Default)]
pub struct Batch {
    pub triangles: Vec<Triangle>,
    corners: Vec<Corner>,
}

/// What a mesh's faces are covered with.
#[derive(Clone, Copy)]
pub enum Finish {
    Textures,
    Plain([u8; 3]),
}

impl Batch {
    pub fn mesh(
        &mut self,
        optics: &Optics,
        frustum: &Frustum,
        vertices: impl Iterator<Item = LitVertex>,
        faces: &[Face],
        finish: Finish,
    ) {
        let dye = match finish {
            Finish::Textures => Vec3A::ONE,
            Finish::Plain(colour) => Vec3A::from(colour.map(f32::from)) / 255.0,
        };
        let mut corners = std::mem::take(&mut self.corners);
        corners.clear();
        corners.extend(vertices.map(|vertex| Corner::new(optics, frustum, vertex, dye)));
        for face in faces {
            let corners = face.vertices.map(|vertex| &corners[usize::from(vertex)]);
            if corners.iter().fold(u8::MAX, |shared, corner| shared & corner.outside) == 0 {
                let tile = match finish {
                    Finish::Textures => optics.tiles.get(face.texture),
                    Finish::Plain(_) => &Tile::WHITE,
                };
                self.face(optics, frustum, face, corners, tile);
            }
        }
        self.corners = corners;
    }

    #[inline]
    fn face(
        &mut self,
        optics: &Optics,
        frustum: &Frustum,
        face: &Face,
        corners: [&Corner; 4],
        tile: &Tile,
    ) {
        let first = self.triangles.len();
        let blend = match face.blend {
            FaceBlend::Opaque if tile.is_embossed => Blend::Embossed,
            FaceBlend::Opaque => Blend::Opaque,
            FaceBlend::AlphaTest => Blend::AlphaTest,
            FaceBlend::Additive => Blend::Add,
        };
        for triangle in face.triangles() {
            let own = triangle.map(|at| corners[at]);
            let [a, b, c] = own.map(|corner| corner.position);
            if !face.two_sided && (b - a).cross(c - a).dot(a) <= 0.0 {
                continue;
            }
            let is_cut = own.iter().any(|corner| corner.outside != 0);
            let vertices = triangle.map(|at| corners[at].vertex(tile.corners[at], blend));
            self.triangle(vertices, tile.id, blend, frustum, is_cut);
            if face.shine > 0
                && let Some(highlight) = optics.tiles.sprite(HIGHLIGHT)
            {
                let vertices = own.map(|corner| corner.mirroring(highlight, face.shine, optics));
                self.triangle(vertices, highlight.id, Blend::Add, frustum, is_cut);
            }
        }
        if optics.wireframe && self.triangles.len() > first {
            self.outline(optics, frustum, corners.map(|corner| corner.position));
        }
    }

    #[inline]
    fn triangle(
        &mut self,
        vertices: [Vertex; 3],
        texture: TextureId,
        blend: Blend,
        frustum: &Frustum,
        is_cut: bool,
    ) {
        let triangle = |vertices| Triangle { vertices, texture, blend, scissor: frustum.rect };
        if is_cut {
            self.triangles.extend(Polygon::trimmed(vertices, frustum).triangles().map(triangle));
        } else {
            self.triangles.push(triangle(vertices));
        }
    }

    fn outline(&mut self, optics: &Optics, frustum: &Frustum, corners: [Vec3A; 4]) {
        const WIRE: Vec3 = Vec3::new(0.55, 0.95, 0.75);
        /// Draws the wires towards the eye, so that their own face does not hide them.
        const LIFT: f32 = 0.99;
        for side in 0..4 {
            let ends = [corners[side] * LIFT, corners[(side + 1) % 4] * LIFT];
            self.line(optics, frustum, ends, [WIRE; 2], 0.0, Blend::Opaque);
        }
    }

    /// Adds a line between two view positions. It is `width` world units wide, or else a hairline.
    pub fn line(
        &mut self,
        optics: &Optics,
        frustum: &Frustum,
        ends: [Vec3A; 2],
        colours: [Vec3; 2],
        width: f32,
        blend: Blend,
    ) {
        let size = optics.projection.size();
        let Some([from, to]) = ahead_of(NEAR, ends[0], ends[1]) else { return };
        let Some(along) = ((to.xy() / to.z - from.xy() / from.z) * size).try_normalize() else {
            return;
        };
        let hair = (along.perp() * (size.y / 900.0).max(1.0) / size).extend(0.0);
        let wide = Vec3::from(optics.projection.across(along.perp() * width / 2.0));
        let corner = |end: Vec3A, side: f32, colour: Vec3| {
            let across = if wide.length() > hair.length() * end.z { wide } else { hair * end.z };
            Vertex { position: Vec3::from(end) + across * side, tint: colour, ..Vertex::default() }
        };
        let quad = [
            corner(from, -1.0, colours[0]),
            corner(from, 1.0, colours[0]),
            corner(to, 1.0, colours[1]),
            corner(to, -1.0, colours[1]),
        ];
        self.quad(quad, TextureId::WHITE, blend, frustum);
    }

    /// Adds a quad as it is, whichever way it faces.
    pub fn quad(
        &mut self,
        [a, b, c, d]: [Vertex; 4],
        texture: TextureId,
        blend: Blend,
        frustum: &Frustum,
    ) {
        for vertices in [[a, b, c], [a, c, d]] {
            self.triangle(vertices, texture, blend, frustum, false);
        }
    }

    /// Lets what is behind show through the triangles from `first` on.
    pub fn thin_out(&mut self, first: usize, opacity: f32) {
        let depth = |triangle: &Triangle| {
            triangle.vertices.iter().map(|vertex| vertex.position.z).sum::<f32>()
        };
        let mut solid = self.triangles.split_off(first);
        solid.sort_by(|a, b| depth(b).total_cmp(&depth(a)));
        for triangle in solid {
            if triangle.blend.hides() {
                let behind = |vertex| Vertex {
                    tint: Vec3::splat(1.0 - opacity),
                    glow: Vec3::ZERO,
                    ..vertex
                };
                let vertices = triangle.vertices.map(behind);
                self.triangles.push(Triangle {
                    vertices,
                    texture: TextureId::WHITE,
                    blend: Blend::Multiply,
                    ..triangle
                });
            }
            let own = |vertex: Vertex| Vertex {
                tint: vertex.tint * opacity,
                glow: vertex.glow * opacity,
                ..vertex
            };
            self.triangles.push(Triangle {
                vertices: triangle.vertices.map(own),
                blend: Blend::Add,
                ..triangle
            });
        }
    }
}

impl Corner {
    #[inline]
    fn new(optics: &Optics, frustum: &Frustum, vertex: LitVertex, dye: Vec3A) -> Self {
        let offset = optics.projection.offset(vertex.position);
        let position = optics.swayed(optics.projection.view_from_eye(offset));
        let (tint, glow) = optics.shade(vertex.light.into(), position.z);
        let (clear, haze) =
            optics.mist.map_or((1.0, Vec3A::ZERO), |mist| mist.veil(offset, position.z));
        Self {
            position,
            tint: tint * dye * clear,
            glow: glow * clear + haze,
            added_tint: tint * dye * f32::from(optics.coats),
            bump_gain: 1.0 + 2.0 * glow,
            normal: vertex.normal,
            outside: frustum.outside(position),
        }
    }

    #[inline]
    fn vertex(&self, uv: Vec2, blend: Blend) -> Vertex {
        let (tint, glow) = match blend {
            Blend::Add => (self.added_tint, Vec3A::ZERO),
            Blend::Embossed => {
                (self.tint * self.bump_gain, (self.glow * self.bump_gain).min(Vec3A::ONE))
            }
            _ => (self.tint, self.glow),
        };
        Vertex { position: self.position.into(), uv, tint: tint.into(), glow: glow.into() }
    }

    /// The place in the highlight that its normal points at. `shine` is in 32nds.
    fn mirroring(&self, highlight: &Tile, shine: u8, optics: &Optics) -> Vertex {
        let [first, _, last, _] = highlight.corners;
        let uv = first + (last - first + 2.0) * (optics.projection.lean(self.normal) + 1.0) / 2.0;
        let tint = (self.added_tint * (f32::from(shine) / 32.0)).into();
        Vertex { position: self.position.into(), uv, tint, glow: Vec3::ZERO }
    }
}
