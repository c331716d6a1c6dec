//! The scene's camera, and the empty objects that carry it through Blender.

use serde_json::json;

use super::SPACE;
use super::document::Document;
use super::keys::Timeline;
use crate::exchange::cameras::{EYE, LENS, TARGET};
use crate::exchange::gltf::schema::fov_pointer;
use crate::motion::Motion;

/// In metres.
const CLIPPING: [f32; 2] = [0.02, 500.0];

pub fn add(document: &mut Document, motion: &Motion) {
    let camera = |frame: usize| motion.camera(frame as f64);
    let first = camera(0);
    let timeline = Timeline::new(document, motion.frame_count(), |frame| motion.is_cut(frame));

    // The half turn that makes Y up also makes the game's camera look along -Z, as glTF's does.
    let rotation = SPACE.rotation(first.orientation()).to_array();
    let [eye, target] = [first.eye, first.target].map(|point| SPACE.point(point).to_array());
    let eye = document.add_root(json!({ "name": EYE, "translation": eye, "rotation": rotation }));
    timeline.translate(document, eye, |frame| camera(frame).eye);
    timeline.rotate(document, eye, |frame| camera(frame).orientation());
    let target = document.add_root(json!({ "name": TARGET, "translation": target }));
    timeline.translate(document, target, |frame| camera(frame).target);

    let perspective = json!({ "yfov": first.fov, "znear": CLIPPING[0], "zfar": CLIPPING[1] });
    let index = document.add(
        "cameras",
        json!({ "name": "camera", "type": "perspective", "perspective": perspective }),
    );
    document.add_node(Some(eye), json!({ "name": "camera", "camera": index }));

    if motion.has_lens() {
        let lens = document.add_root(json!({ "name": LENS, "scale": vec![first.fov; 3] }));
        timeline.animate(document, json!({ "node": lens, "path": "scale" }), |frame| {
            [camera(frame).fov; 3]
        });
        let pointer =
            document.extension("KHR_animation_pointer", json!({ "pointer": fov_pointer(index) }));
        timeline.animate(document, json!({ "path": "pointer", "extensions": pointer }), |frame| {
            [camera(frame).fov]
        });
    }
}
