//! An FBX file's camera.

use ufbx::{ApertureMode, Camera, ProjectionMode, Scene};

use super::takes::Takes;
use crate::clip::{Curve, Node, Viewpoint};
use crate::exchange::cameras::{self, EYE, TARGET};

const MILLIMETRES_PER_INCH: f64 = 25.4;

pub fn viewpoint(
    scene: &Scene,
    nodes: &[Node],
    takes: &Takes,
    notices: &mut Vec<String>,
) -> Option<Viewpoint> {
    let mut usable = Vec::new();
    // The cameras called Producer are the editor's own windows.
    for (index, node) in nodes.iter().enumerate().filter(|it| !it.1.name.starts_with("Producer ")) {
        match scene.nodes[index].camera.as_ref().map(|camera| camera.projection_mode) {
            Some(ProjectionMode::Perspective) => usable.push(index),
            Some(ProjectionMode::Orthographic) => notices.push(cameras::flat_notice(node)),
            None => {}
        }
    }
    let node = cameras::choose(nodes, &usable)?;
    let camera = scene.nodes[node].camera.as_ref()?;
    let is_ours = cameras::named(nodes, EYE).is_some();
    let fov = cameras::exported_fov(nodes).unwrap_or_else(|| fov(camera, is_ours, takes));

    let mut links = scene.nodes[node].element.connections_dst.iter();
    let aim = links.find(|link| {
        link.dst_prop == "LookAtProperty" && link.src.type_ == ufbx::ElementType::Node
    });
    Some(match aim {
        Some(link) => Viewpoint::Trained { node, target: link.src.typed_id as usize, fov },
        None => Viewpoint::Mounted { node, target: cameras::named(nodes, TARGET), fov },
    })
}

/// Blender fits our camera's picture to the film's height, but says in FBX that it fits the width.
fn fov(camera: &Camera, fits_height: bool, takes: &Takes) -> Curve<f32> {
    let by_height = 0.5 * camera.film_size_inch.y * MILLIMETRES_PER_INCH / camera.focal_length_mm;
    let tangent = if fits_height { by_height } else { camera.field_of_view_tan.y };
    let (name, width): (_, fn(f64) -> f64) = match camera.aperture_mode {
        ApertureMode::FocalLength => ("FocalLength", f64::recip),
        ApertureMode::HorizontalAndVertical => ("FieldOfViewY", half_tangent),
        _ => ("FieldOfView", half_tangent),
    };
    let still = ufbx::find_prop(&camera.element.props, name).map_or(0.0, |prop| prop.value_vec4.x);
    let angles = takes.sample(&camera.element, |take, time| {
        let now = ufbx::evaluate_prop(take, &camera.element, name, time).value_vec4.x;
        let zoom = Some(width(now) / width(still)).filter(|zoom| zoom.is_normal());
        2.0 * (tangent * zoom.unwrap_or(1.0)).atan() as f32
    });
    takes.curve(angles.into_iter())
}

fn half_tangent(degrees: f64) -> f64 {
    (degrees.to_radians() / 2.0).tan()
}
