//! glTF into a clip. Meshes, materials and images are never looked at.

use glam::{Affine3A, Mat4, Quat, Vec3};

use super::channels::Channels;
use super::data::Data;
use super::schema::{self, Document};
use super::{EYE, LENS, TARGET, container, element};
use crate::clip::{
    Clip, Curve, MAX_NODES, Node, Place, Placement, Result, Space, Value, Viewpoint, quoted,
};
use crate::exchange::folder::Folder;
use crate::motion::GAME_FOV;

/// The starts of the names of extensions that change only how things look.
const HARMLESS_EXTENSIONS: [&str; 8] = [
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_lights_",
    "KHR_materials_",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_",
    "EXT_texture_",
];

pub fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(container::MAGIC)
}

pub fn read_binary(bytes: &[u8], folder: &mut Folder, animation: Option<&str>) -> Result<Clip> {
    let (json, chunk) = container::split(bytes).map_err(|error| Place::File.invalid(error))?;
    read(&String::from_utf8_lossy(json), chunk, folder, animation)
}

/// Other files are read only from `folder`. Unless an `animation` is named, all play together.
pub fn read(
    json: &str,
    chunk: Option<&[u8]>,
    folder: &mut Folder,
    animation: Option<&str>,
) -> Result<Clip> {
    let document = parse(json)?;
    let mut data = Data::load(&document, chunk, folder)?;
    let tree = Tree::new(&document)?;
    let rest = tree.rest_pose(&mut data)?;
    let mut channels = Channels::new(&document, data, animation)?;

    let mut nodes = Vec::new();
    for &(index, parent) in &tree.order {
        let (node, place) = (&document.nodes[index], document.node_place(index));
        let (scale, rotation, translation) = node.transform();
        nodes.push(Node {
            name: node.name.clone(),
            parent,
            translation: channels.of_node(index, "translation", translation, Vec3::from_array)?,
            rotation: channels.of_node(index, "rotation", rotation, Quat::from_array)?,
            scale: channels.of_node(index, "scale", scale, Vec3::from_array)?,
            place,
        });
    }
    let viewpoint = tree.viewpoint(&nodes, &mut channels)?;
    Clip::new(Space::Y_UP, nodes, Some(rest), viewpoint)
}

fn parse(json: &str) -> Result<Document> {
    let document: Document =
        serde_json::from_str(json).map_err(|error| Place::File.invalid(error))?;
    match document.asset.version.as_str() {
        "" => return Err(Place::File.invalid("this is JSON, but not glTF: it has no `asset`")),
        version if version.starts_with("2.") => {}
        version => return Err(Place::File.unsupported(format!("glTF {}", quoted(version)))),
    }
    let is_harmless = |name: &str| HARMLESS_EXTENSIONS.iter().any(|known| name.starts_with(known));
    if let Some(name) = document.extensions_required.iter().find(|name| !is_harmless(name)) {
        return Err(Place::File.unsupported(format!("the extension {}", quoted(name))));
    }
    Place::File.check_limit("nodes", document.nodes.len(), MAX_NODES)?;
    Ok(document)
}

/// A document's nodes, put in the order that a clip has them.
struct Tree<'a> {
    document: &'a Document,
    /// Each node's index in the document, and its parent's in this list.
    order: Vec<(usize, Option<usize>)>,
}

impl<'a> Tree<'a> {
    fn new(document: &'a Document) -> Result<Self> {
        let mut is_child = vec![false; document.nodes.len()];
        for (index, node) in document.nodes.iter().enumerate() {
            for &child in &node.children {
                element(&document.nodes, "node", child, &document.node_place(index))?;
                if std::mem::replace(&mut is_child[child], true) {
                    return Err(document.node_place(child).invalid("it has two parents"));
                }
            }
        }
        let roots = (0..is_child.len()).rev().filter(|&index| !is_child[index]);
        let mut waiting: Vec<_> = roots.map(|root| (root, None)).collect();
        let mut order = Vec::new();
        while let Some((index, parent)) = waiting.pop() {
            let children = document.nodes[index].children.iter().rev();
            waiting.extend(children.map(|&child| (child, Some(order.len()))));
            order.push((index, parent));
            is_child[index] = false;
        }
        match is_child.iter().position(|&unreached| unreached) {
            Some(index) => Err(document.node_place(index).invalid("its parents form a loop")),
            None => Ok(Self { document, order }),
        }
    }

    /// The pose that the skins were bound in. Other nodes rest as they stand without animation.
    fn rest_pose(&self, data: &mut Data) -> Result<Vec<Placement>> {
        let mut bound = vec![None; self.order.len()];
        for (index, skin) in self.document.skins.iter().enumerate() {
            let Some(accessor) = skin.inverse_bind_matrices else { continue };
            let place = Place::Element("skin", index);
            for (&joint, inverse) in skin.joints.iter().zip(data.read(accessor, &place)?) {
                element(&bound, "node", joint, &place)?;
                let matrix = Affine3A::from_mat4(Mat4::from_cols_array(&inverse)).inverse();
                bound[joint] = bound[joint].or(Some(matrix).filter(Affine3A::is_finite));
            }
        }
        let mut matrices = Vec::<Affine3A>::new();
        for &(index, parent) in &self.order {
            let (scale, rotation, translation) = self.document.nodes[index].transform();
            let local = Affine3A::from_scale_rotation_translation(scale, rotation, translation);
            let unbound = parent.map_or(local, |parent| matrices[parent] * local);
            matrices.push(bound[index].unwrap_or(unbound));
        }
        let place = |matrix: Affine3A| {
            let (_, rotation, position) = matrix.to_scale_rotation_translation();
            Placement { position, rotation: rotation.mended() }
        };
        Ok(matrices.into_iter().map(place).collect())
    }

    /// The camera that `export` wrote, or else one that moves, or else the first.
    fn viewpoint(&self, nodes: &[Node], channels: &mut Channels) -> Result<Option<Viewpoint>> {
        let named = |name| nodes.iter().position(|node| node.name.starts_with(name));
        let camera_of = |node: usize| self.document.nodes[self.order[node].0].camera;
        let cameras = || (0..nodes.len()).filter(|&node| camera_of(node).is_some());
        let eye = named(EYE);
        let chosen = match eye {
            Some(_) => cameras().find(|&node| nodes[node].parent == eye).or(eye),
            None => cameras().find(|&node| moves(nodes, node)).or_else(|| cameras().next()),
        };
        let Some(node) = chosen else { return Ok(None) };

        let mut fov = named(LENS).map(|lens| nodes[lens].scale.map(|scale| scale.x));
        if let Some(index) = camera_of(node) {
            let place = &nodes[node].place;
            let (camera, _) = element(&self.document.cameras, "camera", index, place)?;
            let flat = || place.unsupported("a camera without perspective");
            let still = Curve::constant(camera.perspective.as_ref().ok_or_else(flat)?.yfov);
            fov = channels.fov(index, place)?.or(fov).or(Some(still));
        }
        let fov = fov.unwrap_or(Curve::constant(GAME_FOV));
        Ok(Some(Viewpoint::Mounted { node, target: named(TARGET), fov }))
    }
}

fn moves(nodes: &[Node], node: usize) -> bool {
    let mut family = std::iter::successors(Some(&nodes[node]), |node| Some(&nodes[node.parent?]));
    family.any(|node| node.times().iter().any(|times| times.len() > 1))
}

impl schema::Node {
    /// Its scale, rotation and translation when nothing animates it.
    fn transform(&self) -> (Vec3, Quat, Vec3) {
        let (scale, rotation, translation) = match &self.matrix {
            Some(matrix) => Mat4::from_cols_array(matrix).to_scale_rotation_translation(),
            None => (
                self.scale.map_or(Vec3::ONE, Vec3::from),
                self.rotation.map_or(Quat::IDENTITY, Quat::from_array),
                self.translation.map_or(Vec3::ZERO, Vec3::from),
            ),
        };
        (scale, rotation.mended(), translation)
    }
}
