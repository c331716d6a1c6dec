//! Lit meshes become triangles, less those that face away or are out of view.

use glam::{Vec2, Vec3, Vec3A, Vec3Swizzles};

use super::projection::{Frustum, Projection, ahead_of};
use super::tiles::{Tile, Tiles};
use crate::level::{Face, FaceBlend, TILE};
use crate::raster::{Blend, NEAR, TextureId, Triangle, Vertex};
use crate::stage::NEUTRAL;

const FOG_START: f32 = 12.0 * TILE;
const FOG_END: f32 = 20.0 * TILE;

/// What everything in one picture is drawn with.
#[derive(Clone, Copy)]
pub struct Optics<'a> {
    pub projection: Projection,
    /// The part of the picture between the bars.
    pub viewport: Frustum,
    pub tiles: &'a Tiles,
    /// The fade: 0 is black.
    pub brightness: f32,
    pub fog: bool,
    pub wireframe: bool,
}

/// A vertex that is ready to be a triangle's corner.
#[derive(Clone, Copy)]
struct Corner {
    position: Vec3A,
    tint: Vec3A,
    glow: Vec3A,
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

impl Optics<'_> {
    /// Splits a vertex's light into what scales its texels and what is added to them.
    #[inline]
    pub fn shade(&self, light: Vec3A, distance: f32) -> (Vec3A, Vec3A) {
        let clarity = if self.fog {
            ((FOG_END - distance) * (1.0 / (FOG_END - FOG_START))).clamp(0.0, 1.0)
        } else {
            1.0
        };
        let light = light.min(Vec3A::splat(255.0)) * clarity;
        let excess = (light - NEUTRAL).max(Vec3A::ZERO);
        ((light - excess) * (self.brightness / NEUTRAL), excess * (self.brightness / 2.0 / 255.0))
    }
}

impl Batch {
    /// Adds a mesh whose vertices are given as their view position and light.
    pub fn mesh(
        &mut self,
        optics: &Optics,
        frustum: &Frustum,
        vertices: impl Iterator<Item = (Vec3A, Vec3A)>,
        faces: &[Face],
        finish: Finish,
    ) {
        let dye = match finish {
            Finish::Textures => Vec3A::ONE,
            Finish::Plain(colour) => Vec3A::from(colour.map(f32::from)) / 255.0,
        };
        self.corners.clear();
        self.corners.extend(vertices.map(|(position, light)| {
            let (tint, glow) = optics.shade(light, position.z);
            Corner { position, tint: tint * dye, glow, outside: frustum.outside(position) }
        }));
        for face in faces {
            let corners = face.vertices.map(|vertex| &self.corners[usize::from(vertex)]);
            if corners.iter().fold(u8::MAX, |shared, corner| shared & corner.outside) != 0 {
                continue;
            }
            let tile = match finish {
                Finish::Textures => optics.tiles.get(face.texture),
                Finish::Plain(_) => &Tile::WHITE,
            };
            let first = self.triangles.len();
            for triangle in face.triangles() {
                let [a, b, c] = triangle.map(|at| corners[at].position);
                if face.two_sided || (b - a).cross(c - a).dot(a) > 0.0 {
                    let vertices =
                        triangle.map(|at| corners[at].vertex(tile.corners[at], face.blend));
                    self.triangles.push(Triangle {
                        vertices,
                        texture: tile.id,
                        blend: blend(face.blend),
                        scissor: frustum.rect,
                    });
                }
            }
            if optics.wireframe && self.triangles.len() > first {
                self.outline(optics, frustum, corners.map(|corner| corner.position));
            }
        }
    }

    fn outline(&mut self, optics: &Optics, frustum: &Frustum, corners: [Vec3A; 4]) {
        const WIRE: Vec3 = Vec3::new(0.55, 0.95, 0.75);
        /// Draws the wires towards the eye, so that their own face does not hide them.
        const LIFT: f32 = 0.99;
        for side in 0..4 {
            self.line(
                optics,
                frustum,
                [corners[side] * LIFT, corners[(side + 1) % 4] * LIFT],
                [WIRE; 2],
                Blend::Opaque,
            );
        }
    }

    /// Adds a hairline between two view positions.
    pub fn line(
        &mut self,
        optics: &Optics,
        frustum: &Frustum,
        ends: [Vec3A; 2],
        colours: [Vec3; 2],
        blend: Blend,
    ) {
        let size = optics.projection.size();
        let Some([from, to]) = ahead_of(NEAR, ends[0], ends[1]) else { return };
        let Some(along) = ((to.xy() / to.z - from.xy() / from.z) * size).try_normalize() else {
            return;
        };
        let across = (along.perp() * (size.y / 900.0).max(1.0) / size).extend(0.0);
        let corner = |end: Vec3A, side: f32, colour: Vec3| Vertex {
            position: Vec3::from(end) + across * side * end.z,
            tint: colour * optics.brightness,
            ..Vertex::default()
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
        let triangles = [[a, b, c], [a, c, d]].map(|vertices| Triangle {
            vertices,
            texture,
            blend,
            scissor: frustum.rect,
        });
        self.triangles.extend(triangles);
    }
}

impl Corner {
    #[inline]
    fn vertex(&self, uv: Vec2, blend: FaceBlend) -> Vertex {
        // Glow would light up the black around a flame or a sunbeam.
        let glow = if blend == FaceBlend::Additive { Vec3A::ZERO } else { self.glow };
        Vertex { position: self.position.into(), uv, tint: self.tint.into(), glow: glow.into() }
    }
}

fn blend(blend: FaceBlend) -> Blend {
    match blend {
        FaceBlend::Opaque => Blend::Opaque,
        FaceBlend::AlphaTest => Blend::AlphaTest,
        FaceBlend::Additive => Blend::Add,
    }
}
