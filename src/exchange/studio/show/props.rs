//! Mesh nodes as a level's props.

use std::collections::HashMap;
use std::ops::Range;

use glam::{Affine3A, Vec2, Vec3};

use super::paint::Paints;
use super::tiling::{self, Point};
use crate::exchange::studio::document::{Document, Kind};
use crate::exchange::studio::samples::Samples;
use crate::level::{Face, Level, Mesh, MeshLighting, Page, Prop, Texture};

/// The repeats of images that faces are cut for, with those of every instance. Any further face
/// takes its plain colour.
const MAX_REPEATS: f32 = 200_000.0;
/// Each has three vertices of its own, which are counted in 16 bits.
const FACES_IN_A_MESH: usize = u16::MAX as usize / 3;

struct Builder<'a> {
    level: &'a mut Level,
    document: &'a Document,
    paints: Paints,
    /// How many nodes show each of the document's meshes.
    instances: Vec<f32>,
    repeats: f32,
}

pub fn add(level: &mut Level, document: &Document, paints: Paints, to_game: Affine3A) {
    let mut instances = vec![0.0; document.meshes.len()];
    for node in &document.nodes {
        if let Kind::Mesh { mesh, .. } = node.kind {
            instances[mesh] += 1.0;
        }
    }
    let mut builder = Builder { level, document, paints, instances, repeats: 0.0 };
    let mut built = HashMap::new();
    for node in &document.nodes {
        let Kind::Mesh { mesh, pivot, ref shown } = node.kind else { continue };
        // A negative scale shows faces from behind, so for those frames there is a reversed mesh.
        for is_mirrored in [false, true] {
            let places = Samples::new(node.world.count().max(shown.count()), |frame| {
                let world = node.world.at(frame);
                let is_seen = shown.at(frame) && (world.matrix3.determinant() < 0.0) == is_mirrored;
                is_seen.then(|| to_game * world * Affine3A::from_translation(-pivot))
            });
            if places.values() != [None] {
                let meshes = built.entry((mesh, is_mirrored));
                let meshes = meshes.or_insert_with(|| builder.meshes(mesh, is_mirrored)).clone();
                let props = meshes.map(|mesh| Prop { mesh, places: places.values().to_vec() });
                builder.level.props.extend(props);
            }
        }
    }
}

impl Builder<'_> {
    /// Adds one of the document's meshes, as however many of the level's it takes.
    fn meshes(&mut self, index: usize, is_mirrored: bool) -> Range<usize> {
        let (source, instances) = (&self.document.meshes[index], self.instances[index]);
        let mut faces = Vec::new();
        for (index, triangles) in source.surfaces() {
            let (material, paint) = (self.document.material(index), self.paints.get(index));
            let page = paint.page.filter(|_| !source.uvs.is_empty());
            for [a, b, c] in triangles {
                // A level's faces are clockwise.
                let corners = if is_mirrored { [a, b, c] } else { [a, c, b] };
                let triangle = corners.map(|it| Point {
                    position: it.position,
                    normal: it.normal,
                    uv: material.image_point(it.uv),
                });
                match page.filter(|_| self.affords(&triangle, instances)) {
                    Some(page) => faces.extend(tiling::cut(triangle).into_iter().map(|piece| {
                        (Face { texture: self.texture(page, &piece), ..paint.plain }, piece)
                    })),
                    None => faces.push((paint.plain, triangle)),
                }
            }
        }
        let first = self.level.meshes.len();
        self.level.meshes.extend(faces.chunks(FACES_IN_A_MESH).map(mesh));
        first..self.level.meshes.len()
    }

    fn affords(&mut self, triangle: &[Point; 3], instances: f32) -> bool {
        let repeats = self.repeats + (tiling::span(triangle).1.element_product() - 1.0) * instances;
        let affords = repeats <= MAX_REPEATS;
        if affords {
            self.repeats = repeats;
        }
        affords
    }

    fn texture(&mut self, page: usize, [a, b, c]: &[Point; 3]) -> usize {
        let corners = [a, b, c, c].map(|it| it.uv.clamp(Vec2::ZERO, Vec2::ONE) * Page::SIDE as f32);
        self.level.textures.push(Texture { page, corners });
        self.level.textures.len() - 1
    }
}

fn mesh(faces: &[(Face, [Point; 3])]) -> Mesh {
    let points = || faces.iter().flat_map(|(_, points)| points);
    let numbered = faces.iter().zip(0..).map(|(&(face, _), number): (_, u16)| Face {
        vertices: [0, 1, 2, 2].map(|corner| 3 * number + corner),
        ..face
    });
    Mesh {
        vertices: points().map(|point| point.position).collect(),
        lighting: MeshLighting::Normals(points().map(|point| point.normal).collect()),
        faces: numbered.collect(),
        centre: Vec3::ZERO,
        radius: points().map(|point| point.position.length()).fold(0.0, f32::max),
    }
}
