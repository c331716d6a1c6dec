//! Triangles, and the normals that their smoothing groups imply.

use std::collections::{BTreeMap, HashMap};

use glam::{Vec2, Vec3};

/// With more sets of groups than this at one point, each set is smoothed only with itself. No
/// model comes near it, and it keeps the work in proportion to the file.
const MOST_GROUP_SETS: usize = 64;

#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub name: String,
    /// In the mesh's own axes.
    pub vertices: Vec<Vec3>,
    /// One for each vertex, or none. V runs upward.
    pub uvs: Vec<Vec2>,
    pub faces: Vec<Face>,
    /// Whether the file stored it under a left-handed matrix.
    pub is_mirrored: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Face {
    /// Anticlockwise from the front.
    pub vertices: [u16; 3],
    pub material: Option<usize>,
    /// A bit for each smoothing group. Faces that share one have no crease between them.
    pub groups: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Corner {
    pub vertex: u16,
    pub position: Vec3,
    /// Of unit length.
    pub normal: Vec3,
    pub uv: Vec2,
}

impl Mesh {
    /// The triangles of each material.
    pub fn surfaces(&self) -> BTreeMap<Option<usize>, Vec<[Corner; 3]>> {
        let smooth = self.smooth_normals();
        let mut surfaces = BTreeMap::<_, Vec<_>>::new();
        for face in &self.faces {
            let flat = normal(self.points(face)).normalize_or(Vec3::Z);
            surfaces.entry(face.material).or_default().push(face.vertices.map(|vertex| {
                let position = self.vertices[usize::from(vertex)];
                let normal = smooth.get(&(spot(position), face.groups));
                let normal = normal.map_or(flat, |normal| normal.normalize_or(flat));
                let uv = self.uvs.get(usize::from(vertex)).copied().unwrap_or_default();
                Corner { vertex, position, normal, uv }
            }));
        }
        surfaces
    }

    /// By place rather than by vertex, since a seam in a texture doubles the vertices along it.
    fn smooth_normals(&self) -> HashMap<(Spot, u32), Vec3> {
        let mut fans = HashMap::<Spot, BTreeMap<u32, Vec3>>::new();
        for face in self.faces.iter().filter(|face| face.groups != 0) {
            let [a, b, c] = self.points(face);
            let Some(normal) = normal([a, b, c]).try_normalize() else { continue };
            for [here, next, last] in [[a, b, c], [b, c, a], [c, a, b]] {
                let [next, last] = [next, last].map(|end| (end - here).normalize_or_zero());
                let angle = next.dot(last).clamp(-1.0, 1.0).acos();
                let fan = fans.entry(spot(here)).or_default();
                *fan.entry(face.groups).or_default() += normal * angle;
            }
        }
        let mut normals = HashMap::new();
        for (spot, fan) in fans {
            for (&groups, &own) in &fan {
                let sharing = fan.iter().filter(|(other, _)| *other & groups != 0);
                let sharing = sharing.map(|(_, normal)| normal);
                let sum = if fan.len() > MOST_GROUP_SETS { own } else { sharing.sum() };
                normals.insert((spot, groups), sum);
            }
        }
        normals
    }

    fn points(&self, face: &Face) -> [Vec3; 3] {
        face.vertices.map(|vertex| self.vertices[usize::from(vertex)])
    }
}

type Spot = [u32; 3];

fn spot(position: Vec3) -> Spot {
    // Adding zero makes -0 into 0.
    (position + 0.0).to_array().map(f32::to_bits)
}

/// Of unit length, or zero for a triangle with no area.
fn normal([a, b, c]: [Vec3; 3]) -> Vec3 {
    (b - a).as_dvec3().cross((c - a).as_dvec3()).normalize_or_zero().as_vec3()
}
