//! FBX into a clip.

use std::f32::consts::FRAC_PI_2;

use glam::Quat;
use ufbx::{Exporter, Scene};

use super::camera;
use super::load::{load, matrix, rotation, vector};
use super::takes::Takes;
use crate::clip::{Clip, Node, Place, Placement, Result, Space, Stated, Value};
use crate::exchange::cameras::{self, EYE};
use crate::exchange::rest::{Still, rest_pose, rotation_of};

/// Plays the take that is `chosen`, or else the first that moves.
pub fn read(bytes: &[u8], chosen: Option<&str>) -> Result<Clip> {
    let (scene, mut notices) = (load(bytes)?, Vec::new());
    let takes = Takes::new(&scene, chosen, &mut notices)?;
    let nodes = scene.nodes.iter().enumerate().map(|(index, it)| node(index, it, &takes));
    let nodes = nodes.collect::<Result<Vec<_>>>()?;
    let viewpoint = camera::viewpoint(&scene, &nodes, &takes, &mut notices);
    if is_from_blender(&scene) && cameras::named(&nodes, EYE).is_some() && takes.has_gaps() {
        let hint = "to lose nothing, set Simplify to 0 under Bake Animation";
        notices.push(format!("Blender has dropped some of its keys; {hint}"));
    }
    let rest = rest(&scene, &nodes);
    let mut clip = Clip::new(Space::Y_UP, nodes, Some(rest), viewpoint)?;
    let meshes = (0..scene.nodes.len()).filter(|&node| scene.nodes[node].mesh.is_some()).collect();
    clip.stated = Stated { is_up_fixed: true, meshes, ..Stated::default() };
    clip.notices = notices;
    Ok(clip)
}

/// `ufbx` sorts nodes by their depth, so parents come first.
fn node(index: usize, node: &ufbx::Node, takes: &Takes) -> Result<Node> {
    let name = if node.is_root { "(scene)".into() } else { node.element.name.to_string() };
    let place = Place::Node(index, name.clone());
    let parent = node.parent.as_ref().map(|parent| parent.element.typed_id as usize);
    if parent.is_some_and(|parent| parent >= index) {
        return Err(place.invalid("its parents form a loop"));
    }
    let keys = takes.sample(&node.element, |take, time| ufbx::evaluate_transform(take, node, time));
    let path = keys.iter().map(|key| vector(key.translation));
    Ok(Node {
        name,
        place,
        parent,
        // A clip is as long as its keys, so one curve has them all even if nothing moves.
        translation: if index == 0 { takes.keyed(path.collect()) } else { takes.curve(path) },
        rotation: takes.curve(keys.iter().map(|key| rotation(key.rotation))),
        scale: takes.curve(keys.iter().map(|key| vector(key.scale))),
    })
}

fn is_from_blender(scene: &Scene) -> bool {
    matches!(scene.metadata.exporter, Exporter::BlenderBinary | Exporter::BlenderAscii)
}

fn rest(scene: &Scene, nodes: &[Node]) -> Vec<Placement> {
    let mut bound = vec![None; nodes.len()];
    for cluster in scene.skin_clusters.iter() {
        if let Some(bone) = &cluster.bone_node {
            bound[bone.element.typed_id as usize] = rotation_of(matrix(&cluster.bind_to_world));
        }
    }
    let stills = scene.nodes.iter().zip(nodes).map(|(node, &Node { parent, .. })| Still {
        parent,
        scale: vector(node.local_transform.scale),
        rotation: rotation(node.local_transform.rotation).mended(),
        translation: vector(node.local_transform.translation),
    });
    let mut rest = rest_pose(&stills.collect::<Vec<_>>(), |node| bound[node]);
    if is_from_blender(scene) {
        // Blender's objects keep their own axes, with Z up. So an armature that was never turned
        // would seem to have been.
        for (_, rest) in scene.nodes.iter().zip(&mut rest).filter(|(node, _)| node.bone.is_none()) {
            rest.rotation *= Quat::from_rotation_x(FRAC_PI_2);
        }
    }
    rest
}
