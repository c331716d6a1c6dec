//! The camera, and the scale at which a scene can hold it.

use glam::{Affine3A, Vec3};

use crate::archive::WriteError;
use crate::clip::Space;
use crate::exchange::studio::document::{Document, Kind};
use crate::exchange::studio::lens::View;
use crate::exchange::studio::samples::Samples;
use crate::motion::{Camera, GAME_FOV, Moment, Motion, MotionBuilder};

/// How far off the camera's subject is put, in world units. The grid and the player's free camera
/// are made for about this much, and rounding to the scene's units hardly turns the view.
const SUBJECT_DISTANCE: f32 = 3072.0;
/// How far the eye may stray from the middle of its path, so that any cut fits in one step.
const REACH: f32 = 12_000.0;

pub struct Filming {
    views: Samples<View>,
    /// From the file's axes and units.
    pub to_game: Affine3A,
}

impl Filming {
    pub fn new(document: &Document, notices: &mut Vec<String>) -> Self {
        let views = document.camera(notices).cloned();
        let views = views.unwrap_or_else(|| Samples::new(1, |_| overview(document)));
        let mut distances: Vec<f32> =
            views.values().iter().map(|view| view.eye.distance(view.target)).collect();
        distances.sort_by(f32::total_cmp);
        let usual = Some(distances[distances.len() / 2]).filter(|&it| it > 1e-6).unwrap_or(1.0);
        let (middle, reach) = sphere(views.values().iter().map(|view| view.eye));
        let scale = (SUBJECT_DISTANCE / usual).min(REACH / reach);
        let to_game =
            Affine3A::from_mat3(Space::Z_UP.axes * scale) * Affine3A::from_translation(-middle);
        Self { views, to_game }
    }

    pub fn motion(&self, frame_count: usize) -> Result<Motion, WriteError> {
        let mut builder = MotionBuilder::new([0; 3], None, Vec::new())?;
        for view in (0..frame_count).map(|frame| self.views.at(frame)) {
            let eye = self.to_game.transform_point3(view.eye);
            let ahead = self.to_game.transform_vector3(view.target - view.eye);
            let target = eye + ahead.normalize_or(Vec3::Z) * SUBJECT_DISTANCE;
            let camera = Camera { eye, target, roll: view.roll, fov: view.fov };
            builder.push_moment(&Moment { camera, poses: Vec::new() })?;
        }
        builder.finish()
    }
}

/// A view from in front, above and to one side, that holds every mesh in every frame.
fn overview(document: &Document) -> View {
    const STANDPOINT: Vec3 = Vec3::new(0.5, -0.8, 0.33);
    let sphere_of = |vertices: &[Vec3]| sphere(vertices.iter().copied());
    let spheres: Vec<_> = document.meshes.iter().map(|mesh| sphere_of(&mesh.vertices)).collect();
    let placed = document.nodes.iter().filter_map(|node| match node.kind {
        Kind::Mesh { mesh, pivot, .. } if !document.meshes[mesh].faces.is_empty() => {
            let (middle, radius) = spheres[mesh];
            Some(node.world.values().iter().map(move |world| {
                let stretch = (0..3).map(|axis| world.matrix3.col(axis).length());
                (world.transform_point3(middle - pivot), radius * stretch.fold(0.0, f32::max))
            }))
        }
        _ => None,
    });
    let placed = placed.flatten();
    let (target, _) = sphere(placed.clone().flat_map(|(at, radius)| [at - radius, at + radius]));
    let radius = placed.map(|(at, radius)| at.distance(target) + radius).fold(0.0, f32::max);
    let eye = target + STANDPOINT.normalize() * radius / (GAME_FOV / 2.0).sin();
    View { eye, target, roll: 0.0, fov: GAME_FOV }
}

/// The middle of the box around the points, and the distance from there to the furthest.
fn sphere(points: impl Iterator<Item = Vec3> + Clone) -> (Vec3, f32) {
    let [min, max] = [Vec3::min, Vec3::max].map(|it| points.clone().reduce(it).unwrap_or_default());
    let middle = min.midpoint(max);
    (middle, points.map(|point| point.distance(middle)).fold(0.0, f32::max))
}
