//! A glTF document being put together, with the one buffer that holds its numbers and images.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use gltf::json::accessor::{FLOAT, UNSIGNED_INT, UNSIGNED_SHORT};
use serde_json::{Value, json};

use crate::exchange::gltf::container;
use crate::exchange::gltf::schema::shape;

/// What a buffer view is for, by its OpenGL number.
#[derive(Clone, Copy)]
pub enum Usage {
    Vertices = 34962,
    Indices = 34963,
}

/// A number that an accessor can hold.
pub trait Component: Copy + PartialOrd + Into<Value> {
    const TYPE: u32;

    fn bytes(self) -> impl IntoIterator<Item = u8>;
}

macro_rules! components {
    ($($number:ty => $type:expr),*) => {$(
        impl Component for $number {
            const TYPE: u32 = $type;

            fn bytes(self) -> impl IntoIterator<Item = u8> {
                self.to_le_bytes()
            }
        }
    )*};
}

components!(f32 => FLOAT, u16 => UNSIGNED_SHORT, u32 => UNSIGNED_INT);

#[derive(Default)]
pub struct Document {
    /// The top-level arrays, such as `nodes`, by name.
    lists: BTreeMap<&'static str, Vec<Value>>,
    extensions: BTreeSet<&'static str>,
    roots: Vec<usize>,
    channels: Vec<Value>,
    samplers: Vec<Value>,
    buffer: Vec<u8>,
}

impl Document {
    /// Appends to one of the top-level arrays, and returns the index there.
    pub fn add(&mut self, list: &'static str, element: Value) -> usize {
        let list = self.lists.entry(list).or_default();
        list.push(element);
        list.len() - 1
    }

    pub fn add_root(&mut self, node: Value) -> usize {
        let index = self.add("nodes", node);
        self.roots.push(index);
        index
    }

    /// Adds a node under `parent`, or as a root.
    pub fn add_node(&mut self, parent: Option<usize>, node: Value) -> usize {
        let Some(parent) = parent else { return self.add_root(node) };
        let index = self.add("nodes", node);
        match &mut self.lists.entry("nodes").or_default()[parent]["children"] {
            Value::Array(children) => children.push(index.into()),
            children => *children = json!([index]),
        }
        index
    }

    /// An `extensions` object that holds one.
    pub fn extension(&mut self, name: &'static str, content: Value) -> Value {
        self.extensions.insert(name);
        json!({ name: content })
    }

    pub fn add_view(&mut self, bytes: impl IntoIterator<Item = u8>, usage: Option<Usage>) -> usize {
        let offset = self.buffer.len().next_multiple_of(4);
        self.buffer.resize(offset, 0);
        self.buffer.extend(bytes);
        let length = self.buffer.len() - offset;
        let mut view = json!({ "buffer": 0, "byteOffset": offset, "byteLength": length });
        if let Some(usage) = usage {
            view["target"] = (usage as u32).into();
        }
        self.add("bufferViews", view)
    }

    /// There must be at least one element.
    pub fn add_accessor<T: Component, const N: usize>(
        &mut self,
        elements: &[[T; N]],
        usage: Option<Usage>,
    ) -> usize {
        let view =
            self.add_view(elements.as_flattened().iter().flat_map(|&number| number.bytes()), usage);
        let bound = |is_beyond: fn(&T, &T) -> bool| -> Vec<Value> {
            let further = |most: T, next: T| if is_beyond(&next, &most) { next } else { most };
            let column =
                |at: usize| elements.iter().map(|it| it[at]).fold(elements[0][at], further);
            (0..N).map(|at| column(at).into()).collect()
        };
        let mut accessor = json!({
            "bufferView": view, "componentType": T::TYPE, "count": elements.len(), "type": shape(N),
        });
        // Only times and positions must state their bounds.
        if matches!(N, 1 | 3) {
            (accessor["min"], accessor["max"]) = (bound(T::lt).into(), bound(T::gt).into());
        }
        self.add("accessors", accessor)
    }

    /// An accessor with one `value` of each vertex.
    pub fn add_attribute<V, T: Component, const N: usize>(
        &mut self,
        vertices: &[V],
        value: impl Fn(&V) -> [T; N],
    ) -> Value {
        let values: Vec<_> = vertices.iter().map(value).collect();
        self.add_accessor(&values, Some(Usage::Vertices)).into()
    }

    pub fn add_channel(&mut self, target: Value, sampler: Value) {
        self.channels.push(json!({ "target": target, "sampler": self.samplers.len() }));
        self.samplers.push(sampler);
    }

    /// Writes it as one scene with one animation, both called `name`.
    pub fn write(self, name: &str, out: &mut dyn Write) -> io::Result<()> {
        let mut root = json!({
            "asset": {
                "version": "2.0",
                "generator": concat!("cutseq ", env!("CARGO_PKG_VERSION")),
            },
            "scene": 0,
            "scenes": [{ "name": name, "nodes": self.roots }],
        });
        // glTF allows neither to be empty.
        if !self.channels.is_empty() {
            root["animations"] =
                json!([{ "name": name, "channels": self.channels, "samplers": self.samplers }]);
        }
        if !self.buffer.is_empty() {
            root["buffers"] = json!([{ "byteLength": self.buffer.len() }]);
        }
        for (name, list) in self.lists {
            root[name] = list.into();
        }
        if !self.extensions.is_empty() {
            root["extensionsUsed"] = json!(self.extensions);
        }
        container::write(root.to_string().as_bytes(), &self.buffer, out)
    }
}
