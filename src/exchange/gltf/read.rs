//! glTF into a clip. Meshes, materials and images are never looked at.

use glam::{Quat, Vec3};

use super::channels::Channels;
use super::container;
use super::data::Data;
use super::schema::{Document, element};
use super::tree::Tree;
use crate::clip::{Clip, Curve, Node, Place, Result, Space, Stated, Viewpoint};
use crate::exchange::cameras::{self, EYE, TARGET};
use crate::exchange::folder::Folder;
use crate::motion::GAME_FOV;

/// What VRM's table of bones calls Lara's meshes, best first.
#[rustfmt::skip]
const VRM_BONES: [&str; 15] = [
    "hips", "leftUpperLeg", "leftLowerLeg", "leftFoot", "rightUpperLeg", "rightLowerLeg",
    "rightFoot", "upperChest chest spine", "rightUpperArm", "rightLowerArm", "rightHand",
    "leftUpperArm", "leftLowerArm", "leftHand", "head",
];

pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(container::MAGIC)
}

pub fn read_binary(bytes: &[u8], folder: &mut Folder, animation: Option<&str>) -> Result<Clip> {
    let (json, chunk) = container::split(bytes).map_err(|error| Place::File.invalid(error))?;
    read(&String::from_utf8_lossy(json), chunk, folder, animation)
}

/// Other files are read only from `folder`. Unless an `animation` is named, all play together, or
/// the first if they compete.
pub fn read(
    json: &str,
    chunk: Option<&[u8]>,
    folder: &mut Folder,
    animation: Option<&str>,
) -> Result<Clip> {
    let document = Document::parse(json)?;
    let mut data = Data::load(&document, chunk, folder)?;
    let tree = Tree::new(&document)?;
    let rest = tree.rest_pose(&document, &mut data)?;
    let mut channels = Channels::new(&document, data, animation)?;

    let mut nodes = Vec::new();
    for (&index, still) in tree.indices.iter().zip(&tree.stills) {
        let name = document.node_name(index);
        nodes.push(Node {
            name: if name.is_empty() { format!("node {index}") } else { name.into() },
            place: document.node_place(index),
            parent: still.parent,
            translation: channels.of_node(
                index,
                "translation",
                still.translation,
                Vec3::from_array,
            )?,
            rotation: channels.of_node(index, "rotation", still.rotation, Quat::from_array)?,
            scale: channels.of_node(index, "scale", still.scale, Vec3::from_array)?,
        });
    }
    let viewpoint = viewpoint(&document, &tree, &nodes, &mut channels)?;
    let mut clip = Clip::new(Space::Y_UP, nodes, Some(rest), viewpoint)?;
    let is_mesh = |&node: &usize| document.nodes[tree.indices[node]].mesh.is_some();
    let meshes = (0..tree.indices.len()).filter(is_mesh).collect();
    clip.stated = Stated { is_up_fixed: true, meshes, parts: vrm_parts(&document, &tree)? };
    clip.notices = channels.notices;
    Ok(clip)
}

fn vrm_parts(document: &Document, tree: &Tree) -> Result<[Option<usize>; 15]> {
    let tables = ["VRMC_vrm_animation", "VRMC_vrm"]
        .map(|it| &document.extensions[it]["humanoid"]["humanBones"]);
    let mut parts = [None; 15];
    for (part, names) in parts.iter_mut().zip(VRM_BONES) {
        let mut entries = tables.iter().flat_map(|table| names.split(' ').map(|name| &table[name]));
        if let Some(index) = entries.find_map(|entry| entry["node"].as_u64()) {
            *part = Some(*element(&tree.positions, "node", index as usize, &Place::File)?.0);
        }
    }
    Ok(parts)
}

fn viewpoint(
    document: &Document,
    tree: &Tree,
    nodes: &[Node],
    channels: &mut Channels,
) -> Result<Option<Viewpoint>> {
    let (mut cameras, mut lenses) = (Vec::new(), Vec::new());
    for (node, &index) in tree.indices.iter().enumerate() {
        let Some(camera) = document.nodes[index].camera.map(|it| it.value()) else { continue };
        match &element(&document.cameras, "camera", camera, &nodes[node].place)?.0.perspective {
            Some(perspective) => {
                cameras.push(node);
                lenses.push((camera, perspective.yfov));
            }
            None => channels.notices.push(cameras::flat_notice(&nodes[node])),
        }
    }
    let chosen = cameras::choose(nodes, &cameras).or(cameras::named(nodes, EYE));
    let Some(node) = chosen else { return Ok(None) };

    let mut fov = cameras::exported_fov(nodes);
    if let Ok(position) = cameras.binary_search(&node) {
        let (camera, still) = lenses[position];
        fov = channels.fov(camera, &nodes[node].place)?.or(fov).or(Some(Curve::constant(still)));
    }
    let fov = fov.unwrap_or(Curve::constant(GAME_FOV));
    Ok(Some(Viewpoint::Mounted { node, target: cameras::named(nodes, TARGET), fov }))
}
