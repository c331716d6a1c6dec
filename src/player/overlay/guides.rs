//! Lines in the scene's own space: skeletons, trails, and the scene's camera on its path.

use std::ops::Range;

use glam::{Vec2, Vec3, vec2, vec3};

use super::canvas::{Canvas, Style};
use super::theme::ACCENT;
use crate::motion::{Camera, Motion};
use crate::paint::{Area, Colour};
use crate::player::input::Target;
use crate::player::study::Study;
use crate::render::Projection;
use crate::stage::{Figure, PosedFigure, Stage};

const OTHER_ACTORS: Colour = Colour::rgb(0x6EC9F5);
const CAMERA: Colour = Colour::rgb(0xFF7BC4);
/// A path is drawn through no more frames than this.
const MOST_STEPS: usize = 2000;

pub fn guides(canvas: &mut Canvas, stage: &Stage, study: &Study, time: f64) {
    if !study.is_active() {
        return;
    }
    let (view, shot, motion) = (study.view(stage, time), stage.shot(time), stage.motion());
    let (width, height) = canvas.pixel_size();
    let projection = Projection::new(&view.camera.unwrap_or(shot.camera), width, height);
    let mut space = Space { canvas, projection };

    if study.has_free_camera() {
        space.camera_path(motion, shot.frame());
        space.frustum(&shot.camera, width as f32 / height as f32);
    }
    let actors = stage.figures().iter().zip(&shot.figures).enumerate();
    for (position, (figure, posed)) in
        actors.filter(|(_, (_, posed))| posed.visible || view.hidden_actors)
    {
        let is_chosen = position == study.actor();
        let colour = if is_chosen { ACCENT } else { OTHER_ACTORS };
        if study.shows_trails() {
            space.trail(motion, position, shot.frame(), colour);
        }
        let joints = joints(posed, motion.cast()[position].meshes);
        if study.shows_skeletons() {
            space.skeleton(figure, &joints, colour);
        }
        let Some(bounds) = space.bounds(&joints) else { continue };
        space.canvas.target(bounds.grown(Vec2::splat(16.0)), Target::Actor(position));
        if is_chosen && (study.shows_panel() || study.is_following()) && figure.skeleton.is_some() {
            let above = vec2(bounds.centre().x, bounds.min.y - bounds.size().y * 0.22 - 16.0);
            space.canvas.label(above, Style::prose(14.0).coloured(ACCENT).centred(), &figure.name);
        }
    }
}

/// The pivots of the actor's own meshes, without those of its hair.
fn joints(posed: &PosedFigure, meshes: usize) -> Vec<Vec3> {
    posed.bones.iter().take(meshes.max(1)).map(|bone| bone.translation.into()).collect()
}

struct Space<'a, 'b> {
    canvas: &'a mut Canvas<'b>,
    projection: Projection,
}

impl Space<'_, '_> {
    fn place(&self, point: Vec3) -> Option<Vec2> {
        Some(self.projection.project(point)? / self.canvas.scale())
    }

    fn bounds(&self, points: &[Vec3]) -> Option<Area> {
        let places = points.iter().filter_map(|&point| self.place(point));
        let areas = places.map(|place| Area::new(place, Vec2::ZERO));
        areas.reduce(|a, b| Area { min: a.min.min(b.min), max: a.max.max(b.max) })
    }

    fn line(&mut self, from: Vec3, to: Vec3, width: f32, colour: Colour) {
        if let Some([from, to]) = self.projection.project_segment(from, to) {
            let scale = self.canvas.scale();
            self.canvas.line(from / scale, to / scale, width, colour);
        }
    }

    fn dot(&mut self, point: Vec3, radius: f32, colour: Colour) {
        if let Some(place) = self.place(point) {
            self.canvas.disc(place, radius + 1.0, Colour::BLACK.faded(0.6));
            self.canvas.disc(place, radius, colour);
        }
    }

    fn skeleton(&mut self, figure: &Figure, joints: &[Vec3], colour: Colour) {
        let bones = figure.skeleton.iter().flat_map(|skeleton| skeleton.bones()).zip(joints);
        // A dark edge keeps the bones clear against any texture.
        for (width, colour) in [(3.6, Colour::BLACK.faded(0.5)), (1.8, colour)] {
            for (bone, &joint) in bones.clone() {
                if let Some(parent) = bone.parent {
                    self.line(joints[parent], joint, width, colour);
                }
            }
        }
        joints.iter().for_each(|&joint| self.dot(joint, 2.4, colour));
    }

    /// Bold up to `frame`, and thin after it.
    fn trail(&mut self, motion: &Motion, position: usize, frame: usize, colour: Colour) {
        let root = |frame: usize| {
            glam::IVec3::from(motion.frame(frame).actor(position).position()).as_vec3()
        };
        let jumps = |frame| motion.teleports(position, frame);
        self.path(frame..motion.frame_count(), root, jumps, 1.0, colour.faded(0.55));
        self.path(0..frame + 1, root, jumps, 2.0, colour);
        self.dot(root(frame), 3.5, colour);
    }

    /// Bold for the shot that `frame` is in.
    fn camera_path(&mut self, motion: &Motion, frame: usize) {
        let (eye, is_cut) = (|frame| motion.camera(frame as f64).eye, |frame| motion.is_cut(frame));
        let start = (1..=frame).rfind(|&frame| is_cut(frame)).unwrap_or(0);
        let end = (frame + 1..motion.frame_count()).find(|&frame| is_cut(frame));
        self.path(0..motion.frame_count(), eye, is_cut, 1.0, CAMERA.faded(0.55));
        self.path(start..end.unwrap_or(motion.frame_count()), eye, is_cut, 2.2, CAMERA);
    }

    /// Joins each frame's point to the one before, except where it `jumps` there.
    fn path(
        &mut self,
        frames: Range<usize>,
        point: impl Fn(usize) -> Vec3,
        jumps: impl Fn(usize) -> bool,
        width: f32,
        colour: Colour,
    ) {
        /// Steps shorter than this, in world units, would only show the format's grid.
        const LEAST_STEP: f32 = 16.0;
        let stride = frames.len().div_ceil(MOST_STEPS).max(1);
        let mut from = point(frames.start);
        for frame in frames.step_by(stride).skip(1) {
            let to = point(frame);
            if (frame + 1 - stride..=frame).any(&jumps) {
                from = to;
            } else if from.distance(to) >= LEAST_STEP {
                self.line(std::mem::replace(&mut from, to), to, width, colour);
            }
        }
    }

    fn frustum(&mut self, camera: &Camera, aspect: f32) {
        const DEPTH: f32 = 220.0;
        // A wide lens makes the pyramid shorter, not larger.
        let (sine, cosine) = (camera.fov / 2.0).sin_cos();
        let point = |x: f32, y: f32| {
            camera.eye + camera.orientation() * vec3(x * aspect * sine, y * sine, cosine) * DEPTH
        };
        let corners = [point(-1.0, -1.0), point(1.0, -1.0), point(1.0, 1.0), point(-1.0, 1.0)];
        let up = [point(-0.3, -1.0), point(0.0, -1.5), point(0.3, -1.0)];

        self.line(camera.eye, camera.target, 1.0, CAMERA.faded(0.45));
        for (index, &corner) in corners.iter().enumerate() {
            self.line(camera.eye, corner, 1.4, CAMERA);
            self.line(corner, corners[(index + 1) % 4], 1.4, CAMERA);
        }
        up.windows(2).for_each(|side| self.line(side[0], side[1], 1.4, CAMERA));
        self.dot(camera.target, 2.0, CAMERA);
        self.dot(camera.eye, 3.5, CAMERA);
    }
}
