//! Files that `export` wrote, whose labels say which node is which mesh of which actor.

use std::collections::BTreeMap;

use glam::{Quat, Vec3};

use crate::archive::Actor;
use crate::clip::{Clip, Link, Placement, Result, Rig};
use crate::exchange::label::Label;
use crate::stage::{LARA_BONES, Skeleton};

/// What the labels say of the scene as a whole.
#[derive(Clone, Copy)]
pub struct Header {
    pub origin: [i32; 3],
    pub track: Option<u32>,
    /// Its number and frame count.
    pub scene: Option<(usize, usize)>,
}

pub struct Labels<'a> {
    clip: &'a Clip,
    labels: Vec<Label>,
    first: Vec<Placement>,
}

/// The nodes of one actor.
struct Found {
    slot: u16,
    /// The node whose label names the actor: the one that holds its bones, or the first of them.
    holder: usize,
    by_mesh: BTreeMap<usize, usize>,
}

impl<'a> Labels<'a> {
    pub fn new(clip: &'a Clip) -> Self {
        let labels = clip.nodes.iter().map(|node| Label::new(&node.name)).collect();
        Self { clip, labels, first: clip.at(0.0).nodes }
    }

    /// Whether the file came from `export`.
    pub fn are_present(&self) -> bool {
        self.labels.iter().any(|label| label.actor().is_some()) || self.header().is_some()
    }

    pub fn header(&self) -> Option<Header> {
        let mut ours = self.labels.iter().filter(|it| it.actor().is_some() || it.scene().is_some());
        ours.find_map(|label| {
            Some(Header { origin: label.origin()?, track: label.track(), scene: label.scene() })
        })
    }

    /// A rig for each actor, by rising index.
    pub fn rigs(&self) -> Result<Vec<Rig>> {
        self.actors()?.iter().map(|(&index, found)| self.rig(index, found)).collect()
    }

    fn actors(&self) -> Result<BTreeMap<usize, Found>> {
        let mut actors = BTreeMap::new();
        let mut holders = Vec::<Option<(usize, (usize, u16))>>::new();
        for (node, label) in self.labels.iter().enumerate() {
            let inherited = self.clip.nodes[node].parent.and_then(|parent| holders[parent]);
            holders.push(label.actor().map(|actor| (node, actor)).or(inherited));
            let Some((holder, (index, slot))) = holders[node] else { continue };
            let found = actors.entry(index).or_insert(Found { slot, holder, by_mesh: [].into() });
            let Some(mesh) = mesh_number(label.stem()) else { continue };
            if found.by_mesh.insert(mesh, node).is_some() {
                return Err(self.clip.nodes[holder].place.invalid(format!(
                    "actor {index} has mesh {mesh} twice; give a copy an actor number of its own"
                )));
            }
        }
        Ok(actors)
    }

    fn rig(&self, index: usize, found: &Found) -> Result<Rig> {
        let nodes: Vec<usize> = found.by_mesh.values().copied().collect();
        let meshes =
            if found.slot == 0 && self.is_named_for_lara(&nodes) { LARA_BONES.len() } else { 1 };
        if let Some(mesh) =
            (0..nodes.len().max(meshes)).find(|mesh| !found.by_mesh.contains_key(mesh))
        {
            let place = &self.clip.nodes[found.holder].place;
            return Err(place.invalid(format!("actor {index} has no bone for mesh {mesh}")));
        }
        // Blender counts a turn of the whole armature as part of the rest pose. Here it is motion.
        let correction = |node: usize| match &self.clip.rest {
            Some(rest) => rest[node].rotation.inverse() * rest[found.holder].rotation,
            None => Quat::IDENTITY,
        };
        let pose = self.clip.rest.as_ref().unwrap_or(&self.first);

        let mut skeleton = Skeleton::default();
        for (mesh, &node) in nodes.iter().enumerate() {
            let parent = self.parent(node, &nodes[..mesh])?;
            let offset = parent.map_or(Vec3::ZERO, |parent| {
                let Placement { position, rotation } = pose[nodes[parent]];
                (rotation * correction(nodes[parent])).inverse() * (pose[node].position - position)
            });
            skeleton.add(self.labels[node].stem().into(), parent, offset);
        }
        let link = |&node| Some(Link { node, correction: correction(node), aim: None });
        let links = nodes.iter().map(link).collect();
        Ok(Rig {
            actor: Actor::new(index, found.slot, nodes.len()),
            skeleton,
            root: nodes[0],
            links,
        })
    }

    fn is_named_for_lara(&self, nodes: &[usize]) -> bool {
        nodes.iter().any(|&node| LARA_BONES.contains(&self.labels[node].stem()))
    }

    /// Which of the `earlier` meshes `node` hangs from.
    fn parent(&self, node: usize, earlier: &[usize]) -> Result<Option<usize>> {
        let mesh_of = |ancestor| earlier.iter().position(|&node| node == ancestor);
        let parent =
            self.labels[node].parent().or_else(|| self.clip.ancestors(node).find_map(mesh_of));
        match parent.filter(|&parent| parent < earlier.len()) {
            None if !earlier.is_empty() => Err(self.clip.nodes[node]
                .place
                .invalid("it does not hang from an earlier mesh of its actor")),
            parent => Ok(parent),
        }
    }
}

fn mesh_number(bone: &str) -> Option<usize> {
    let of_lara = LARA_BONES.iter().position(|&name| name == bone);
    of_lara.or_else(|| bone.strip_prefix("mesh_")?.parse().ok())
}
