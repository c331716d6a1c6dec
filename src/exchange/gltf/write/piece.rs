//! Faces gathered into meshes, one for each set of frames in which they are shown.
//!
//! Core glTF cannot hide a node, and a skinned one ignores its own scale. Scaling bones to nothing
//! would lose their rotations in Blender. So a mesh that comes and goes has a morph target,
//! `hidden`, which shrinks each of its triangles to a point.

use std::collections::{BTreeMap, HashMap};
use std::io;

use glam::{Vec2, Vec3};
use serde_json::{Value, json};

use super::document::{Document, Usage};
use super::materials::{Look, Materials, Paint};
use super::{SPACE, keys};
use crate::level::Face;
use crate::level::Skeleton;

#[derive(Clone, Copy, Default)]
pub struct Corner {
    pub position: Vec3,
    /// Zero takes the face's.
    pub normal: Vec3,
    /// 1 leaves a texel unchanged.
    pub light: Vec3,
    pub weights: [(usize, f32); 2],
}

#[derive(Default)]
pub struct Pieces(Vec<Piece>);

pub struct Piece {
    name: String,
    shown: Vec<bool>,
    triangles: BTreeMap<Look, Vec<Triangle>>,
}

/// Anticlockwise from the front.
type Triangle = [(Corner, Vec2); 3];

/// A skin's index, and its skeleton.
pub type Skin<'a> = Option<(usize, &'a Skeleton)>;

impl Pieces {
    /// The piece that is shown in exactly these frames. A new one is given a `name`.
    pub fn shown(&mut self, shown: Vec<bool>, name: impl FnOnce() -> String) -> &mut Piece {
        let index = self.0.iter().position(|piece| piece.shown == shown).unwrap_or(self.0.len());
        if index == self.0.len() {
            self.0.push(Piece { name: name(), shown, triangles: BTreeMap::new() });
        }
        &mut self.0[index]
    }

    /// Adds a node for each piece that is ever seen.
    pub fn write(
        self,
        document: &mut Document,
        materials: &mut Materials,
        parent: Option<usize>,
        skin: Skin,
    ) -> io::Result<()> {
        let seen = self.0.iter().filter(|it| it.shown.contains(&true) && !it.triangles.is_empty());
        for piece in seen {
            let mesh = piece.mesh(document, materials, skin)?;
            let mut node = json!({ "name": piece.name, "mesh": mesh });
            if let Some((skin, _)) = skin {
                node["skin"] = skin.into();
            }
            let node = document.add_node(parent, node);
            if piece.hides() {
                keys::hide(document, node, &piece.shown);
            }
        }
        Ok(())
    }
}

impl Piece {
    pub fn add(&mut self, materials: &Materials, corners: &[Corner], faces: &[Face], paint: Paint) {
        for face in faces {
            let (look, texels) = materials.look(face, paint);
            for &[a, b, c] in face.triangles() {
                let mut triangle =
                    [a, c, b].map(|at| (corners[usize::from(face.vertices[at])], texels[at]));
                let [a, b, c] = triangle.map(|(corner, _)| corner.position);
                // Without area it shows nothing, unless a joint stretches it.
                let normal = (b - a).cross(c - a).try_normalize();
                if normal.is_none()
                    && triangle.iter().all(|it| it.0.weights == triangle[0].0.weights)
                {
                    continue;
                }
                for (corner, _) in &mut triangle {
                    corner.normal = corner.normal.normalize_or(normal.unwrap_or(Vec3::Y));
                }
                self.triangles.entry(look).or_default().push(triangle);
            }
        }
    }

    fn hides(&self) -> bool {
        self.shown.contains(&false)
    }

    fn mesh(
        &self,
        document: &mut Document,
        materials: &mut Materials,
        skin: Skin,
    ) -> io::Result<usize> {
        let mut primitives = Vec::new();
        for (&look, triangles) in &self.triangles {
            let vanishing_point = |triangle: &Triangle| match skin {
                _ if !self.hides() => Vec3::ZERO,
                Some((_, skeleton)) => skeleton.bones()[last_bone(triangle)].pivot,
                None => triangles[0][0].0.position,
            };
            let (vertices, indices) = weld(triangles, vanishing_point);
            let mut primitive = json!({
                "attributes": attributes(document, &vertices, look, skin.is_some()),
                "indices": document.add_accessor(&indices, Some(Usage::Indices)),
                "material": materials.index(document, look)?,
            });
            if self.hides() {
                let shrink = |vertex: &Vertex| {
                    SPACE.point(vertex.vanishing_point - vertex.corner.position).to_array()
                };
                primitive["targets"] =
                    json!([{ "POSITION": document.add_attribute(&vertices, shrink) }]);
            }
            primitives.push(primitive);
        }
        let mut mesh = json!({ "name": self.name, "primitives": primitives });
        if self.hides() {
            mesh["weights"] = json!([f32::from(!self.shown[0])]);
            mesh["extras"] = json!({ "targetNames": ["hidden"] });
        }
        Ok(document.add("meshes", mesh))
    }
}

/// A triangle spans at most a bone and its parent, and both leave the bone's pivot in one place.
fn last_bone(triangle: &Triangle) -> usize {
    triangle.iter().flat_map(|(corner, _)| corner.weights).fold(0, |last, (bone, _)| last.max(bone))
}

struct Vertex {
    corner: Corner,
    texel: Vec2,
    vanishing_point: Vec3,
}

/// The distinct vertices, and three indices for each triangle.
fn weld(
    triangles: &[Triangle],
    vanishing_point: impl Fn(&Triangle) -> Vec3,
) -> (Vec<Vertex>, Vec<[u32; 1]>) {
    let (mut vertices, mut indices, mut known) = (Vec::new(), Vec::new(), HashMap::new());
    for triangle in triangles {
        let vanishing_point = vanishing_point(triangle);
        for &(corner, texel) in triangle {
            let vectors =
                [corner.position, corner.normal, corner.light, texel.extend(0.0), vanishing_point];
            let key = (
                vectors.map(|it| it.to_array().map(f32::to_bits)),
                corner.weights.map(|(bone, _)| bone),
            );
            indices.push([*known.entry(key).or_insert_with(|| {
                vertices.push(Vertex { corner, texel, vanishing_point });
                vertices.len() as u32 - 1
            })]);
        }
    }
    (vertices, indices)
}

fn attributes(document: &mut Document, vertices: &[Vertex], look: Look, is_skinned: bool) -> Value {
    let positions =
        document.add_attribute(vertices, |it| SPACE.point(it.corner.position).to_array());
    let mut attributes = json!({ "POSITION": positions });
    if look.page.is_some() {
        attributes["TEXCOORD_0"] = document.add_attribute(vertices, |it| it.texel.to_array());
    }
    if look.is_lit() {
        attributes["NORMAL"] =
            document.add_attribute(vertices, |it| SPACE.direction(it.corner.normal).to_array());
    } else {
        attributes["COLOR_0"] =
            document.add_attribute(vertices, |it| look.vertex_colour(it.corner.light).to_array());
    }
    if is_skinned {
        let pairs = |vertex: &Vertex| {
            [vertex.corner.weights[0], vertex.corner.weights[1], (0, 0.0), (0, 0.0)]
        };
        attributes["JOINTS_0"] =
            document.add_attribute(vertices, |it| pairs(it).map(|(bone, _)| bone as u16));
        attributes["WEIGHTS_0"] =
            document.add_attribute(vertices, |it| pairs(it).map(|(_, weight)| weight));
    }
    attributes
}
