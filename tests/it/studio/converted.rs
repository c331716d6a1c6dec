//! A converted file as another reader sees it, turned back to Z up.

use std::collections::HashMap;
use std::f32::consts::FRAC_PI_2;

use glam::{Affine3A, Quat, Vec3, Vec4};
use gltf::animation::Property;
use gltf::animation::util::ReadOutputs;
use gltf::{Gltf, Node};

pub struct Converted {
    pub gltf: Gltf,
    /// By node and property: each key's time in seconds, and its value.
    channels: HashMap<(usize, u8), Vec<(f32, Vec4)>>,
}

impl Converted {
    pub fn new(glb: &[u8]) -> Self {
        let gltf = Gltf::from_slice(glb).unwrap();
        let mut channels = HashMap::new();
        for channel in gltf.animations().flat_map(|animation| animation.channels()) {
            let reader = channel.reader(|_| gltf.blob.as_deref());
            let values: Vec<Vec4> = match reader.read_outputs().unwrap() {
                ReadOutputs::Rotations(all) => all.into_f32().map(Vec4::from).collect(),
                ReadOutputs::Translations(all) | ReadOutputs::Scales(all) => {
                    all.map(|value| Vec3::from(value).extend(0.0)).collect()
                }
                ReadOutputs::MorphTargetWeights(_) => panic!("nothing morphs"),
            };
            let (target, keys) = (channel.target(), reader.read_inputs().unwrap().zip(values));
            channels.insert((target.node().index(), target.property() as u8), keys.collect());
        }
        Self { gltf, channels }
    }

    pub fn node(&self, name: &str) -> Node<'_> {
        let node = self.gltf.nodes().find(|node| node.name() == Some(name));
        node.unwrap_or_else(|| panic!("there is no node {name:?}"))
    }

    pub fn parent(&self, node: &Node) -> Option<Node<'_>> {
        self.gltf.nodes().find(|it| it.children().any(|child| child.index() == node.index()))
    }

    /// The matrix that the node had in 3D Studio.
    pub fn matrix(&self, name: &str, frame: f32) -> Affine3A {
        to_z_up() * self.world(&self.node(name), frame) * to_z_up().inverse()
    }

    /// From the axes of glTF's camera, which looks along -Z.
    pub fn camera(&self, frame: f32) -> Affine3A {
        to_z_up() * self.world(&self.gltf.nodes().find(|it| it.camera().is_some()).unwrap(), frame)
    }

    /// Where the vertices of a node's mesh are in the world.
    pub fn points(&self, name: &str, frame: f32) -> Vec<Vec3> {
        let node = self.node(name);
        let world = to_z_up() * self.world(&node, frame);
        let primitives = node.mesh().into_iter().flat_map(|mesh| mesh.primitives());
        let points = primitives.flat_map(|primitive| {
            let positions = primitive.reader(|_| self.gltf.blob.as_deref()).read_positions();
            positions.unwrap().collect::<Vec<_>>()
        });
        points.map(|point| world.transform_point3(point.into())).collect()
    }

    /// The file of the image that a material shows.
    pub fn image(&self, material: &str) -> Option<&[u8]> {
        let material = self.gltf.materials().find(|it| it.name() == Some(material)).unwrap();
        let texture = material.pbr_metallic_roughness().base_color_texture()?.texture();
        let gltf::image::Source::View { view, .. } = texture.source().source() else {
            panic!("the image is outside the file")
        };
        Some(&self.gltf.blob.as_ref()?[view.offset()..][..view.length()])
    }

    fn world(&self, node: &Node, frame: f32) -> Affine3A {
        let (translation, rotation, scale) = node.transform().decomposed();
        let value = |property: Property| self.value(node.index(), property, frame / 30.0);
        let own = Affine3A::from_scale_rotation_translation(
            value(Property::Scale).map_or(scale.into(), Vec4::truncate),
            Quat::from_vec4(value(Property::Rotation).unwrap_or(rotation.into()).normalize()),
            value(Property::Translation).map_or(translation.into(), Vec4::truncate),
        );
        self.parent(node).map_or(own, |parent| self.world(&parent, frame) * own)
    }

    fn value(&self, node: usize, property: Property, time: f32) -> Option<Vec4> {
        let keys = self.channels.get(&(node, property as u8))?;
        let next = keys.partition_point(|key| key.0 <= time).min(keys.len() - 1);
        let (from, to) = (keys[next - 1], keys[next]);
        Some(from.1.lerp(to.1, ((time - from.0) / (to.0 - from.0)).min(1.0)))
    }
}

fn to_z_up() -> Affine3A {
    Affine3A::from_rotation_x(FRAC_PI_2)
}
