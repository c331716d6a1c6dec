//! A document as a clip, to import.

use std::rc::Rc;

use super::document::{Document, Kind};
use super::samples::Samples;
use crate::clip::{Clip, Curve, Node, Place, Result, Space, Value, Viewpoint};

/// The hierarchy and the first camera of a `.3ds` or `.prj` file.
pub fn read(bytes: &[u8]) -> Result<Clip> {
    let document = Document::from_bytes(bytes)?;
    let times: Rc<[f64]> = (0..document.frame_count).map(|frame| frame as f64).collect();
    let mut notices = document.notices.clone();
    let viewpoint = document.camera(&mut notices).map(|views| Viewpoint::Aimed {
        eye: curve(&times, &views.map(|view| view.eye)),
        target: curve(&times, &views.map(|view| view.target)),
        roll: curve(&times, &views.map(|view| view.roll)),
        fov: curve(&times, &views.map(|view| view.fov)),
    });
    let nodes = document.nodes.iter().enumerate().map(|(index, node)| Node {
        name: node.name.clone(),
        place: Place::Node(node.id.map_or(index, usize::from), node.name.clone()),
        parent: node.parent,
        // A clip is as long as its keys, so one curve has them all even if nothing moves.
        translation: match index {
            0 => keyed(&times, &node.translation),
            _ => curve(&times, &node.translation),
        },
        rotation: curve(&times, &node.rotation),
        scale: curve(&times, &node.scale),
    });
    let mut clip = Clip::new(Space::Z_UP, nodes.collect(), None, viewpoint)?;
    clip.notices = notices;
    // 3ds Max writes a bone as a mesh with no faces.
    let is_solid = |&node: &usize| match document.nodes[node].kind {
        Kind::Mesh { mesh, .. } => !document.meshes[mesh].faces.is_empty(),
        _ => false,
    };
    clip.stated.meshes = (0..document.nodes.len()).filter(is_solid).collect();
    Ok(clip)
}

fn curve<T: Value + PartialEq>(times: &Rc<[f64]>, samples: &Samples<T>) -> Curve<T> {
    if samples.changes() { keyed(times, samples) } else { Curve::constant(samples.at(0)) }
}

fn keyed<T: Value + PartialEq>(times: &Rc<[f64]>, samples: &Samples<T>) -> Curve<T> {
    Curve::linear(times, (0..times.len()).map(|frame| samples.at(frame)).collect())
}
