//! Meshes, all made from sheets of quads bent by a function.

use std::collections::{BTreeMap, HashMap};
use std::f32::consts::{PI, TAU};
use std::ops::{Add, AddAssign};

use glam::{Affine3A, IVec3, Quat, Vec2, Vec3, vec2, vec3};

use super::atlas::Material;
use crate::math::{at, place, turn};

#[derive(Clone, Copy)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
}

/// A quad, clockwise from the front. Two of its corners may coincide.
#[derive(Clone, Copy)]
pub struct Face {
    pub corners: [usize; 4],
    /// Within the material's tile, from 0 to 1.
    pub uv: [Vec2; 4],
    pub material: Material,
}

/// A level ellipse: the X, Y and Z of its centre, then its radii along X and Z.
pub type Ring = [f32; 5];

#[derive(Clone, Default)]
pub struct Shape {
    pub vertices: Vec<Vertex>,
    pub faces: Vec<Face>,
    /// Shines by itself, whatever the room's lights.
    pub luminous: bool,
}

impl Shape {
    /// A smooth sheet of `cells` quads, whose material repeats every `period` quads. `surface` is
    /// given points of the unit square: seen from the front, X runs right and Y down.
    pub fn tiled(
        material: Material,
        cells: [usize; 2],
        period: [usize; 2],
        surface: impl Fn(Vec2) -> Vec3,
    ) -> Self {
        let fraction = |[x, y]: [usize; 2], [across, down]: [usize; 2]| {
            vec2(x as f32 / across as f32, y as f32 / down as f32)
        };
        let grid = |across, down| (0..down).flat_map(move |y| (0..across).map(move |x| [x, y]));
        let vertices = grid(cells[0] + 1, cells[1] + 1)
            .map(|point| Vertex { position: surface(fraction(point, cells)), normal: Vec3::ZERO });
        let faces = grid(cells[0], cells[1]).map(|[x, y]| {
            let steps = [[0, 0], [1, 0], [1, 1], [0, 1]];
            let corners = steps.map(|[i, j]| (y + j) * (cells[0] + 1) + x + i);
            let uv = steps.map(|[i, j]| fraction([x % period[0] + i, y % period[1] + j], period));
            Face { corners, uv, material }
        });
        Self { vertices: vertices.collect(), faces: faces.collect(), luminous: false }.smoothed()
    }

    /// A sheet with its material stretched over it once.
    pub fn sheet(material: Material, cells: [usize; 2], surface: impl Fn(Vec2) -> Vec3) -> Self {
        Self::tiled(material, cells, cells, surface)
    }

    /// One upright quad about the origin, facing -Z.
    pub fn card(material: Material, width: f32, height: f32) -> Self {
        Self::sheet(material, [1, 1], |p| ((p - 0.5) * vec2(width, height)).extend(0.0))
    }

    /// A round plate facing -Z, with its material laid flat over it. `depth` gives Z from the
    /// middle, at 0, to the rim.
    pub fn disc(material: Material, cells: [usize; 2], radius: f32, depth: fn(f32) -> f32) -> Self {
        let mut disc = Self::sheet(material, cells, |p| {
            (Vec2::from_angle(-p.x * TAU) * p.y * radius).extend(depth(p.y))
        });
        for face in &mut disc.faces {
            face.uv =
                face.corners.map(|n| disc.vertices[n].position.truncate() / radius / 2.0 + 0.5);
        }
        disc
    }

    /// A skin over `rings`, from the top down. The middle of the material faces +Z, and each band
    /// takes an equal share of its height.
    pub fn loft(material: Material, sides: usize, rings: &[Ring]) -> Self {
        let bands = rings.len() - 1;
        Self::sheet(material, [sides, bands], |p| {
            let [x, y, z, width, depth] = rings[(p.y * bands as f32).round() as usize];
            vec3(x, y, z) + Self::around(p.x) * vec3(width, 0.0, depth)
        })
    }

    pub fn ball(material: Material, sides: usize, radii: Vec3) -> Self {
        Self::sheet(material, [sides, sides * 2 / 3], |p| {
            let (sin, cos) = (p.y * PI).sin_cos();
            (Self::around(p.x) * sin).with_y(-cos) * radii
        })
    }

    /// A limb or a branch through points that each have a radius.
    pub fn tube(material: Material, sides: usize, path: &[(Vec3, f32)]) -> Self {
        let last = path.len() - 1;
        let heading = |i: usize| (path[last.min(i + 1)].0 - path[i.max(1) - 1].0).normalize();
        let start = Quat::from_rotation_arc(Vec3::Y, heading(0));
        Self::sheet(material, [sides, last], |p| {
            let index = (p.y * last as f32).round() as usize;
            let frame = Quat::from_rotation_arc(heading(0), heading(index)) * start;
            path[index].0 + frame * Self::around(p.x) * path[index].1
        })
    }

    /// Turned on a lathe, with a crisp edge at each radius and height of `profile`, from the top
    /// down. The material fills each band, and repeats every two sides.
    pub fn turned(material: Material, sides: usize, profile: &[[f32; 2]]) -> Self {
        let band = |ends: &[[f32; 2]]| {
            let (from, to) = (Vec2::from(ends[0]), Vec2::from(ends[1]));
            let rows = (from.distance(to) / 320.0).ceil() as usize;
            Self::tiled(material, [sides, rows], [2, rows.min(2)], |p| {
                let point = from.lerp(to, p.y);
                (Self::around(p.x) * point.x).with_y(-point.y)
            })
        };
        profile.windows(2).map(band).sum()
    }

    /// A box standing on the origin, in quads of about `cell` units, four to a repeat.
    pub fn block(material: Material, size: Vec3, cell: f32) -> Self {
        let sides = [0.0, 90.0, 180.0, 270.0].map(|yaw| turn(yaw, 0.0, 0.0));
        let lids = [-90.0, 90.0].map(|pitch| turn(0.0, pitch, 0.0));
        let side = |facing: Quat| {
            let extent = (facing.inverse() * size).abs();
            let cells = [extent.x, extent.y].map(|side| (side / cell).round().max(1.0) as usize);
            Self::tiled(material, cells, [4, 4], |p| facing * ((p - 0.5).extend(-0.5) * extent))
        };
        sides.into_iter().chain(lids).map(side).sum::<Self>().moved(at(0.0, size.y / 2.0, 0.0))
    }

    /// The level direction `fraction` of the way round from -Z, by way of +X.
    pub fn around(fraction: f32) -> Vec3 {
        let (sin, cos) = (fraction.fract() * TAU).sin_cos();
        vec3(sin, 0.0, -cos)
    }

    pub fn transformed(mut self, transform: Affine3A) -> Self {
        let for_normals = transform.matrix3.inverse().transpose();
        for Vertex { position, normal } in &mut self.vertices {
            *position = transform.transform_point3(*position);
            *normal = (for_normals * *normal).normalize_or_zero();
        }
        if transform.matrix3.determinant() < 0.0 {
            for face in &mut self.faces {
                face.corners.reverse();
                face.uv.reverse();
            }
        }
        self
    }

    pub fn moved(self, by: Vec3) -> Self {
        self.transformed(Affine3A::from_translation(by))
    }

    pub fn rotated(self, yaw: f32, pitch: f32, roll: f32) -> Self {
        self.transformed(place(Vec3::ZERO, turn(yaw, pitch, roll)))
    }

    pub fn scaled(self, x: f32, y: f32, z: f32) -> Self {
        self.transformed(Affine3A::from_scale(vec3(x, y, z)))
    }

    pub fn at_each(&self, spots: &[Vec3]) -> Self {
        spots.iter().map(|&spot| self.clone().moved(spot)).sum()
    }

    /// With its mirror image across X.
    pub fn paired(self) -> Self {
        self.clone().scaled(-1.0, 1.0, 1.0) + self
    }

    pub fn luminous(self) -> Self {
        Self { luminous: true, ..self }
    }

    pub fn points(&self) -> impl Iterator<Item = Vec3> {
        self.vertices.iter().map(|vertex| vertex.position)
    }

    pub fn positions(&self, face: &Face) -> [Vec3; 4] {
        face.corners.map(|corner| self.vertices[corner].position)
    }

    /// The faces that `keep` accepts, given their number and their centre.
    pub fn part(&self, keep: impl Fn(usize, Vec3) -> bool) -> Self {
        let mut part = Self { luminous: self.luminous, ..Self::default() };
        let mut renumbered = BTreeMap::new();
        for (index, face) in self.faces.iter().enumerate() {
            if keep(index, self.positions(face).iter().sum::<Vec3>() / 4.0) {
                let corners = face.corners.map(|corner| {
                    *renumbered.entry(corner).or_insert_with(|| {
                        part.vertices.push(self.vertices[corner]);
                        part.vertices.len() - 1
                    })
                });
                part.faces.push(Face { corners, ..*face });
            }
        }
        part
    }

    /// Shares normals by position, so that seams and poles do not show.
    fn smoothed(mut self) -> Self {
        let key = |position: Vec3| (position * 4.0).round().as_ivec3();
        let mut sums = HashMap::<IVec3, Vec3>::new();
        for face in &self.faces {
            let [a, b, c, d] = self.positions(face);
            for corner in [a, b, c, d] {
                *sums.entry(key(corner)).or_default() += (d - b).cross(c - a).normalize_or_zero();
            }
        }
        for vertex in &mut self.vertices {
            vertex.normal = sums[&key(vertex.position)].normalize_or_zero();
        }
        self
    }
}

impl AddAssign for Shape {
    fn add_assign(&mut self, other: Self) {
        let first = self.vertices.len();
        let renumber = |face: Face| Face { corners: face.corners.map(|c| c + first), ..face };
        self.faces.extend(other.faces.into_iter().map(renumber));
        self.vertices.extend(other.vertices);
    }
}

impl Add for Shape {
    type Output = Self;

    fn add(mut self, other: Self) -> Self {
        self += other;
        self
    }
}

impl std::iter::Sum for Shape {
    fn sum<I: Iterator<Item = Self>>(shapes: I) -> Self {
        shapes.fold(Self::default(), Add::add)
    }
}
