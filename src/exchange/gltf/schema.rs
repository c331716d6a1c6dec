//! The parts of a glTF document that an animation needs. Indices are not yet checked.
//!
//! The `gltf` crate's own root cannot serve, as it refuses a channel that has no node. That is how
//! `KHR_animation_pointer` animates a field of view, in our own exports among others.

use gltf::json::{Accessor, Buffer, Node, Skin, animation::Sampler, buffer::View};
use serde::Deserialize;
use serde_json::Value;

use crate::clip::{MAX_NODES, Place, Result, quoted};
use crate::exchange::numbers::with_plain_integers;

/// The starts of the names of extensions that are read, or that change only how things look.
const HARMLESS_EXTENSIONS: [&str; 9] = [
    "KHR_animation_pointer",
    "KHR_draco_mesh_compression",
    "KHR_lights_",
    "KHR_materials_",
    "KHR_mesh_quantization",
    "KHR_node_visibility",
    "KHR_texture_",
    "EXT_texture_",
    "VRM",
];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Document {
    asset: Asset,
    extensions_required: Vec<String>,
    pub extensions: Value,
    pub nodes: Vec<Node>,
    pub skins: Vec<Skin>,
    pub cameras: Vec<Camera>,
    pub animations: Vec<Animation>,
    pub accessors: Vec<Accessor>,
    pub buffer_views: Vec<View>,
    pub buffers: Vec<Buffer>,
}

#[derive(Default, Deserialize)]
struct Asset {
    version: String,
}

#[derive(Deserialize)]
pub struct Camera {
    pub perspective: Option<Perspective>,
}

#[derive(Deserialize)]
pub struct Perspective {
    pub yfov: f32,
}

#[derive(Deserialize)]
pub struct Animation {
    #[serde(default)]
    pub name: String,
    pub channels: Vec<Channel>,
    pub samplers: Vec<Sampler>,
}

#[derive(Deserialize)]
pub struct Channel {
    pub sampler: usize,
    pub target: Target,
}

#[derive(Deserialize)]
pub struct Target {
    pub node: Option<usize>,
    pub path: String,
    #[serde(default)]
    pub extensions: Value,
}

impl Document {
    pub fn parse(json: &str) -> Result<Self> {
        let document: Self = serde_json::from_str(&with_plain_integers(json))
            .map_err(|error| Place::File.invalid(error))?;
        match document.asset.version.as_str() {
            "" => return Err(Place::File.invalid("this is JSON, but not glTF: it has no `asset`")),
            version if version.starts_with("2.") => {}
            version => return Err(Place::File.unsupported(format!("glTF {}", quoted(version)))),
        }
        let is_harmless = |name: &str| HARMLESS_EXTENSIONS.iter().any(|it| name.starts_with(it));
        if let Some(name) = document.extensions_required.iter().find(|name| !is_harmless(name)) {
            return Err(Place::File.unsupported(format!("the extension {}", quoted(name))));
        }
        Place::File.check_limit("nodes", document.nodes.len(), MAX_NODES)?;
        Ok(document)
    }

    pub fn node_name(&self, index: usize) -> &str {
        self.nodes[index].name.as_deref().unwrap_or_default()
    }

    pub fn node_place(&self, index: usize) -> Place {
        Place::Node(index, self.node_name(index).into())
    }
}

/// The accessor type that has this many components.
pub fn shape(components: usize) -> &'static str {
    match components {
        1 => "SCALAR",
        2 => "VEC2",
        3 => "VEC3",
        4 => "VEC4",
        _ => "MAT4",
    }
}

/// The JSON pointer that animates a camera's field of view.
pub fn fov_pointer(camera: usize) -> String {
    format!("/cameras/{camera}/perspective/yfov")
}

/// The `kind` of object that `user` refers to by `index`, and its own place.
pub fn element<'a, T>(
    all: &'a [T],
    kind: &'static str,
    index: usize,
    user: &Place,
) -> Result<(&'a T, Place)> {
    let element = all.get(index).ok_or_else(|| user.invalid(format!("there is no {kind} {index}")));
    Ok((element?, Place::Element(kind, index)))
}
