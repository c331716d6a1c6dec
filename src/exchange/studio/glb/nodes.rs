//! The hierarchy and its animation. Each node keeps its own translation, rotation and scale, so
//! the shear that a stretched parent gives its child comes about in glTF as it did in 3D Studio.

use std::f32::consts::FRAC_PI_2;

use glam::Quat;
use serde_json::{Value, json};

use super::axes;
use super::meshes::Meshes;
use crate::exchange::gltf::{self, Timeline};
use crate::exchange::studio::document::{Document, Kind, Node};
use crate::exchange::studio::lens::{ASPECT, View};
use crate::exchange::studio::samples::Samples;

struct Writer<'a> {
    output: &'a mut gltf::Document,
    frame_count: usize,
    /// Made for the first thing that moves.
    timeline: Option<Timeline>,
}

pub fn add(output: &mut gltf::Document, source: &Document, mut meshes: Meshes) {
    let mut writer = Writer { output, frame_count: source.frame_count, timeline: None };
    let mut indices = Vec::new();
    for node in &source.nodes {
        let parent = node.parent.map(|parent| indices[parent]);
        let index = match &node.kind {
            Kind::Mesh { mesh, pivot, shown } => match meshes.index(writer.output, *mesh, *pivot) {
                Some(mesh) if shown.values() != [true] => {
                    let index = writer.node(node, parent, None);
                    writer.hiding_mesh(index, &node.name, mesh, shown);
                    index
                }
                mesh => writer.node(node, parent, mesh),
            },
            Kind::Camera(views) => {
                let index = writer.node(node, parent, None);
                writer.camera(index, &node.name, views);
                index
            }
            Kind::Empty => writer.node(node, parent, None),
        };
        indices.push(index);
    }
}

impl Writer<'_> {
    fn node(&mut self, node: &Node, parent: Option<usize>, mesh: Option<usize>) -> usize {
        // Each key takes the sign nearer to the last, so that no viewer turns the long way round.
        let mut last = Quat::IDENTITY;
        let rotation = node.rotation.map(|next| {
            last = if next.dot(last) < 0.0 { -next } else { next };
            axes::rotation(last)
        });
        let (translation, scale) =
            (node.translation.map(axes::vector), node.scale.map(axes::scale));
        let mut element = json!({
            "name": node.name,
            "translation": translation.at(0),
            "rotation": rotation.at(0),
            "scale": scale.at(0),
        });
        if let Some(mesh) = mesh {
            element["mesh"] = mesh.into();
        }
        let index = self.output.add_node(parent, element);
        self.animate(channel(index, "translation"), &translation);
        self.animate(channel(index, "rotation"), &rotation);
        self.animate(channel(index, "scale"), &scale);
        index
    }

    /// glTF hides only by scaling to nothing, which the node's children must not share.
    fn hiding_mesh(&mut self, parent: usize, name: &str, mesh: usize, shown: &Samples<bool>) {
        let scale = |frame: usize| [f32::from(shown.at(frame)); 3];
        let node = json!({ "name": format!("{name}.Mesh"), "mesh": mesh, "scale": scale(0) });
        let index = self.output.add_node(Some(parent), node);
        if shown.changes() {
            let jumps = |frame: usize| shown.at(frame) != shown.at(frame - 1);
            let timeline = Timeline::new(self.output, self.frame_count, jumps);
            timeline.animate(self.output, channel(index, "scale"), scale);
        }
    }

    /// Making Y up turns the node's own axes too, so the camera hangs from it and turns back.
    fn camera(&mut self, parent: usize, name: &str, views: &Samples<View>) {
        /// The clipping distances, in multiples of that to the target.
        const CLIPPING: [f32; 2] = [0.005, 500.0];
        let distances = views.values().iter().map(|view| view.eye.distance(view.target));
        let distance = distances.fold(1e-3, f32::max);
        let [near, far] = CLIPPING.map(|share| share * distance);
        let fov = views.map(|view| [view.fov]);
        let lens =
            json!({ "yfov": fov.at(0)[0], "aspectRatio": ASPECT, "znear": near, "zfar": far });
        let camera = json!({ "name": name, "type": "perspective", "perspective": lens });
        let camera = self.output.add("cameras", camera);

        let back = Quat::from_rotation_x(-FRAC_PI_2).to_array();
        let node = json!({ "name": format!("{name}.Lens"), "camera": camera, "rotation": back });
        self.output.add_node(Some(parent), node);
        if fov.changes() {
            let pointer = json!({ "pointer": gltf::fov_pointer(camera) });
            let pointer = self.output.extension("KHR_animation_pointer", pointer);
            self.animate(json!({ "path": "pointer", "extensions": pointer }), &fov);
        }
    }

    fn animate<const N: usize>(&mut self, target: Value, values: &Samples<[f32; N]>) {
        if values.changes() {
            let even = || Timeline::new(self.output, self.frame_count, |_| false);
            let timeline = self.timeline.get_or_insert_with(even);
            timeline.animate(self.output, target, |frame| values.at(frame));
        }
    }
}

fn channel(node: usize, path: &str) -> Value {
    json!({ "node": node, "path": path })
}
